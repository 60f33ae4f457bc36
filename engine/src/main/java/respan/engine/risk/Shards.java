package respan.engine.risk;

import respan.engine.network.Network;
import respan.model.region.Region;

/** A study's samples, divided into consecutive shards of nearly equal size. */
record Shards(int samples, int count) {
    private static final int MOST = 2000;

    /**
     * A few seconds of one core. A sample's work is counted as its bridges plus a tenth of its origin-destination
     * pairs.
     */
    private static final int WORK_A_SHARD = 50_000;

    /** At least {@code least} shards, unless there are fewer samples, and more for a large study. */
    static Shards of(int samples, int least, Region region, Network network) {
        long work = (long) samples * (region.inventory().bridges().size() + network.pairCount() / 10);
        return new Shards(samples, (int) Math.min(Math.min(samples, MOST), Math.max(least, work / WORK_A_SHARD)));
    }

    /** The shard's first sample, which is one past the last of the shard before. */
    int first(int shard) {
        return (int) ((long) samples * shard / count);
    }

    /**
     * Stratified sampling: a number from 0 to 1 in this sample's own slice of its shard. Shards stay independent, so
     * their spread still gives the standard error.
     */
    double stratum(int shard, int sample, double uniform) {
        return (sample - first(shard) + uniform) / (first(shard + 1) - first(shard));
    }
}
