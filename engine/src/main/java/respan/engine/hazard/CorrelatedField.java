package respan.engine.hazard;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import respan.model.region.Bridge;

/**
 * Draws a standard normal field with exponential spatial correlation over a set of bridges, from a
 * {@link VecchiaFactor}. Time and memory are linear in the number of sites. Immutable.
 */
public final class CorrelatedField {
    private static final double STRIP_DEGREES = 0.05;

    /** The site drawn at each step. The other arrays are indexed by step, and name neighbours by their steps. */
    private final int[] order;

    private final int[][] neighbours;
    private final float[][] weights;
    private final double[] conditionalSigma;

    /** A range of 0 makes the sites independent. The field does not depend on the order of the list. */
    public CorrelatedField(List<Bridge> sites, double rangeKm) {
        VecchiaFactor factor = new VecchiaFactor(sites, rangeKm);
        int count = sites.size();
        order = new int[count];
        neighbours = new int[count][];
        weights = new float[count][];
        conditionalSigma = new double[count];
        // Any order that puts a site after its neighbours gives the same field; one that walks the map stays in cache.
        int[] stepOf = new int[count];
        Arrays.fill(stepOf, -1);
        Deque<Integer> pending = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(
                                site -> Math.floor(sites.get(site).lat() / STRIP_DEGREES))
                        .thenComparingDouble(site -> sites.get(site).lon()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        for (int step = 0; step < count; ) {
            int site = pending.element();
            int waiting = pending.size();
            if (stepOf[site] >= 0) {
                pending.remove();
                continue;
            }
            for (int neighbour : factor.neighbours[site]) {
                if (stepOf[neighbour] < 0) {
                    pending.push(neighbour);
                }
            }
            if (pending.size() == waiting) {
                order[step] = site;
                neighbours[step] = Arrays.stream(factor.neighbours[site])
                        .map(neighbour -> stepOf[neighbour])
                        .toArray();
                weights[step] = factor.weights[site].clone();
                conditionalSigma[step] = factor.conditionalSigma[site];
                stepOf[site] = step++;
            }
        }
    }

    /** Turns independent standard normal values, one for each site, into correlated ones. */
    public void correlate(double[] values) {
        double[] drawn = new double[order.length];
        for (int step = 0; step < drawn.length; step++) {
            drawn[step] = conditionalSigma[step] * values[order[step]];
        }
        for (int step = 0; step < drawn.length; step++) {
            drawn[step] += weightedSum(weights[step], neighbours[step], drawn);
        }
        for (int step = 0; step < drawn.length; step++) {
            values[order[step]] = drawn[step];
        }
    }

    private static double weightedSum(float[] weights, int[] places, double[] values) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * values[places[i]];
        }
        return sum;
    }
}
