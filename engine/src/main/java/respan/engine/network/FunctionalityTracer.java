package respan.engine.network;

import java.util.Arrays;
import java.util.List;
import respan.model.damage.FunctionalLoss;
import respan.model.region.Metric;

/**
 * Computes the exact Q at free-flow times after every step of a recovery.
 *
 * <p>New damage can slow any pair, so it customizes the hierarchy and finds every pair's time from {@link HubLabels}.
 * Repairs can only help the pairs that are delayed, so they are collected in a {@link RepairBatch} and applied to those
 * alone. One instance serves one thread, and reuses its arrays from sample to sample.
 */
final class FunctionalityTracer implements Tracer {
    /** A wider batch shares its set-up among more repairs, but its Floyd–Warshall step grows with the cube of this. */
    private static final int WIDEST_BATCH = 256;

    private final Network network;
    private final Metric metric;
    private final FunctionalLoss[] bridgeLoss;
    /** Each link's time after the last step read. */
    private final float[] linkMinutes;
    /** Each arc's time before the repairs now in the batch. */
    private final float[] arcMinutes;

    private final DelayedPairs delayedPairs;
    private final RepairBatch batch;
    private final int[] laneStep;
    private final double[] laneFunctionality;
    private boolean arcMinutesCurrent;

    FunctionalityTracer(Network network, Metric metric) {
        this(network, metric, WIDEST_BATCH);
    }

    FunctionalityTracer(Network network, Metric metric, int widestBatch) {
        this.network = network;
        this.metric = metric;
        int lanes = Math.max(
                1,
                Math.min(
                        widestBatch,
                        Arrays.stream(network.linksOfBridge)
                                .mapToInt(links -> links.length)
                                .sum()));
        bridgeLoss = new FunctionalLoss[network.linksOfBridge.length];
        linkMinutes = network.intactMinutes.clone();
        arcMinutes = new float[network.shortcuts.arcCount()];
        delayedPairs = new DelayedPairs(network, metric, lanes);
        batch = new RepairBatch(network, lanes);
        laneStep = new int[lanes];
        laneFunctionality = new double[lanes];
    }

    @Override
    public double[] trace(LossHistory history) {
        Arrays.fill(bridgeLoss, FunctionalLoss.OPEN);
        System.arraycopy(network.intactMinutes, 0, linkMinutes, 0, linkMinutes.length);
        delayedPairs.clear();
        double[] functionality = new double[history.steps()];
        Arrays.fill(functionality, Double.NaN);
        List<LossHistory.Change> changes = history.changes;
        for (int first = 0, end = 0; first < changes.size(); first = end) {
            int step = changes.get(first).step();
            for (; end < changes.size() && changes.get(end).step() == step; end++) {
                bridgeLoss[changes.get(end).bridge()] = changes.get(end).loss();
            }
            take(step, changes.subList(first, end), functionality);
        }
        finishBatch(functionality);
        for (int step = 0; step < functionality.length; step++) {
            if (Double.isNaN(functionality[step])) {
                functionality[step] = step == 0 ? 1 : functionality[step - 1];
            }
        }
        return functionality;
    }

    private void take(int step, List<LossHistory.Change> changes, double[] functionality) {
        boolean worsens = worsensAnyLink(changes);
        if (worsens) {
            finishBatch(functionality);
        }
        for (LossHistory.Change change : changes) {
            for (int link : network.linksOfBridge[change.bridge()]) {
                float minutes = network.minutes(link, bridgeLoss, metric);
                if (!worsens && minutes < linkMinutes[link] && !delayedPairs.isEmpty()) {
                    addToBatch(step, link, minutes, functionality);
                }
                linkMinutes[link] = minutes;
            }
        }
        if (worsens) {
            network.shortcuts.customize(linkMinutes, arcMinutes);
            arcMinutesCurrent = true;
            functionality[step] = delayedPairs.recompute(arcMinutes);
        }
    }

    private boolean worsensAnyLink(List<LossHistory.Change> changes) {
        for (LossHistory.Change change : changes) {
            for (int link : network.linksOfBridge[change.bridge()]) {
                if (network.minutes(link, bridgeLoss, metric) > linkMinutes[link]) {
                    return true;
                }
            }
        }
        return false;
    }

    private void addToBatch(int step, int link, float minutes, double[] functionality) {
        if (!arcMinutesCurrent) {
            network.shortcuts.customize(linkMinutes, arcMinutes);
            arcMinutesCurrent = true;
        }
        laneStep[batch.size()] = step;
        batch.add(link, minutes);
        if (batch.size() == laneStep.length) {
            finishBatch(functionality);
        }
    }

    private void finishBatch(double[] functionality) {
        if (batch.size() == 0) {
            return;
        }
        delayedPairs.repair(batch, arcMinutes, laneFunctionality);
        for (int lane = 0; lane < batch.size(); lane++) {
            functionality[laneStep[lane]] = laneFunctionality[lane];
        }
        batch.clear();
        arcMinutesCurrent = false;
    }
}
