package respan.engine.network;

/**
 * The min-plus inner loops of every search: target[i] = min(target[i], source[i] + time). They use plain float arrays
 * and one index, so that Java 17's compiler vectorises them. An instance collects the source rows offered for one
 * target and applies them four to a pass, which saves loads and stores.
 */
final class MinPlus {
    private final float[][] sources = new float[4][];
    private final float[] offsets = new float[4];
    private float[] target = {};
    private int length;
    private int gathered;

    /** Times are never negative or NaN, so their bits order as integers do; that spares Math.min's special cases. */
    static float least(float first, float second) {
        return Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(first), Float.floatToRawIntBits(second)));
    }

    static float leastSum(float[] first, float[] second, int length) {
        float least = Float.POSITIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            least = Math.min(least, first[i] + second[i]);
        }
        return least;
    }

    /** The first index, from {@code from} on, at which the sum is below a bound; the length if there is none. */
    static int firstSumBelow(float[] first, float[] second, float bound, int from, int length) {
        for (int i = from; i < length; i++) {
            if (first[i] + second[i] < bound) {
                return i;
            }
        }
        return length;
    }

    static void relax(float[] target, float[] source, float minutes, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = Math.min(target[i], source[i] + minutes);
        }
    }

    void begin(float[] row, int rowLength) {
        target = row;
        length = rowLength;
    }

    void offer(float[] source, float minutes) {
        if (minutes < Float.POSITIVE_INFINITY) {
            sources[gathered] = source;
            offsets[gathered++] = minutes;
            if (gathered == sources.length) {
                finish();
            }
        }
    }

    void finish() {
        if (gathered == 4) {
            relax(
                    target,
                    sources[0],
                    offsets[0],
                    sources[1],
                    offsets[1],
                    sources[2],
                    offsets[2],
                    sources[3],
                    offsets[3],
                    length);
        } else if (gathered >= 2) {
            relax(target, sources[0], offsets[0], sources[1], offsets[1], length);
        }
        if (gathered % 2 == 1) {
            relax(target, sources[gathered - 1], offsets[gathered - 1], 0, length);
        }
        gathered = 0;
    }

    private static void relax(float[] target, float[] a, float toA, float[] b, float toB, int length) {
        for (int i = 0; i < length; i++) {
            target[i] = Math.min(target[i], Math.min(a[i] + toA, b[i] + toB));
        }
    }

    private static void relax(
            float[] target,
            float[] a,
            float toA,
            float[] b,
            float toB,
            float[] c,
            float toC,
            float[] d,
            float toD,
            int length) {
        for (int i = 0; i < length; i++) {
            target[i] =
                    Math.min(target[i], Math.min(Math.min(a[i] + toA, b[i] + toB), Math.min(c[i] + toC, d[i] + toD)));
        }
    }
}
