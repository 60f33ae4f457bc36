package respan.engine.network;

import java.util.Arrays;
import respan.engine.network.ordering.EliminationOrder;

/**
 * The part of a customizable contraction hierarchy that does not depend on travel times (Dibbelt, Strasser and Wagner
 * 2016, "Customizable Contraction Hierarchies", ACM Journal of Experimental Algorithmics). Immutable.
 *
 * <p>A forecast needs shortest paths in thousands of states of one network, which differ only in the times of bridged
 * links. So the costly work is done once, on the bare graph. Vertices are ranked by {@link EliminationOrder} and
 * removed from the lowest up; removing one joins all its remaining neighbours with shortcut edges. Between any two
 * vertices there is then a shortest path that first climbs in rank and then descends. A vertex's lowest higher
 * neighbour is its parent in the elimination tree, and a climb only ever visits ancestors in that tree, which are few.
 * {@link Shortcuts} puts times on the edges; {@link HubLabels} and {@link Sweep} search them. In all of these, a
 * vertex's number is its rank.
 */
final class ContractionHierarchy {
    static final int NONE = -1;

    /** Receives the three edges of a triangle. */
    @FunctionalInterface
    interface Triangle {
        void visit(int first, int second, int third);
    }

    final int size;
    /** The rank of each vertex of the road graph. */
    final int[] rank;
    /** The road graph's vertex of each rank. */
    final int[] order;
    /** The edges of v are firstEdge[v] up to firstEdge[v + 1], in ascending order of their upper ends. */
    final int[] firstEdge;

    final int[] upper;
    final int[] parent;
    final int[] depth;
    final int[] linkTail;
    final int[] linkHead;

    ContractionHierarchy(RoadGraph graph) {
        size = graph.vertexCount;
        int[][] neighbours = graph.neighbours();
        order = EliminationOrder.of(neighbours);
        rank = new int[size];
        for (int i = 0; i < size; i++) {
            rank[order[i]] = i;
        }
        int[][] above = new int[size][];
        for (int vertex = 0; vertex < size; vertex++) {
            int own = vertex;
            above[vertex] = Arrays.stream(neighbours[order[vertex]])
                    .map(other -> rank[other])
                    .filter(other -> other > own)
                    .sorted()
                    .toArray();
        }
        parent = new int[size];
        firstEdge = new int[size + 1];
        for (int vertex = 0; vertex < size; vertex++) {
            int next = above[vertex].length == 0 ? NONE : above[vertex][0];
            parent[vertex] = next;
            if (next != NONE) {
                above[next] = EliminationOrder.union(above[next], above[vertex], next, next);
            }
            firstEdge[vertex + 1] = firstEdge[vertex] + above[vertex].length;
        }
        upper = Arrays.stream(above).flatMapToInt(Arrays::stream).toArray();
        depth = new int[size];
        for (int vertex = size - 1; vertex >= 0; vertex--) {
            depth[vertex] = parent[vertex] == NONE ? 0 : depth[parent[vertex]] + 1;
        }
        linkTail = Arrays.stream(graph.tail).map(vertex -> rank[vertex]).toArray();
        linkHead = Arrays.stream(graph.head).map(vertex -> rank[vertex]).toArray();
    }

    /** 2e if a link climbs edge e, 2e + 1 if it descends it, and NONE for a loop. */
    int directedEdge(int link) {
        int lower = Math.min(linkTail[link], linkHead[link]);
        int higher = Math.max(linkTail[link], linkHead[link]);
        return lower == higher
                ? NONE
                : 2 * Arrays.binarySearch(upper, firstEdge[lower], firstEdge[lower + 1], higher)
                        + (lower == linkTail[link] ? 0 : 1);
    }

    /** Visits each two edges of a vertex, the one with the lower end first, and the edge that joins their upper ends. */
    void forEachTriangle(int vertex, Triangle visitor) {
        int end = firstEdge[vertex + 1];
        for (int near = firstEdge[vertex]; near < end; near++) {
            int across = firstEdge[upper[near]];
            for (int far = near + 1; far < end; far++) {
                while (upper[across] != upper[far]) {
                    across++;
                }
                visitor.visit(near, far, across);
            }
        }
    }

    /** How many ancestors two vertices share in the elimination tree. A vertex counts as its own ancestor. */
    int sharedAncestors(int first, int second) {
        int lower = Math.min(first, second);
        int higher = Math.max(first, second);
        while (lower != higher) {
            int next = parent[lower];
            if (next == NONE) {
                return 0;
            }
            lower = Math.min(next, higher);
            higher = Math.max(next, higher);
        }
        return depth[lower] + 1;
    }
}
