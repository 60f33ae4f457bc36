package respan.engine.network;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import respan.model.damage.FunctionalLoss;
import respan.model.region.Metric;

/**
 * How much Q a set of repairs would regain, for policies that choose repairs one step at a time. For each damaged link
 * it keeps the times from all origins to its tail and from its head to all destinations, so trying a repair needs no
 * search. Not thread-safe.
 */
public final class RepairGains {
    private static final int LANES = 256;

    /**
     * Gains are exact up to this many delayed pairs. With more, they are estimated from this many "probes": pairs
     * sampled in proportion to the Q that they lose.
     */
    private static final int MOST_PROBES = 6000;

    /**
     * A damaged link's times. {@code toTail} lists those from the origins, then from each damaged link's head;
     * {@code place} is this link's own index there.
     */
    private record Damaged(int link, int place, float[] toTail, float[] fromHead) {}

    private record Change(Damaged link, float minutes) {}

    private final Network network;
    private final Metric metric;
    private final DelayedPairs delayed;
    private final Sweep inward;
    private final Sweep outward;
    private final float[] arcMinutes;
    private final int[] origins;
    private final int[] destinations;
    private final int[] originOfPair;
    private final int[] destinationOfPair;
    private final Map<Integer, Damaged> damaged = new LinkedHashMap<>();
    /** Each probe's index among the delayed pairs, and how many pairs it represents. */
    private final int[] probes = new int[MOST_PROBES + 2];

    private final double[] probeWeights = new double[probes.length];
    private int probeCount;
    private FunctionalLoss[] losses = {};

    /**
     * Gains are in connectivity if that is wanted, and otherwise in efficiency: the travel-time metric stays 0 while
     * any pair is cut off, and congestion is too slow to evaluate this often.
     */
    public RepairGains(Network network, Metric wanted) {
        this.network = network;
        metric = wanted == Metric.CONNECTIVITY ? wanted : Metric.EFFICIENCY;
        delayed = new DelayedPairs(network, metric, 0);
        inward = new Sweep(network.shortcuts.down, network.shortcuts.up, LANES);
        outward = new Sweep(network.shortcuts.up, network.shortcuts.down, LANES);
        arcMinutes = new float[network.shortcuts.arcCount()];
        origins = Arrays.stream(network.pairs.origin).sorted().distinct().toArray();
        destinations =
                Arrays.stream(network.pairs.destination).sorted().distinct().toArray();
        originOfPair = Arrays.stream(network.pairs.origin)
                .map(origin -> Arrays.binarySearch(origins, origin))
                .toArray();
        destinationOfPair = Arrays.stream(network.pairs.destination)
                .map(destination -> Arrays.binarySearch(destinations, destination))
                .toArray();
    }

    /** Sets the state from which gains are measured. Only the candidate bridges may be repaired later. */
    public void start(FunctionalLoss[] bridgeLosses, List<Integer> candidates) {
        losses = bridgeLosses.clone();
        float[] linkMinutes = new float[network.intactMinutes.length];
        for (int link = 0; link < linkMinutes.length; link++) {
            linkMinutes[link] = network.minutes(link, losses, metric);
        }
        network.shortcuts.customize(linkMinutes, arcMinutes);
        delayed.recompute(arcMinutes);
        chooseProbes();
        int[] links = candidates.stream()
                .flatMapToInt(bridge -> Arrays.stream(network.linksOfBridge[bridge]))
                .distinct()
                .filter(link -> linkMinutes[link] > network.intactMinutes[link])
                .toArray();
        int[] sources = IntStream.concat(
                        Arrays.stream(origins), Arrays.stream(links).map(link -> network.hierarchy.linkHead[link]))
                .toArray();
        damaged.clear();
        for (int first = 0; first < links.length; first += LANES) {
            int[] batch = Arrays.copyOfRange(links, first, Math.min(links.length, first + LANES));
            float[][] toTails = rows(inward, batch, network.hierarchy.linkTail, sources);
            float[][] fromHeads = rows(outward, batch, network.hierarchy.linkHead, destinations);
            for (int lane = 0; lane < batch.length; lane++) {
                damaged.put(
                        batch[lane],
                        new Damaged(batch[lane], origins.length + first + lane, toTails[lane], fromHeads[lane]));
            }
        }
    }

    public int delayedPairs() {
        return delayed.count;
    }

    /** For each delayed pair, passes on the bridges of its intact route and the Q that its delay costs. */
    public void forEachDelay(ObjDoubleConsumer<int[]> visitor) {
        int[][] paths = network.intactPaths().bridgesOfPair;
        for (int probe = 0; probe < probeCount; probe++) {
            int i = probes[probe];
            visitor.accept(
                    paths[delayed.places[i]],
                    probeWeights[probe] * delayed.shortfall(delayed.places[i], delayed.minutes[i]));
        }
    }

    public double gain(List<Integer> bridges) {
        FunctionalLoss[] before = losses.clone();
        List<Change> changes = reopen(bridges).stream()
                .map(change -> new Change(
                        new Damaged(
                                change.link().link(),
                                change.link().place(),
                                change.link().toTail().clone(),
                                change.link().fromHead().clone()),
                        change.minutes()))
                .toList();
        losses = before;
        for (int i = 0; i < changes.size(); i++) {
            for (Change later : changes.subList(i + 1, changes.size())) {
                passOn(changes.get(i), later.link());
            }
        }
        Change[] all = changes.toArray(Change[]::new);
        double gain = 0;
        for (int probe = 0; probe < probeCount; probe++) {
            int pair = delayed.places[probes[probe]];
            float now = delayed.minutes[probes[probe]];
            float best = now;
            for (Change change : all) {
                best = MinPlus.least(best, through(change, pair));
            }
            if (best < now) {
                gain += probeWeights[probe] * (delayed.shortfall(pair, now) - delayed.shortfallOrZero(pair, best));
            }
        }
        return gain;
    }

    public void repair(List<Integer> bridges) {
        for (Change change : reopen(bridges)) {
            for (int i = 0; i < delayed.count; i++) {
                delayed.minutes[i] = MinPlus.least(delayed.minutes[i], through(change, delayed.places[i]));
            }
            if (change.minutes() == network.intactMinutes[change.link().link()]) {
                damaged.remove(change.link().link());
            }
            damaged.values().forEach(other -> passOn(change, other));
        }
        delayed.dropRestored();
        chooseProbes();
    }

    private List<Change> reopen(List<Integer> bridges) {
        Map<Integer, Float> before = new TreeMap<>();
        bridges.forEach(bridge -> Arrays.stream(network.linksOfBridge[bridge])
                .forEach(link -> before.put(link, network.minutes(link, losses, metric))));
        bridges.forEach(bridge -> losses[bridge] = FunctionalLoss.OPEN);
        return before.entrySet().stream()
                .filter(link -> network.minutes(link.getKey(), losses, metric) < link.getValue())
                .map(link -> new Change(
                        requireNonNull(damaged.get(link.getKey())), network.minutes(link.getKey(), losses, metric)))
                .toList();
    }

    private float through(Change change, int pair) {
        return change.link().toTail()[originOfPair[pair]]
                + change.minutes()
                + change.link().fromHead()[destinationOfPair[pair]];
    }

    /** Systematic sampling: picks a pair each time the running sum of shortfalls passes a multiple of the spacing. */
    private void chooseProbes() {
        double spacing = 0;
        for (int i = 0; delayed.count > MOST_PROBES && i < delayed.count; i++) {
            spacing += delayed.shortfall(delayed.places[i], delayed.minutes[i]);
        }
        spacing /= MOST_PROBES;
        probeCount = 0;
        double toMark = 0;
        for (int i = 0; i < delayed.count; i++) {
            double shortfall = delayed.shortfall(delayed.places[i], delayed.minutes[i]);
            toMark -= Math.min(shortfall, spacing);
            if (toMark <= 0) {
                toMark += spacing;
                probes[probeCount] = i;
                probeWeights[probeCount++] = spacing > shortfall ? spacing / shortfall : 1;
            }
        }
    }

    private static void passOn(Change change, Damaged other) {
        Damaged repaired = change.link();
        MinPlus.relax(
                other.fromHead(),
                repaired.fromHead(),
                repaired.toTail()[other.place()] + change.minutes(),
                0,
                other.fromHead().length);
        MinPlus.relax(
                other.toTail(),
                repaired.toTail(),
                other.toTail()[repaired.place()] + change.minutes(),
                0,
                other.toTail().length);
    }

    private float[][] rows(Sweep sweep, int[] links, int[] endOf, int[] targets) {
        sweep.reset(links.length);
        IntStream.range(0, links.length).forEach(lane -> sweep.start(endOf[links[lane]], lane, 0));
        Arrays.stream(targets).forEach(sweep::target);
        sweep.run(arcMinutes);
        float[][] rows = new float[links.length][targets.length];
        for (int target = 0; target < targets.length; target++) {
            float[] lanes = sweep.at(targets[target]);
            for (int lane = 0; lane < links.length; lane++) {
                rows[lane][target] = lanes[lane];
            }
        }
        return rows;
    }
}
