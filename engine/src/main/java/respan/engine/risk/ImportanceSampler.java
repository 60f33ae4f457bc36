package respan.engine.risk;

import java.util.Arrays;

/**
 * Importance sampling of a discrete choice, such as a source, a magnitude bin or a flood level.
 *
 * <p>Most of the risk comes from events too rare to be drawn often. A "favoured" draw therefore follows a proposal
 * distribution that prefers them, and its result is weighted by the likelihood ratio, so that means stay unbiased. The
 * proposal is mixed with the true distribution, which bounds the weights (Hesterberg 1995, "Weighted Average Importance
 * Sampling and Defensive Mixture Distributions", Technometrics 37(2)).
 */
final class ImportanceSampler {
    /** The true distribution's share of the proposal. No likelihood ratio can exceed its inverse. */
    private static final double DEFENSIVE_SHARE = 0.25;

    private final double[] probabilities;
    private final double[] proposal;
    private final double[] cumulative;
    private final double[] cumulativeProposal;

    /** The frequencies give the true distribution and the importances the proposal. Neither need add up to 1. */
    ImportanceSampler(double[] frequencies, double[] importances) {
        probabilities = shares(frequencies);
        proposal = shares(importances);
        Arrays.setAll(proposal, i -> DEFENSIVE_SHARE * probabilities[i] + (1 - DEFENSIVE_SHARE) * proposal[i]);
        cumulative = runningSums(probabilities);
        cumulativeProposal = runningSums(proposal);
    }

    /** With a uniform proposal, which draws rare outcomes more often than they occur. */
    static ImportanceSampler favouringRare(double[] frequencies) {
        return new ImportanceSampler(
                frequencies, Arrays.stream(frequencies).map(frequency -> 1).toArray());
    }

    int pick(double uniform, boolean favoured) {
        int found = Arrays.binarySearch(favoured ? cumulativeProposal : cumulative, uniform);
        return Math.min(probabilities.length - 1, found >= 0 ? found : -found - 1);
    }

    /** The true probability of an outcome over the probability with which it was drawn. */
    double likelihoodRatio(int outcome, boolean favoured) {
        return favoured ? probabilities[outcome] / proposal[outcome] : 1;
    }

    private static double[] shares(double[] values) {
        double total = Arrays.stream(values).sum();
        return Arrays.stream(values).map(value -> value / total).toArray();
    }

    private static double[] runningSums(double[] values) {
        double[] sums = values.clone();
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        return sums;
    }
}
