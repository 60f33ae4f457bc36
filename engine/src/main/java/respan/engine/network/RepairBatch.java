package respan.engine.network;

/**
 * A run of links that get faster one after another, each in its own lane. When link k from u to v drops to w, a trip
 * from s to t takes min(its time so far, d(s, u) + w + d(v, t)), where d knows of all earlier repairs. This class finds
 * both halves of that sum for every lane at once, on the network as it was before the first repair.
 */
final class RepairBatch {
    /** Lane k at s: the time from s to the tail of link k, once links 0 to k − 1 are repaired. */
    final Sweep toRepair;
    /** Lane k at t: the time across link k and on to t, once links 0 to k − 1 are repaired. */
    final Sweep fromRepair;

    private final ContractionHierarchy hierarchy;
    private final int[] tails;
    private final int[] heads;
    private final float[] minutes;
    private final float[][] between;
    private int size;

    RepairBatch(Network network, int capacity) {
        hierarchy = network.hierarchy;
        toRepair = new Sweep(network.shortcuts.down, network.shortcuts.up, capacity);
        fromRepair = new Sweep(network.shortcuts.up, network.shortcuts.down, capacity);
        tails = new int[capacity];
        heads = new int[capacity];
        minutes = new float[capacity];
        between = new float[capacity][capacity];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    void add(int link, float newMinutes) {
        tails[size] = hierarchy.linkTail[link];
        heads[size] = hierarchy.linkHead[link];
        minutes[size++] = newMinutes;
    }

    /** Starts both sweeps; the caller then names their targets and runs them. */
    void prepare(float[] before) {
        findTimesBetweenRepairs(before);
        toRepair.reset(size);
        fromRepair.reset(size);
        // A path that uses earlier repairs is a path in the old network up to the first of them, or on from the last.
        for (int earlier = 0; earlier < size; earlier++) {
            toRepair.start(tails[earlier], earlier, 0);
            fromRepair.start(heads[earlier], earlier, minutes[earlier]);
            for (int lane = earlier + 1; lane < size; lane++) {
                toRepair.start(tails[earlier], lane, minutes[earlier] + between[earlier][lane]);
                fromRepair.start(heads[earlier], lane, minutes[lane] + between[lane][earlier] + minutes[earlier]);
            }
        }
    }

    /**
     * Leaves between[j][k] as the time from the head of j to the tail of k just before the later of the two is repaired:
     * Floyd–Warshall over the repairs, with each entry frozen once both its links are done.
     */
    private void findTimesBetweenRepairs(float[] before) {
        toRepair.reset(size);
        for (int lane = 0; lane < size; lane++) {
            toRepair.start(tails[lane], lane, 0);
            toRepair.target(heads[lane]);
        }
        toRepair.run(before);
        for (int lane = 0; lane < size; lane++) {
            System.arraycopy(toRepair.at(heads[lane]), 0, between[lane], 0, size);
        }
        for (int repaired = 0; repaired < size; repaired++) {
            for (int row = 0; row < size; row++) {
                float across = between[row][repaired] + minutes[repaired];
                if (row != repaired && across < Float.POSITIVE_INFINITY) {
                    MinPlus.relax(between[row], between[repaired], across, row < repaired ? repaired + 1 : 0, size);
                }
            }
        }
    }
}
