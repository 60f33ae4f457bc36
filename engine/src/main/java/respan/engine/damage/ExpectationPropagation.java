package respan.engine.damage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import respan.engine.statistics.Normal;

/**
 * Approximates the posterior of correlated normal variables, each with a likelihood that is not normal (Minka 2001,
 * "Expectation Propagation for approximate Bayesian inference"; Rasmussen and Williams 2006, Gaussian Processes for
 * Machine Learning, section 3.6).
 *
 * <p>The variables are the shaking residuals at inspected bridges, and a likelihood is the chance of the damage found.
 * Each likelihood is replaced by a normal one, its site approximation. To fit one, it is divided out of the posterior,
 * which leaves the cavity distribution. The cavity is multiplied by the true likelihood, and the approximation is set
 * to give the same mean and variance as that product. Sweeps over the sites repeat until the means stop moving.
 * Weighting samples by their likelihood would be simpler, but with hundreds of reports a few samples take all the
 * weight.
 */
final class ExpectationPropagation {
    private static final int MOST_SWEEPS = 12;
    private static final double TOLERANCE = 2e-3;
    private static final double LEAST_PRECISION = 1e-6;
    private static final List<Normal.Node> NODES = Normal.nodes(0.25);

    /**
     * Each site approximation's natural parameters: one over its variance, and ({@link #shift}) that times its mean.
     */
    final double[] precision;

    final double[] shift;

    private final double[][] covariance;
    private final double[] mean;

    ExpectationPropagation(double[][] prior, List<DoubleUnaryOperator> likelihoods) {
        precision = new double[prior.length];
        shift = new double[prior.length];
        mean = new double[prior.length];
        covariance = Arrays.stream(prior).map(double[]::clone).toArray(double[][]::new);
        double moved = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved > TOLERANCE; sweep++) {
            moved = 0;
            for (int site = 0; site < prior.length; site++) {
                moved = Math.max(moved, refit(site, likelihoods.get(site)));
            }
        }
    }

    /** Refits one site approximation, updates the posterior, and returns how far the site's mean moved. */
    private double refit(int site, DoubleUnaryOperator likelihood) {
        double variance = covariance[site][site];
        double cavityPrecision = 1 / variance - precision[site];
        double cavityShift = mean[site] / variance - shift[site];
        double[] moments = new double[3];
        for (Normal.Node node : NODES) {
            double value = cavityShift / cavityPrecision + node.deviate() / Math.sqrt(cavityPrecision);
            double weight = node.weight() * likelihood.applyAsDouble(value);
            moments[0] += weight;
            moments[1] += weight * value;
            moments[2] += weight * value * value;
        }
        double fittedMean = moments[1] / moments[0];
        double newPrecision =
                Math.max(LEAST_PRECISION, 1 / (moments[2] / moments[0] - fittedMean * fittedMean) - cavityPrecision);
        double gain = (newPrecision - precision[site]) / (1 + (newPrecision - precision[site]) * variance);
        precision[site] = newPrecision;
        shift[site] = fittedMean * (cavityPrecision + newPrecision) - cavityShift;
        double step = fittedMean - mean[site];
        double[] column = covariance[site].clone();
        for (int other = 0; other < column.length; other++) {
            mean[other] += step * column[other] / variance;
            subtract(covariance[other], column, gain * column[other]);
        }
        return Math.abs(step);
    }

    private static void subtract(double[] row, double[] column, double factor) {
        for (int i = 0; i < row.length; i++) {
            row[i] -= factor * column[i];
        }
    }
}
