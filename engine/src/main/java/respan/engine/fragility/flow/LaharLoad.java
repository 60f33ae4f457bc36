package respan.engine.fragility.flow;

import java.util.function.ToDoubleFunction;

/** One lahar on one bridge: the limit states of Dagá et al., eqs. 3 and 5 to 12. In kN, metres and seconds. */
final class LaharLoad {
    /** The metres that the Chilean highway manual adds to the scour of the design flood. */
    private static final double SCOUR_MARGIN = 2;

    private final ToDoubleFunction<LaharInput> values;
    private final double depth;
    private final double clearance;
    private final double designDepth;
    private final ChannelFlow flow;
    private final double surfacePressure;
    private final double impactForce;
    private final double impactHeight;

    /**
     * A pier's or an abutment's two limit states.
     *
     * @param designScour also the depth of its foundation
     */
    record Support(double scour, double designScour, double overturningMoment, double resistingMoment) {
        boolean fails() {
            return scour >= designScour || overturningMoment >= resistingMoment;
        }
    }

    LaharLoad(ToDoubleFunction<LaharInput> values, double depth) {
        this.values = values;
        this.depth = depth;
        clearance = of(LaharInput.CLEARANCE);
        designDepth = Math.max(0, clearance - of(LaharInput.FREEBOARD));
        flow = ChannelFlow.manning(
                depth,
                of(LaharInput.FLOW_WIDTH_RATIO) * of(LaharInput.BRIDGE_LENGTH),
                Math.tan(Math.toRadians(of(LaharInput.SLOPE_DEGREES))),
                of(LaharInput.ROUGHNESS));
        surfacePressure = of(LaharInput.DRAG)
                * of(LaharInput.LAHAR_WEIGHT)
                / ChannelFlow.GRAVITY
                * flow.velocity()
                * flow.velocity();
        double stoneTonnes = of(LaharInput.GRAVEL_WEIGHT)
                / ChannelFlow.GRAVITY
                * Math.PI
                / 6
                * Math.pow(of(LaharInput.GRAVEL_DIAMETER), 3);
        impactForce = flow.velocity() * Math.sqrt(of(LaharInput.CONTACT_STIFFNESS) * stoneTonnes);
        impactHeight = of(LaharInput.IMPACT_HEIGHT_SHARE) * depth;
    }

    private double of(LaharInput input) {
        return values.applyAsDouble(input);
    }

    Support pier() {
        double width = of(LaharInput.PIER_WIDTH_SHARE) * of(LaharInput.BRIDGE_WIDTH);
        double blocked = of(LaharInput.DEBRIS_FACTOR) * of(LaharInput.DEBRIS_HEIGHT_SHARE);
        double withDebris = width * (blocked * of(LaharInput.DEBRIS_WIDTH_RATIO) + 1 - blocked);
        double scour = of(LaharInput.PIER_SHAPE_FACTOR)
                * of(LaharInput.ANGLE_FACTOR)
                * of(LaharInput.BED_FACTOR)
                * flow.pierScour(withDebris, of(LaharInput.FROUDE_EXPONENT));
        double designScour = 2
                        * of(LaharInput.PIER_GROUP_FACTOR)
                        * of(LaharInput.EMERGENCE_FACTOR)
                        * width
                        * Math.tanh(designDepth / width)
                + SCOUR_MARGIN;
        return support(width, scour, designScour, 1 / of(LaharInput.SPANS));
    }

    Support abutment(boolean withPiers) {
        double scour = Math.max(
                0,
                depth * (of(LaharInput.ABUTMENT_BED_FACTOR) * Math.pow(of(LaharInput.FLOW_WIDTH_RATIO), 6 / 7.0) - 1));
        double designScour = of(LaharInput.ABUTMENT_SHAPE_FACTOR) * designDepth + SCOUR_MARGIN;
        return support(
                of(LaharInput.ABUTMENT_THICKNESS), scour, designScour, 0.5 / (withPiers ? of(LaharInput.SPANS) : 1));
    }

    /**
     * Treats a pier or abutment as a wall as long as the bridge is wide, which tips about its base's downstream edge.
     */
    private Support support(double thickness, double scour, double designScour, double deckShare) {
        double exposed = Math.min(depth, clearance) + scour;
        double force = thickness * surfacePressure * exposed * exposed / (2 * (depth + scour));
        double overturning = force * (designScour - scour + 2 * exposed / 3)
                + (impactHeight < clearance ? impactForce * (designScour + impactHeight) : 0);
        double width = of(LaharInput.BRIDGE_WIDTH);
        double weight = deckShare * deckWeight()
                + of(LaharInput.CONCRETE_WEIGHT) * thickness * width * (clearance + designScour);
        return new Support(scour, designScour, overturning, weight * width / 2);
    }

    /** The sideways force on the deck over the friction that holds it. */
    double slidingRatio() {
        double road = clearance + of(LaharInput.GIRDER_DEPTH) + of(LaharInput.SLAB_THICKNESS);
        double wetTop = Math.max(clearance, Math.min(depth, road));
        double force =
                of(LaharInput.BRIDGE_LENGTH) * surfacePressure * (wetTop * wetTop - clearance * clearance) / (2 * depth)
                        + (impactHeight >= clearance && impactHeight <= road ? impactForce : 0);
        return force / (of(LaharInput.FRICTION) * deckWeight());
    }

    private double deckWeight() {
        return of(LaharInput.BRIDGE_LENGTH)
                * of(LaharInput.BRIDGE_WIDTH)
                * (of(LaharInput.CONCRETE_WEIGHT) * of(LaharInput.SLAB_THICKNESS) + of(LaharInput.GIRDER_WEIGHT));
    }
}
