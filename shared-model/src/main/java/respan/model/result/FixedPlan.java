package respan.model.result;

/**
 * The outcome when crews follow the one dispatch plan in every sample, skipping bridges that they find undamaged.
 *
 * @param samples how many of the forecast's samples, from the first, were used
 * @param extraLoss its resilience loss less the policy's on the same samples: what knowing the damage beforehand is
 *     worth
 */
public record FixedPlan(int samples, Statistic resilienceLoss, Statistic extraLoss) {}
