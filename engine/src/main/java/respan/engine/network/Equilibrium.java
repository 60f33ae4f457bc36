package respan.engine.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import respan.model.damage.FunctionalLoss;

/** User equilibrium: no trip can be made faster by another route. Each solution starts from the last. Not thread-safe. */
public final class Equilibrium {
    public static final double RELATIVE_GAP = 1e-6;

    private static final int MOST_ROUNDS = 2000;
    private static final int SHIFTS_A_ROUND = 4;

    /** By pair; infinite for one that is cut off, whose trips are not made. */
    final double[] pairMinutes;

    private final Network network;
    private final LinkFlows linkFlows;
    private final Map<Integer, Bush> bushes = new LinkedHashMap<>();
    private final Bush.Labels labels;
    private final ShortestPaths paths;
    private double gap;

    /** Solves the intact network. */
    public Equilibrium(Network network) {
        this(network, new double[network.pairs.count]);
        solve(network.allOpen());
    }

    Equilibrium(Equilibrium other) {
        this(other.network, other.pairMinutes.clone());
        System.arraycopy(other.linkFlows.flow, 0, linkFlows.flow, 0, linkFlows.flow.length);
        other.bushes.forEach((origin, bush) -> bushes.put(origin, new Bush(bush)));
    }

    private Equilibrium(Network network, double[] pairMinutes) {
        this.network = network;
        this.pairMinutes = pairMinutes;
        linkFlows = new LinkFlows(network.roads.links());
        labels = new Bush.Labels(network.graph.vertexCount);
        paths = new ShortestPaths(network.graph, false);
    }

    /** In vehicle-minutes. */
    public double totalTravelTime() {
        return IntStream.range(0, linkFlows.flow.length)
                .filter(link -> !linkFlows.isClosed(link))
                .mapToDouble(link -> linkFlows.flow[link] * linkFlows.minutes[link])
                .sum();
    }

    /** The share of all travel time that would be saved if every trip took its fastest route at today's times. */
    public double relativeGap() {
        return gap;
    }

    void solve(FunctionalLoss[] losses) {
        IntStream.range(0, linkFlows.flow.length)
                .forEach(link -> linkFlows.setLoss(link, network.lossOf(link, losses)));
        network.pairsByOrigin().forEach(this::refit);
        for (int round = 0; measureGap() > RELATIVE_GAP; round++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (round == MOST_ROUNDS) {
                throw new IllegalStateException("The traffic equilibrium stopped at a relative gap of " + gap);
            }
            for (Bush bush : bushes.values()) {
                bush.reshape(linkFlows, labels);
                bush.equilibrate(linkFlows, labels);
            }
            for (int shift = 0; shift < SHIFTS_A_ROUND; shift++) {
                bushes.values().forEach(bush -> bush.equilibrate(linkFlows, labels));
            }
        }
    }

    private void refit(int origin, List<Integer> pairs) {
        Bush bush = bushes.get(origin);
        if (bush != null && bush.fits(linkFlows, paths.search(linkFlows.minutes, origin).count)) {
            return;
        }
        if (bush != null) {
            bush.unload(linkFlows);
        }
        double[] demand = new double[network.graph.vertexCount];
        pairs.forEach(pair -> demand[destination(pair)] += trips(pair));
        bushes.put(origin, new Bush(network.graph, paths.search(linkFlows.minutes, origin), demand, linkFlows));
    }

    private double measureGap() {
        double fastest = 0;
        for (Map.Entry<Integer, List<Integer>> origin : network.pairsByOrigin().entrySet()) {
            paths.search(linkFlows.minutes, origin.getKey());
            for (int pair : origin.getValue()) {
                pairMinutes[pair] = paths.cost[destination(pair)];
                fastest += Double.isFinite(pairMinutes[pair]) ? trips(pair) * pairMinutes[pair] : 0;
            }
        }
        gap = fastest == 0 ? 0 : 1 - fastest / totalTravelTime();
        return gap;
    }

    private int destination(int pair) {
        return network.hierarchy.order[network.pairs.destination[pair]];
    }

    private double trips(int pair) {
        return network.pairs.tripShare[pair] * network.pairs.allTrips;
    }
}
