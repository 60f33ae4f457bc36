package respan.engine.network;

import java.util.Arrays;

/**
 * Many one-to-many shortest-path searches at once, by RPHAST (Delling, Goldberg and Werneck 2011, "Faster Batched
 * Shortest Paths in Road Networks").
 *
 * <p>Fastest paths in a contraction hierarchy climb and then descend, so no priority queue is needed. One pass in
 * rising rank relaxes the arcs above the sources, and one in falling rank those above the targets. Each vertex holds a
 * row of times, with one lane (column) for each search, so an arc is relaxed for all searches in one vectorised loop.
 */
final class Sweep {
    private static final float[] UNUSED = {};

    private final Arcs climbing;
    private final Arcs descending;
    private final int mostLanes;
    private final float[][] rows;
    private final boolean[] reached;
    private final boolean[] aboveStart;
    private final boolean[] needed;
    private final MinPlus minPlus = new MinPlus();
    private int lanes;

    /** Finds times to the targets with (up, down), and times from the targets with (down, up). */
    Sweep(Arcs climbing, Arcs descending, int mostLanes) {
        this.climbing = climbing;
        this.descending = descending;
        this.mostLanes = mostLanes;
        this.rows = new float[climbing.first.length - 1][];
        this.reached = new boolean[rows.length];
        this.aboveStart = new boolean[rows.length];
        this.needed = new boolean[rows.length];
        Arrays.fill(rows, UNUSED);
    }

    void reset(int laneCount) {
        lanes = laneCount;
        Arrays.fill(reached, false);
        Arrays.fill(needed, false);
    }

    /** Starts a lane's search from a vertex, with time already spent. A lane may have many starts. */
    void start(int vertex, int lane, float minutes) {
        float[] row = reach(vertex);
        row[lane] = MinPlus.least(row[lane], minutes);
    }

    void target(int vertex) {
        needed[vertex] = true;
    }

    void run(float[] arcMinutes) {
        System.arraycopy(reached, 0, aboveStart, 0, reached.length);
        climbing.markAbove(aboveStart);
        descending.markAbove(needed);
        for (int vertex = 0; vertex < rows.length; vertex++) {
            if (aboveStart[vertex]) {
                climb(vertex, arcMinutes);
            }
        }
        for (int vertex = rows.length - 1; vertex >= 0; vertex--) {
            if (needed[vertex]) {
                descend(vertex, arcMinutes);
            }
        }
    }

    /** A target's time in each lane. */
    float[] at(int target) {
        return rows[target];
    }

    private void climb(int vertex, float[] arcMinutes) {
        minPlus.begin(reach(vertex), lanes);
        for (int i = climbing.firstBelow[vertex]; i < climbing.firstBelow[vertex + 1]; i++) {
            if (aboveStart[climbing.vertexBelow[i]]) {
                minPlus.offer(rows[climbing.vertexBelow[i]], arcMinutes[climbing.arcBelow[i]]);
            }
        }
        minPlus.finish();
    }

    private void descend(int vertex, float[] arcMinutes) {
        minPlus.begin(reach(vertex), lanes);
        for (int arc = descending.first[vertex]; arc < descending.first[vertex + 1]; arc++) {
            minPlus.offer(rows[descending.upper[arc]], arcMinutes[arc]);
        }
        minPlus.finish();
    }

    private float[] reach(int vertex) {
        if (!reached[vertex]) {
            reached[vertex] = true;
            if (rows[vertex].length == 0) {
                rows[vertex] = new float[mostLanes];
            }
            Arrays.fill(rows[vertex], 0, lanes, Float.POSITIVE_INFINITY);
        }
        return rows[vertex];
    }
}
