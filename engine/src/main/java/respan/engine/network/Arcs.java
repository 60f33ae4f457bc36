package respan.engine.network;

import java.util.Arrays;

/** The arcs of a hierarchy in one direction, listed at both their ends. Immutable. */
final class Arcs {
    /** The arcs whose lower end is v are first[v] up to first[v + 1]. */
    final int[] first;
    /** Each arc's upper end. */
    final int[] upper;
    /** The arcs whose upper end is v are listed in the next two arrays, from firstBelow[v] up to firstBelow[v + 1]. */
    final int[] firstBelow;

    final int[] arcBelow;
    final int[] vertexBelow;

    Arcs(int[] first, int[] upper) {
        this.first = first;
        this.upper = upper;
        int size = first.length - 1;
        firstBelow = new int[size + 1];
        for (int arc = first[0]; arc < first[size]; arc++) {
            firstBelow[upper[arc] + 1]++;
        }
        Arrays.parallelPrefix(firstBelow, Integer::sum);
        arcBelow = new int[firstBelow[size]];
        vertexBelow = new int[arcBelow.length];
        int[] next = firstBelow.clone();
        for (int vertex = 0; vertex < size; vertex++) {
            for (int arc = first[vertex]; arc < first[vertex + 1]; arc++) {
                arcBelow[next[upper[arc]]] = arc;
                vertexBelow[next[upper[arc]]++] = vertex;
            }
        }
    }

    /** Extends marks to every vertex that these arcs lead up to from a marked one. */
    void markAbove(boolean[] marks) {
        for (int vertex = 0; vertex < marks.length; vertex++) {
            if (marks[vertex]) {
                for (int arc = first[vertex]; arc < first[vertex + 1]; arc++) {
                    marks[upper[arc]] = true;
                }
            }
        }
    }
}
