package respan.engine.network.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Nested dissection: finds a small set of vertices that cuts the network in two, then cuts each piece in turn. Ranking
 * a cut above the pieces that it separates means that no shortcut ever joins those pieces, which keeps the contraction
 * hierarchy small.
 *
 * <p>Cuts are found by inertial flow (Schild and Sommer 2015, "On Balanced Separators in Road Networks"): sort the
 * vertices along a line, and find the minimum cut between those at its two ends. The paper takes its lines from
 * coordinates, which a network may lack. We sort by the difference of hop counts from two distant landmarks instead.
 */
final class NestedDissection {
    /** A piece of this size or less is not cut: ordering it by degree does as well. */
    private static final int SMALLEST_PIECE = 200;

    private static final int LANDMARKS = 4;
    /** The share of a piece's vertices, at each end of the line, that a cut must separate. */
    private static final double END_SHARE = 0.3;

    private final int[][] graph;
    private final int[] tier;
    private final int[] localIndex;

    private NestedDissection(int[][] graph) {
        this.graph = graph;
        this.tier = new int[graph.length];
        this.localIndex = new int[graph.length];
        Arrays.fill(localIndex, -1);
    }

    /** For each vertex, 0 if it is in no cut, and otherwise higher the larger the piece that it cuts. */
    static int[] tiers(int[][] graph, int highestTier) {
        NestedDissection dissection = new NestedDissection(graph);
        dissection.split(IntStream.range(0, graph.length).toArray(), highestTier);
        return dissection.tier;
    }

    private void split(int[] vertices, int ownTier) {
        int[][] part = induced(vertices);
        int[] hops = new int[part.length];
        Arrays.fill(hops, -1);
        int[] queue = new int[part.length];
        for (int start = 0; start < part.length && ownTier > 0; start++) {
            int size = hops[start] < 0 ? breadthFirst(part, start, hops, queue) : 0;
            if (size > SMALLEST_PIECE) {
                int[] piece = Arrays.stream(queue, 0, size)
                        .map(local -> vertices[local])
                        .toArray();
                Arrays.stream(narrowestCut(induced(piece))).forEach(local -> tier[piece[local]] = ownTier);
                split(Arrays.stream(piece).filter(vertex -> tier[vertex] == 0).toArray(), ownTier - 1);
            }
        }
    }

    private static int[] narrowestCut(int[][] piece) {
        int size = piece.length;
        int end = (int) (size * END_SHARE);
        List<int[]> landmarks = new ArrayList<>();
        int[] nearest = hopsFrom(piece, 0);
        int[] best = IntStream.range(0, size).toArray();
        while (landmarks.size() < LANDMARKS) {
            int[] hops = hopsFrom(piece, ordered(size, vertex -> nearest[vertex])[size - 1]);
            for (int[] other : landmarks) {
                int[] along = ordered(size, vertex -> hops[vertex] - other[vertex]);
                best = VertexCut.between(
                                piece,
                                Arrays.copyOf(along, end),
                                Arrays.copyOfRange(along, size - end, size),
                                best.length - 1)
                        .orElse(best);
            }
            Arrays.setAll(
                    nearest, vertex -> landmarks.isEmpty() ? hops[vertex] : Math.min(nearest[vertex], hops[vertex]));
            landmarks.add(hops);
        }
        return best;
    }

    private static int[] ordered(int size, IntUnaryOperator key) {
        return IntStream.range(0, size)
                .mapToLong(vertex -> (long) key.applyAsInt(vertex) << 32 | vertex)
                .sorted()
                .mapToInt(keyed -> (int) keyed)
                .toArray();
    }

    private static int[] hopsFrom(int[][] piece, int start) {
        int[] hops = new int[piece.length];
        Arrays.fill(hops, -1);
        breadthFirst(piece, start, hops, new int[piece.length]);
        return hops;
    }

    /** Breadth first over the vertices whose hops are negative. Leaves those reached in the queue, and counts them. */
    private static int breadthFirst(int[][] part, int start, int[] hops, int[] queue) {
        hops[start] = 0;
        queue[0] = start;
        int size = 1;
        for (int next = 0; next < size; next++) {
            for (int other : part[queue[next]]) {
                if (hops[other] < 0) {
                    hops[other] = hops[queue[next]] + 1;
                    queue[size++] = other;
                }
            }
        }
        return size;
    }

    /** The graph among some vertices, numbered by their places in the list. */
    private int[][] induced(int[] vertices) {
        for (int local = 0; local < vertices.length; local++) {
            localIndex[vertices[local]] = local;
        }
        int[][] part = new int[vertices.length][];
        for (int local = 0; local < part.length; local++) {
            int[] inside = new int[graph[vertices[local]].length];
            int count = 0;
            for (int other : graph[vertices[local]]) {
                if (localIndex[other] >= 0) {
                    inside[count++] = localIndex[other];
                }
            }
            part[local] = Arrays.copyOf(inside, count);
        }
        Arrays.stream(vertices).forEach(vertex -> localIndex[vertex] = -1);
        return part;
    }
}
