package respan.engine.hazard;

import java.util.Arrays;

/**
 * Finds a site's nearest neighbours among those added so far. Sites arrive in maximin order, which keeps the tree
 * nearly balanced.
 */
final class KdTree {
    private static final int NONE = -1;

    private final double[] positions;
    private final int[] children;
    private final int[] found;
    private final double[] foundSquares;
    private int foundCount;
    private int root = NONE;

    /** Positions hold x, y and z for each site in turn. */
    KdTree(double[] positions, int wanted) {
        this.positions = positions;
        this.children = new int[positions.length / 3 * 2];
        this.found = new int[wanted];
        this.foundSquares = new double[wanted];
        Arrays.fill(children, NONE);
    }

    void add(int site) {
        if (root == NONE) {
            root = site;
            return;
        }
        int node = root;
        for (int axis = 0; ; axis = (axis + 1) % 3) {
            int slot = 2 * node + (positions[3 * site + axis] < positions[3 * node + axis] ? 0 : 1);
            if (children[slot] == NONE) {
                children[slot] = site;
                return;
            }
            node = children[slot];
        }
    }

    /** The nearest of the sites added so far, nearest first. */
    int[] nearestTo(int site) {
        foundCount = 0;
        search(root, 0, site);
        return Arrays.copyOf(found, foundCount);
    }

    double squaredDistance(int first, int second) {
        double x = positions[3 * first] - positions[3 * second];
        double y = positions[3 * first + 1] - positions[3 * second + 1];
        double z = positions[3 * first + 2] - positions[3 * second + 2];
        return x * x + y * y + z * z;
    }

    private void search(int node, int axis, int site) {
        if (node == NONE) {
            return;
        }
        double offset = positions[3 * site + axis] - positions[3 * node + axis];
        int side = offset < 0 ? 0 : 1;
        search(children[2 * node + side], (axis + 1) % 3, site);
        if (isNearEnough(offset * offset)) {
            offer(node, squaredDistance(site, node));
            search(children[2 * node + 1 - side], (axis + 1) % 3, site);
        }
    }

    private boolean isNearEnough(double square) {
        return foundCount < found.length || square < foundSquares[foundCount - 1];
    }

    private void offer(int node, double square) {
        if (!isNearEnough(square)) {
            return;
        }
        int slot = foundCount < found.length ? foundCount++ : foundCount - 1;
        for (; slot > 0 && foundSquares[slot - 1] > square; slot--) {
            found[slot] = found[slot - 1];
            foundSquares[slot] = foundSquares[slot - 1];
        }
        found[slot] = node;
        foundSquares[slot] = square;
    }
}
