package respan.engine.network;

import java.util.Arrays;

/**
 * Lower and upper bounds on the time of each edge of a contraction hierarchy, over all states of the bridges. Arrays
 * are indexed by direction: 2e climbs edge e and 2e + 1 descends it.
 */
final class TimeBounds {
    /** Far above any rounding, so that a tie is never mistaken for a detour. */
    private static final float MARGIN = 1.0001f;

    /** The time by way of lower vertices only, with every bridge open. */
    final float[] best;
    /** The same with every bridge closed. */
    final float[] worst;
    /** The time by any route with every bridge closed, which no state can exceed. */
    private final float[] always;

    TimeBounds(ContractionHierarchy hierarchy, float[] allOpen, float[] allClosed) {
        best = customized(hierarchy, allOpen);
        worst = customized(hierarchy, allClosed);
        always = worst.clone();
        for (int vertex = hierarchy.size - 1; vertex >= 0; vertex--) {
            hierarchy.forEachTriangle(vertex, (near, far, across) -> {
                lower(always, 2 * near, 2 * far, 2 * across + 1);
                lower(always, 2 * far, 2 * near, 2 * across);
                lower(always, 2 * near + 1, 2 * across, 2 * far + 1);
                lower(always, 2 * far + 1, 2 * across + 1, 2 * near + 1);
            });
        }
    }

    /** Whether a way that takes at least this long could ever be the fastest between a directed edge's ends. */
    boolean canWin(int directed, float minutes) {
        return minutes < Float.POSITIVE_INFINITY && minutes <= always[directed] * MARGIN;
    }

    private static float[] customized(ContractionHierarchy hierarchy, float[] linkMinutes) {
        float[] times = new float[2 * hierarchy.upper.length];
        Arrays.fill(times, Float.POSITIVE_INFINITY);
        for (int link = 0; link < linkMinutes.length; link++) {
            int directed = hierarchy.directedEdge(link);
            if (directed != ContractionHierarchy.NONE) {
                times[directed] = Math.min(times[directed], linkMinutes[link]);
            }
        }
        for (int vertex = 0; vertex < hierarchy.size; vertex++) {
            hierarchy.forEachTriangle(vertex, (near, far, across) -> {
                lower(times, 2 * across, 2 * near + 1, 2 * far);
                lower(times, 2 * across + 1, 2 * far + 1, 2 * near);
            });
        }
        return times;
    }

    private static void lower(float[] times, int target, int first, int second) {
        times[target] = Math.min(times[target], times[first] + times[second]);
    }
}
