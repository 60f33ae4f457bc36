package respan.engine.network.ordering;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a smallest set of vertices that separates some sources from some sinks, by augmenting paths. Each vertex carries
 * at most one path; side 2v is where paths enter vertex v, and side 2v + 1 where they leave it.
 */
final class VertexCut {
    private static final int NONE = -1;

    private final int[][] neighbours;
    private final boolean[] isSink;
    private final int[] sources;
    /** The vertex from which a path enters each vertex; a source's path comes from itself. */
    private final int[] flowFrom;

    private final int[] cameFrom;
    private final int[] queue;
    private int queued;

    private VertexCut(int[][] neighbours, int[] sources, int[] sinks) {
        this.neighbours = neighbours;
        this.sources = sources;
        isSink = new boolean[neighbours.length];
        Arrays.stream(sinks).forEach(sink -> isSink[sink] = true);
        flowFrom = new int[neighbours.length];
        Arrays.fill(flowFrom, NONE);
        cameFrom = new int[2 * neighbours.length];
        queue = new int[cameFrom.length];
    }

    /** Empty when the cut would have more vertices than the limit. */
    static Optional<int[]> between(int[][] neighbours, int[] sources, int[] sinks, int limit) {
        VertexCut flow = new VertexCut(neighbours, sources, sinks);
        for (int paths = 0; paths <= limit; paths++) {
            if (!flow.augment()) {
                return Optional.of(IntStream.range(0, neighbours.length)
                        .filter(vertex -> flow.cameFrom[2 * vertex] != NONE && flow.cameFrom[2 * vertex + 1] == NONE)
                        .toArray());
            }
        }
        return Optional.empty();
    }

    private boolean augment() {
        Arrays.fill(cameFrom, NONE);
        queued = 0;
        for (int source : sources) {
            visit(2 * source, 2 * source);
        }
        for (int next = 0; next < queued; next++) {
            int side = queue[next];
            int vertex = side / 2;
            if (side % 2 == 0) {
                // Across a free vertex, or back along the path that holds it.
                if (flowFrom[vertex] != vertex) {
                    visit(2 * (flowFrom[vertex] == NONE ? vertex : flowFrom[vertex]) + 1, side);
                }
            } else if (isSink[vertex]) {
                reroute(side);
                return true;
            } else {
                for (int other : neighbours[vertex]) {
                    visit(2 * other, side);
                }
                if (flowFrom[vertex] != NONE) {
                    visit(2 * vertex, side);
                }
            }
        }
        return false;
    }

    private void visit(int side, int from) {
        if (cameFrom[side] == NONE) {
            cameFrom[side] = from;
            queue[queued++] = side;
        }
    }

    private void reroute(int end) {
        int side = end;
        for (; cameFrom[side] != side; side = cameFrom[side]) {
            if (side % 2 == 0) {
                flowFrom[side / 2] = cameFrom[side] == side + 1 ? NONE : cameFrom[side] / 2;
            }
        }
        flowFrom[side / 2] = side / 2;
    }
}
