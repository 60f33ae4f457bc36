package respan.engine.fragility.slope;

import java.util.ArrayList;
import java.util.List;

/** Bishop's simplified method on one circle, with a horizontal seismic force at each slice's centre of weight. */
final class Bishop {
    /**
     * A floor on the method's divisor m-alpha, which can approach 0 near the toe and give a slice unbounded strength.
     */
    private static final double LEAST_DIVISOR = 0.2;

    /**
     * A slice and the tilt of its base.
     *
     * @param effectiveWeight in kN a metre, less the uplift of the pore water
     * @param layer at its base
     */
    private record Slice(double effectiveWeight, double sine, double cosine, int layer) {}

    private final Slope slope;
    private final List<Slice> slices = new ArrayList<>();
    private final double width;
    private final double driving;

    Bishop(Slope slope, SlipCircle circle, double pga, int sliceCount) {
        this.slope = slope;
        width = (circle.entry() - circle.exit()) / sliceCount;
        double moment = 0;
        for (int slice = 0; slice < sliceCount; slice++) {
            double position = circle.exit() + (slice + 0.5) * width;
            double base = circle.levelAt(position);
            double weight = 0;
            double layerTop = slope.heightMetres();
            int baseLayer = 0;
            for (int layer = 0; layer < slope.layers().size() && layerTop > base; layer++) {
                double layerBottom = layerTop - slope.layers().get(layer).thicknessMetres();
                double upper = Math.min(layerTop, slope.groundAt(position));
                double lower = Math.max(layerBottom, base);
                double part = Math.max(0, upper - lower)
                        * width
                        * slope.layers().get(layer).weight();
                weight += part;
                moment += part
                        * (position
                                - circle.centreX()
                                + slope.seismicFactor() * pga * (circle.centreY() - (upper + lower) / 2));
                baseLayer = layer;
                layerTop = layerBottom;
            }
            slices.add(new Slice(
                    weight * (1 - slope.layers().get(baseLayer).poreRatio()),
                    (position - circle.centreX()) / circle.radius(),
                    (circle.centreY() - base) / circle.radius(),
                    baseLayer));
        }
        driving = moment / circle.radius();
    }

    /** The factor of safety at the mean strengths. */
    double safetyFactor() {
        return safetyFactor(-1, 0, 0);
    }

    /**
     * The mean-value first-order second-moment index of ln FS. Layers are independent of each other. It is infinite where
     * nothing drives the slip.
     */
    double reliabilityIndex() {
        if (driving <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double nudge = 0.01;
        double logSafety = Math.log(safetyFactor());
        double variance = 0;
        for (int layer = 0; layer < slope.layers().size(); layer++) {
            double byCohesion = Math.log(safetyFactor(layer, nudge, 0) / safetyFactor(layer, -nudge, 0)) / (2 * nudge);
            double byFriction = Math.log(safetyFactor(layer, 0, nudge) / safetyFactor(layer, 0, -nudge)) / (2 * nudge);
            variance += byCohesion * byCohesion
                    + byFriction * byFriction
                    + 2 * slope.correlation() * byCohesion * byFriction;
        }
        return logSafety / Math.sqrt(Math.max(variance, 1e-12));
    }

    /** The factor of safety with one layer's strengths moved by so many standard deviations. */
    private double safetyFactor(int moved, double cohesionDeviate, double frictionDeviate) {
        double[] cohesions = new double[slope.layers().size()];
        double[] frictions = new double[cohesions.length];
        for (int index = 0; index < cohesions.length; index++) {
            Slope.Layer layer = slope.layers().get(index);
            cohesions[index] = layer.cohesionKpa() + (index == moved ? cohesionDeviate * layer.cohesionSd() : 0);
            frictions[index] = Math.tan(Math.toRadians(
                    layer.frictionDegrees() + (index == moved ? frictionDeviate * layer.frictionSd() : 0)));
        }
        double factor = 1;
        for (int round = 0; round < 200; round++) {
            double resisting = 0;
            for (Slice slice : slices) {
                double friction = frictions[slice.layer()];
                double divisor = slice.cosine() + slice.sine() * friction / factor;
                resisting += (cohesions[slice.layer()] * width + slice.effectiveWeight() * friction)
                        / (slice.sine() < 0 ? Math.max(LEAST_DIVISOR, divisor) : divisor);
            }
            double last = factor;
            factor = resisting / driving;
            if (Math.abs(factor - last) < 1e-9 * factor) {
                break;
            }
        }
        return factor;
    }
}
