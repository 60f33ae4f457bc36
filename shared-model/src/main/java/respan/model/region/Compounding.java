package respan.model.region;

import java.util.Map;
import respan.model.damage.Condition;

/**
 * Cumulative damage: how a region's events build on each other. No default is a published value. The scour factors are
 * the change that scour makes to the PGA that closes the derived gehl-msssc bridge, capped at 1; the rest are
 * assumptions.
 *
 * @param weakening the factor on seismic medians under each prior condition, for classes with no curves of their own
 *     for it
 * @param floodGapDays readings at a bridge that are no further apart than this are one flood
 */
public record Compounding(Map<Condition, Double> weakening, double floodGapDays) {
    public static final Compounding DEFAULTS = new Compounding(
            Map.of(
                    Condition.SCOUR_MINOR,
                    1.0,
                    Condition.SCOUR_SIGNIFICANT,
                    0.79,
                    Condition.SHEAR_KEYS_BROKEN,
                    0.8,
                    Condition.SHAKEN_SLIGHT,
                    0.95,
                    Condition.SHAKEN_MODERATE,
                    0.85,
                    Condition.SHAKEN_EXTENSIVE,
                    0.7),
            3);

    public Compounding {
        weakening = Condition.factors(weakening);
    }
}
