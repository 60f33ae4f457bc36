package respan.engine.network.ordering;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * Orders vertices so that contracting them adds few shortcuts. The cuts of a {@link NestedDissection} come last, and
 * otherwise the next vertex is the one with the fewest neighbours left (minimum degree).
 */
public final class EliminationOrder {
    private static final int HIGHEST_TIER = 63;

    private EliminationOrder() {}

    /** The vertices, first to be contracted first. The graph lists the neighbours of each in ascending order. */
    public static int[] of(int[][] graph) {
        int[][] neighbours = graph.clone();
        int[] tier = NestedDissection.tiers(graph, HIGHEST_TIER);
        int[] level = new int[graph.length];
        boolean[] done = new boolean[graph.length];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int vertex = 0; vertex < graph.length; vertex++) {
            queue.add(priority(vertex, tier, neighbours, level));
        }
        int[] order = new int[graph.length];
        for (int placed = 0; placed < order.length; ) {
            long entry = queue.remove();
            int vertex = (int) entry;
            if (done[vertex] || entry != priority(vertex, tier, neighbours, level)) {
                continue;
            }
            done[vertex] = true;
            order[placed++] = vertex;
            for (int other : neighbours[vertex]) {
                neighbours[other] = union(neighbours[other], neighbours[vertex], vertex, other);
                level[other] = Math.max(level[other], level[vertex] + 1);
                queue.add(priority(other, tier, neighbours, level));
            }
        }
        return order;
    }

    private static long priority(int vertex, int[] tier, int[][] neighbours, int[] level) {
        return ((long) tier[vertex] << 57)
                | ((long) Math.min(neighbours[vertex].length, 8191) << 44)
                | ((long) Math.min(level[vertex], 4095) << 32)
                | vertex;
    }

    /** The sorted union of two sorted lists, without two given vertices. */
    public static int[] union(int[] first, int[] second, int omitted, int alsoOmitted) {
        int[] merged = new int[first.length + second.length];
        int size = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            int next = j == second.length || (i < first.length && first[i] <= second[j]) ? first[i++] : second[j++];
            if (next != omitted && next != alsoOmitted && (size == 0 || merged[size - 1] != next)) {
                merged[size++] = next;
            }
        }
        return Arrays.copyOf(merged, size);
    }
}
