package respan.engine.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One origin's traffic in Algorithm B (Dial 2006, "A path-based user-equilibrium traffic assignment algorithm that
 * obviates path storage and enumeration", Transportation Research Part B 40(10)).
 *
 * <p>At user equilibrium, all the routes in use from an origin to a vertex take the same time, and no other is faster.
 * Those routes never form a cycle, so the origin's flow is kept on an acyclic set of links, its bush. One pass in
 * topological order then finds both the fastest and the slowest used path to every vertex. {@link #equilibrate} moves
 * flow from the slowest to the fastest, by a Newton step on the difference of their times. {@link #reshape} drops
 * unused links and adds those that offer a short cut. {@link Equilibrium} repeats both for all origins until the
 * relative gap is small. A bush survives a change of the network, so the next state starts near its solution.
 */
final class Bush {
    private static final int NONE = -1;
    private static final double NO_FLOW = 1e-10;

    /** Working arrays by vertex, which all the bushes of an equilibrium share. */
    static final class Labels {
        final double[] fastest;
        final double[] slowest;
        final int[] fastestVia;
        final int[] slowestVia;
        final int[] place;

        Labels(int vertices) {
            fastest = new double[vertices];
            slowest = new double[vertices];
            fastestVia = new int[vertices];
            slowestVia = new int[vertices];
            place = new int[vertices];
        }
    }

    private final RoadGraph graph;
    private final double[] flow;
    private final boolean[] member;
    /** The vertices reached, in topological order. */
    private int[] order;

    /** Starts with all-or-nothing assignment: each vertex's demand goes on the tree of fastest paths. */
    Bush(RoadGraph graph, ShortestPaths tree, double[] demand, LinkFlows linkFlows) {
        this.graph = graph;
        flow = new double[graph.tail.length];
        member = new boolean[flow.length];
        order = Arrays.copyOf(tree.settled, tree.count);
        for (int i = order.length - 1; i > 0; i--) {
            int link = tree.via[order[i]];
            member[link] = true;
            demand[graph.tail[link]] += demand[order[i]];
            move(link, demand[order[i]], linkFlows);
        }
    }

    Bush(Bush other) {
        graph = other.graph;
        flow = other.flow.clone();
        member = other.member.clone();
        order = other.order;
    }

    /**
     * Whether the bush still serves in a new state: none of its links is closed, and it reaches every reachable vertex.
     */
    boolean fits(LinkFlows linkFlows, int reachable) {
        return reachable == order.length
                && IntStream.range(0, member.length).noneMatch(link -> member[link] && linkFlows.isClosed(link));
    }

    void unload(LinkFlows linkFlows) {
        IntStream.range(0, flow.length).forEach(link -> linkFlows.add(link, -flow[link]));
    }

    /** Drops unused links and adds short cuts. Judging those by the slowest paths keeps the bush acyclic. */
    void reshape(LinkFlows linkFlows, Labels labels) {
        label(linkFlows, labels, true);
        for (int link = 0; link < member.length; link++) {
            if (member[link] && (flow[link] <= NO_FLOW || labels.slowest[graph.tail[link]] < 0)) {
                move(link, -flow[link], linkFlows);
                member[link] = labels.fastestVia[graph.head[link]] == link;
            }
        }
        label(linkFlows, labels, false);
        int[] waitingFor = new int[graph.vertexCount];
        for (int vertex : order) {
            for (int link : graph.leaving[vertex]) {
                member[link] |= !linkFlows.isClosed(link)
                        && labels.slowest[vertex] + linkFlows.minutes[link] < labels.slowest[graph.head[link]];
                waitingFor[graph.head[link]] += member[link] ? 1 : 0;
            }
        }
        order = order.clone();
        for (int next = 0, size = 1; next < size; next++) {
            for (int link : graph.leaving[order[next]]) {
                if (member[link] && --waitingFor[graph.head[link]] == 0) {
                    order[size++] = graph.head[link];
                }
            }
        }
    }

    void equilibrate(LinkFlows linkFlows, Labels labels) {
        label(linkFlows, labels, true);
        for (int i = order.length - 1; i > 0; i--) {
            int vertex = order[i];
            if (labels.slowestVia[vertex] != NONE && labels.slowestVia[vertex] != labels.fastestVia[vertex]) {
                shift(vertex, linkFlows, labels);
            }
        }
    }

    private void shift(int end, LinkFlows linkFlows, Labels labels) {
        int fast = end;
        int slow = end;
        double excess = 0;
        double slope = 0;
        double movable = Double.POSITIVE_INFINITY;
        // Walks back along both paths, always stepping the one that is later in the order, to the vertex where they
        // part.
        do {
            boolean onFast = labels.place[fast] >= labels.place[slow];
            int link = onFast ? labels.fastestVia[fast] : labels.slowestVia[slow];
            slope += linkFlows.slope[link];
            excess += onFast ? -linkFlows.minutes[link] : linkFlows.minutes[link];
            movable = onFast ? movable : Math.min(movable, flow[link]);
            fast = onFast ? graph.tail[link] : fast;
            slow = onFast ? slow : graph.tail[link];
        } while (fast != slow);
        if (excess > 0 && movable > 0) {
            double moved = Math.min(movable, excess / slope);
            for (int vertex = end; vertex != fast; vertex = graph.tail[labels.fastestVia[vertex]]) {
                move(labels.fastestVia[vertex], moved, linkFlows);
            }
            for (int vertex = end; vertex != slow; vertex = graph.tail[labels.slowestVia[vertex]]) {
                move(labels.slowestVia[vertex], -moved, linkFlows);
            }
        }
    }

    private void label(LinkFlows linkFlows, Labels labels, boolean slowestMustBeUsed) {
        for (int i = 0; i < order.length; i++) {
            int vertex = order[i];
            labels.place[vertex] = i;
            labels.fastest[vertex] = i == 0 ? 0 : Double.POSITIVE_INFINITY;
            labels.slowest[vertex] = i == 0 ? 0 : Double.NEGATIVE_INFINITY;
            labels.slowestVia[vertex] = NONE;
            for (int link : graph.entering[vertex]) {
                if (!member[link]) {
                    continue;
                }
                if (labels.fastest[graph.tail[link]] + linkFlows.minutes[link] < labels.fastest[vertex]) {
                    labels.fastest[vertex] = labels.fastest[graph.tail[link]] + linkFlows.minutes[link];
                    labels.fastestVia[vertex] = link;
                }
                if ((!slowestMustBeUsed || flow[link] > NO_FLOW)
                        && labels.slowest[graph.tail[link]] + linkFlows.minutes[link] > labels.slowest[vertex]) {
                    labels.slowest[vertex] = labels.slowest[graph.tail[link]] + linkFlows.minutes[link];
                    labels.slowestVia[vertex] = link;
                }
            }
        }
    }

    private void move(int link, double more, LinkFlows linkFlows) {
        if (more != 0) {
            flow[link] += more;
            linkFlows.add(link, more);
        }
    }
}
