package respan.engine.network;

import java.util.Arrays;

/**
 * Hub labels, which give the time of every origin-destination pair without a search for each (Abraham, Delling,
 * Goldberg and Werneck 2011, "A Hub-Based Labeling Algorithm for Shortest Paths in Road Networks").
 *
 * <p>A vertex's label lists its time to or from each of its hubs, here its ancestors in the elimination tree. Some
 * fastest path from s to t peaks at an ancestor of both, so its time is the least sum of the two labels over the hubs
 * that they share. Labels are indexed by the hub's depth in the tree. The shared hubs are then the first entries of
 * both arrays, and a query is one vectorised loop. Labels are filled from the top of the tree down, each from those of
 * the vertex's higher neighbours.
 */
final class HubLabels {
    /** Each vertex's label, in minutes; empty where none is needed. */
    final float[][] of;

    private final Arcs arcs;

    private final int[] depth;
    private final MinPlus minPlus = new MinPlus();

    /** Origins take the upward arcs, and destinations the downward ones. */
    HubLabels(int[] vertices, Arcs arcs, int[] depth) {
        this.arcs = arcs;
        this.depth = depth;
        boolean[] needed = new boolean[depth.length];
        Arrays.stream(vertices).forEach(vertex -> needed[vertex] = true);
        arcs.markAbove(needed);
        // A label is padded with infinity to the length of any label computed from it, so that one loop can read
        // several.
        int[] lengths = new int[depth.length];
        of = new float[depth.length][0];
        for (int vertex = 0; vertex < of.length; vertex++) {
            if (needed[vertex]) {
                of[vertex] = new float[Math.max(lengths[vertex], depth[vertex] + 1)];
                Arrays.fill(of[vertex], Float.POSITIVE_INFINITY);
                of[vertex][depth[vertex]] = 0;
                for (int arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) {
                    lengths[arcs.upper[arc]] = Math.max(lengths[arcs.upper[arc]], depth[vertex]);
                }
            }
        }
    }

    void compute(float[] arcMinutes) {
        for (int vertex = of.length - 1; vertex >= 0; vertex--) {
            if (of[vertex].length > 0) {
                Arrays.fill(of[vertex], 0, depth[vertex], Float.POSITIVE_INFINITY);
                minPlus.begin(of[vertex], depth[vertex]);
                for (int arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) {
                    minPlus.offer(of[arcs.upper[arc]], arcMinutes[arc]);
                }
                minPlus.finish();
            }
        }
    }

    /** The depth of the hub at which the fastest path peaks. */
    static int bestHub(float[] fromOrigin, float[] toDestination, int shared) {
        float best = Float.POSITIVE_INFINITY;
        int hub = 0;
        for (int depth = shared - 1; depth >= 0; depth--) {
            float minutes = fromOrigin[depth] + toDestination[depth];
            if (minutes < best) {
                best = minutes;
                hub = depth;
            }
        }
        return hub;
    }
}
