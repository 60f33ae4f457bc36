package respan.engine.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Customization: gives the arcs of a contraction hierarchy their times in one state of the bridges. Immutable.
 *
 * <p>An arc takes the lesser of its own link's time and the times of the two-arc detours through lower vertices, its
 * lower triangles (Dibbelt, Strasser and Wagner 2016). The pruning is our own. Only bridged links ever change, so every
 * time lies between its value with all bridges open and with all closed ({@link TimeBounds}). Arcs and triangles that
 * cannot lie on a fastest path even at their best are dropped here, once. Each state then starts from the all-closed
 * times and visits only the triangles that are left.
 */
final class Shortcuts {
    /** The arcs from each vertex to higher ones. */
    final Arcs up;
    /** The arcs into each vertex from higher ones. */
    final Arcs down;

    private final float[] allClosed;
    private final int[] bridgedLinks;
    private final int[] linkArcs;
    /** Arcs in threes: one, then the two of a detour that may shorten it. An arc is final before a detour uses it. */
    private final int[] triangles;

    Shortcuts(ContractionHierarchy hierarchy, float[] intactMinutes, IntPredicate isBridged) {
        float[] closedMinutes = intactMinutes.clone();
        IntStream.range(0, closedMinutes.length)
                .filter(isBridged)
                .forEach(link -> closedMinutes[link] = Float.POSITIVE_INFINITY);
        TimeBounds bounds = new TimeBounds(hierarchy, intactMinutes, closedMinutes);
        int[] arcOf = new int[bounds.best.length];
        int[] upper = new int[arcOf.length];
        allClosed = new float
                [(int) IntStream.range(0, arcOf.length)
                        .filter(edge -> bounds.canWin(edge, bounds.best[edge]))
                        .count()];
        int[][] first = new int[2][hierarchy.size + 1];
        int count = 0;
        for (int direction = 0; direction < 2; direction++) {
            first[direction][0] = count;
            for (int vertex = 0; vertex < hierarchy.size; vertex++) {
                for (int edge = hierarchy.firstEdge[vertex]; edge < hierarchy.firstEdge[vertex + 1]; edge++) {
                    int directed = 2 * edge + direction;
                    arcOf[directed] =
                            bounds.canWin(directed, bounds.best[directed]) ? count : ContractionHierarchy.NONE;
                    if (arcOf[directed] != ContractionHierarchy.NONE) {
                        upper[count] = hierarchy.upper[edge];
                        allClosed[count++] = bounds.worst[directed];
                    }
                }
                first[direction][vertex + 1] = count;
            }
        }
        up = new Arcs(first[0], upper);
        down = new Arcs(first[1], upper);
        bridgedLinks = IntStream.range(0, intactMinutes.length)
                .filter(isBridged)
                .filter(link -> hierarchy.directedEdge(link) != ContractionHierarchy.NONE
                        && arcOf[hierarchy.directedEdge(link)] != ContractionHierarchy.NONE)
                .toArray();
        linkArcs = Arrays.stream(bridgedLinks)
                .map(link -> arcOf[hierarchy.directedEdge(link)])
                .toArray();
        triangles = usefulTriangles(hierarchy, bounds, arcOf);
    }

    private static int[] usefulTriangles(ContractionHierarchy hierarchy, TimeBounds bounds, int[] arcOf) {
        IntStream.Builder useful = IntStream.builder();
        ContractionHierarchy.Triangle keep = (target, first, second) -> {
            float best = bounds.best[first] + bounds.best[second];
            if (best < bounds.worst[target]
                    && bounds.canWin(target, best)
                    && arcOf[first] != ContractionHierarchy.NONE
                    && arcOf[second] != ContractionHierarchy.NONE) {
                useful.add(arcOf[target]).add(arcOf[first]).add(arcOf[second]);
            }
        };
        for (int vertex = 0; vertex < hierarchy.size; vertex++) {
            hierarchy.forEachTriangle(vertex, (near, far, across) -> {
                keep.visit(2 * across, 2 * near + 1, 2 * far);
                keep.visit(2 * across + 1, 2 * far + 1, 2 * near);
            });
        }
        return useful.build().toArray();
    }

    int arcCount() {
        return allClosed.length;
    }

    /** Writes each arc's time in the state of the network that has these link times. */
    void customize(float[] linkMinutes, float[] arcMinutes) {
        System.arraycopy(allClosed, 0, arcMinutes, 0, allClosed.length);
        for (int i = 0; i < bridgedLinks.length; i++) {
            arcMinutes[linkArcs[i]] = Math.min(arcMinutes[linkArcs[i]], linkMinutes[bridgedLinks[i]]);
        }
        for (int i = 0; i < triangles.length; i += 3) {
            int target = triangles[i];
            arcMinutes[target] =
                    MinPlus.least(arcMinutes[target], arcMinutes[triangles[i + 1]] + arcMinutes[triangles[i + 2]]);
        }
    }
}
