package respan.model.result;

/**
 * The mean and the 5th, 50th and 95th percentiles of a quantity over the Monte Carlo samples.
 *
 * @param se the standard error of the mean
 */
public record Statistic(double mean, double se, double p05, double p50, double p95) {}
