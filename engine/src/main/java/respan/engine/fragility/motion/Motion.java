package respan.engine.fragility.motion;

/** A ground motion: two horizontal components that act at once, and the scale factor on both. */
public record Motion(Accelerogram along, Accelerogram across, double scale) {
    /** Scaled so that the geometric mean of the two peaks, which is what ground-motion models predict, is this PGA. */
    public static Motion withPeak(Accelerogram along, Accelerogram across, double pga) {
        return new Motion(along, across, pga / Math.sqrt(along.peak() * across.peak()));
    }
}
