package respan.engine.damage;

import respan.engine.statistics.Normal;
import respan.engine.statistics.Simpson;

/**
 * Local pier scour by HEC-18 (Richardson and Davis 1995), in a rectangular channel that follows Manning's equation,
 * with the uncertain factors of Gehl and D'Ayala's Table 2.
 *
 * <p>Units: metres and seconds. HEC-18's upper limits on the scour at round-nosed piers are not applied.
 */
final class Hec18 {
    private static final double GRAVITY = 9.80665;
    private static final double WORST_ANGLE_FACTOR = 1.5;
    private static final double BED_FACTOR = 1.1;
    private static final double BED_FACTOR_SD = 0.055;

    record Flow(double depth, double velocity) {}

    private Hec18() {}

    /** The scour depth with every correction factor K equal to 1. */
    static double scourDepth(double pierWidth, Flow flow) {
        return flow.depth() == 0
                ? 0
                : 2
                        * Math.pow(pierWidth, 0.65)
                        * Math.pow(flow.depth(), 0.35)
                        * Math.pow(flow.velocity() / Math.sqrt(GRAVITY * flow.depth()), 0.43);
    }

    /** The chance that K2 K3 exceeds a value; K2, for the angle of attack, is uniform from 1 to 1.5, and K3 is normal. */
    static double chanceFactorsExceed(double value) {
        return Simpson.integrate(
                        angle -> Normal.cdf((BED_FACTOR - value / angle) / BED_FACTOR_SD), 1, WORST_ANGLE_FACTOR, 10)
                / (WORST_ANGLE_FACTOR - 1);
    }

    /** Uniform flow at a depth. {@code conveyance} is √slope over Manning's roughness. */
    static Flow atDepth(double depth, double width, double conveyance) {
        return new Flow(depth, conveyance * Math.pow(width * depth / (width + 2 * depth), 2 / 3.0));
    }

    static Flow atDischarge(double discharge, double width, double conveyance) {
        // Fixed-point iteration on Manning's equation. The depth rises to its limit, so the loop ends.
        double scale = Math.pow(discharge / conveyance, 0.6) / width;
        double depth = 0;
        for (double last = -1; depth - last > 1e-10 * depth; ) {
            last = depth;
            depth = scale * Math.pow(width + 2 * depth, 0.4);
        }
        return atDepth(depth, width, conveyance);
    }
}
