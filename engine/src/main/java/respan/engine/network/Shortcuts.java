package respan.engine.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A hierarchy's edges as directed arcs, less those that no state of the bridges puts on a fastest path, and the recipe
 * that finds their times in any state. Most roads have no bridge, so most of that work is done here, once. Immutable.
 */
final class Shortcuts {
    /** From a vertex to higher ones. */
    final Arcs up;
    /** To a vertex from higher ones. */
    final Arcs down;

    private final float[] allClosed;
    private final int[] bridgedLinks;
    private final int[] linkArcs;
    /** Threes of arcs: the first may take the sum of the other two, whose own threes come before. */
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
