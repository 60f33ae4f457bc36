package respan.engine.hazard;

import respan.model.event.Intensity;

/**
 * The spatial correlation of within-event residuals: Jayaram and Baker (2009), Earthquake Engineering and Structural
 * Dynamics 38, for ground whose vs30 is not clustered.
 *
 * <p>At h km it is exp(−3h / range). The range is 8.5 km for PGA, 13.66 km for SA(0.3) and 25.7 km for SA(1.0).
 */
public final class SpatialCorrelation {
    private SpatialCorrelation() {}

    static double rangeKm(Intensity intensity) {
        return switch (intensity) {
            case PGA -> 8.5;
            case SA03 -> 8.5 + 17.2 * 0.3;
            case SA10 -> 22.0 + 3.7;
            case DISCHARGE, DEPTH, VELOCITY -> 0;
        };
    }

    public static double at(double distanceKm, double rangeKm) {
        return Math.exp(-3 * distanceKm / rangeKm);
    }
}
