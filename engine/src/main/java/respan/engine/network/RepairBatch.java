package respan.engine.network;

/**
 * Finds what a sequence of repairs does to travel times, for many repairs at once. The batching is our own.
 *
 * <p>A repair only makes a link faster. When link k, from u to v, drops to time w, a trip from s to t takes the lesser
 * of its time so far and d(s, u) + w + d(v, t), where d is the shortest time after repairs 0 to k − 1. Finding d anew
 * for each repair would customize the hierarchy every time. Instead, all searches run on the network as it was before
 * the batch, with one lane (array column) for each repair. A first {@link Sweep} finds the times between the repaired
 * links, and Floyd–Warshall over that small table adds the effect of earlier repairs. Two more sweeps, started from the
 * table, give d(s, u) and w + d(v, t) in every lane. {@link DelayedPairs} then takes each pair through the lanes in
 * order, so Q is exact after every repair.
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

    /** Gives both sweeps their sources, using the arc times before the batch. The caller adds targets and runs them. */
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
