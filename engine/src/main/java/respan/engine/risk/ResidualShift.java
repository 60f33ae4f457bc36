package respan.engine.risk;

import java.util.Arrays;
import respan.engine.hazard.CorrelatedField;

/**
 * Importance sampling of shaking residuals by a shift of their mean. Residuals that are high at all bridges at once
 * cause most of a small network's worst losses. So in some draws the independent normal values are moved in the
 * direction that raises the residuals' sum fastest. Immutable.
 */
final class ResidualShift {
    private static final double FAVOURED_SHARE = 0.6;
    private static final double SHIFT = 1.5;

    /** A usual ratio of the between-event sigma to the within-event one. It affects only the sampling error. */
    private static final double BETWEEN_OVER_WITHIN = 0.5;

    /** With more bridges there is no shift: their residuals average out, and the direction is slow to find. */
    private static final int MOST_BRIDGES = 200;

    /** A unit vector: a part for each bridge's deviate, and the last for the between-event one. */
    private final double[] direction;

    ResidualShift(CorrelatedField field, int bridges) {
        direction = new double[bridges > MOST_BRIDGES ? 0 : bridges + 1];
        Arrays.setAll(direction, deviate -> {
            if (deviate == bridges) {
                return BETWEEN_OVER_WITHIN * bridges;
            }
            double[] effect = new double[bridges];
            effect[deviate] = 1;
            field.correlate(effect);
            return Arrays.stream(effect).sum();
        });
        double length =
                Math.sqrt(Arrays.stream(direction).map(part -> part * part).sum());
        Arrays.setAll(direction, deviate -> direction[deviate] / length);
    }

    /** Shifts the deviates in place if the uniform number says so, and returns the draw's likelihood ratio. */
    double apply(double[] deviates, double uniform) {
        double along = 0;
        for (int i = 0; i < direction.length; i++) {
            deviates[i] += uniform < FAVOURED_SHARE ? SHIFT * direction[i] : 0;
            along += deviates[i] * direction[i];
        }
        return direction.length == 0
                ? 1
                : 1 / (1 - FAVOURED_SHARE + FAVOURED_SHARE * Math.exp(SHIFT * (along - SHIFT / 2)));
    }
}
