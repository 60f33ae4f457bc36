package respan.engine.fragility.structure;

import java.util.stream.IntStream;

/**
 * The peak demand on one part of a bridge in one time history.
 *
 * @param number from 1, along the bridge
 * @param ratios peak demand over median capacity for each of the part's modes in Gehl and D'Ayala's Table 1, mildest
 *     first
 * @param shearRatio the same for a pier's shear, which counts as every mode at once; 0 for other parts
 */
public record Demand(Part part, int number, double[] ratios, double shearRatio) {
    public enum Part {
        PIER,
        ABUTMENT_PILES,
        ABUTMENT_BACKFILL,
        BEARING,
        SHEAR_KEYS,
        /** Not in the table. Without it, a foundation that gives way after scour would only seem to protect its pier. */
        FOUNDATION
    }

    double worstModeRatio() {
        return ratios[ratios.length - 1];
    }

    Demand envelope(Demand other) {
        double[] worse = IntStream.range(0, ratios.length)
                .mapToDouble(mode -> Math.max(ratios[mode], other.ratios[mode]))
                .toArray();
        return new Demand(part, number, worse, Math.max(shearRatio, other.shearRatio));
    }
}
