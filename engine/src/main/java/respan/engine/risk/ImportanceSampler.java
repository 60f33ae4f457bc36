package respan.engine.risk;

import java.util.Arrays;

/** A choice among outcomes, either by their true chances or favouring the ones that matter (importance sampling). */
final class ImportanceSampler {
    /** This share of favoured draws follows the true chances, which bounds every weight by its inverse. */
    private static final double DEFENSIVE_SHARE = 0.25;

    private final double[] probabilities;
    private final double[] proposal;
    private final double[] cumulative;
    private final double[] cumulativeProposal;

    /** Neither array need add up to 1. */
    ImportanceSampler(double[] frequencies, double[] importances) {
        probabilities = shares(frequencies);
        proposal = shares(importances);
        Arrays.setAll(proposal, i -> DEFENSIVE_SHARE * probabilities[i] + (1 - DEFENSIVE_SHARE) * proposal[i]);
        cumulative = runningSums(probabilities);
        cumulativeProposal = runningSums(proposal);
    }

    /** Favours all outcomes alike, and so the rare ones. */
    static ImportanceSampler favouringRare(double[] frequencies) {
        return new ImportanceSampler(
                frequencies, Arrays.stream(frequencies).map(frequency -> 1).toArray());
    }

    int pick(double uniform, boolean favoured) {
        int found = Arrays.binarySearch(favoured ? cumulativeProposal : cumulative, uniform);
        return Math.min(probabilities.length - 1, found >= 0 ? found : -found - 1);
    }

    /** The likelihood ratio that undoes the favour. */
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
