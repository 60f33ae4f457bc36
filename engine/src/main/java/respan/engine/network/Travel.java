package respan.engine.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import respan.model.damage.FunctionalLoss;

/**
 * Shortest-path queries on a damaged network, whose state is given as each bridge's functional loss. Not thread-safe.
 */
public final class Travel {
    private final Network network;
    private final RoadGraph graph;
    private final ShortestPaths outward;
    private final ShortestPaths inward;

    public Travel(Network network) {
        this.network = network;
        this.graph = network.graph;
        this.outward = new ShortestPaths(graph, false);
        this.inward = new ShortestPaths(graph, true);
    }

    /** Each link's free-flow time. */
    public double[] linkMinutes(FunctionalLoss[] losses) {
        double[] minutes = graph.minutes.clone();
        for (int bridge = 0; bridge < losses.length; bridge++) {
            for (int link : network.linksOfBridge[bridge]) {
                minutes[link] = Math.max(minutes[link], losses[bridge].travelTime(graph.minutes[link]));
            }
        }
        return minutes;
    }

    /** The minutes from the nearest depot to either end of each bridge; 0 for a bridge that carries no link. */
    public double[] minutesToBridges(List<Integer> depots, FunctionalLoss[] losses) {
        double[] cost = outward.search(
                        linkMinutes(losses),
                        depots.stream().mapToInt(node -> node).toArray())
                .cost;
        double[] minutes = new double[losses.length];
        for (int bridge = 0; bridge < minutes.length; bridge++) {
            minutes[bridge] = network.linksOfBridge[bridge].length == 0 ? 0 : Double.POSITIVE_INFINITY;
            for (int link : network.linksOfBridge[bridge]) {
                minutes[bridge] = Math.min(minutes[bridge], Math.min(cost[graph.tail[link]], cost[graph.head[link]]));
            }
        }
        return minutes;
    }

    /** The minutes from each zone to its nearest facility. */
    public double[] minutesToNearest(int[] zones, List<Integer> facilities, FunctionalLoss[] losses) {
        double[] cost = inward.search(
                        linkMinutes(losses),
                        facilities.stream().mapToInt(graph::arrivalVertex).toArray())
                .cost;
        return Arrays.stream(zones)
                .mapToDouble(zone -> Math.min(cost[zone], cost[graph.arrivalVertex(zone)]))
                .toArray();
    }

    /** The links of the cheapest way between two nodes, in order; empty when there is none. */
    public Optional<List<Integer>> way(double[] linkCosts, int from, int to) {
        inward.search(linkCosts, graph.arrivalVertex(to), to);
        return inward.cost[from] == Double.POSITIVE_INFINITY
                ? Optional.empty()
                : Optional.of(inward.linksBackFrom(from).boxed().toList());
    }

    public IntStream bridgesOn(int link) {
        return Arrays.stream(network.bridgesOfLink[link]);
    }
}
