package respan.engine.fragility.flow;

/** Uniform flow in a rectangular channel, in metres and seconds. */
record ChannelFlow(double depth, double velocity) {
    static final double GRAVITY = 9.80665;
    static final double HEC18_FROUDE_EXPONENT = 0.43;

    static ChannelFlow manning(double depth, double width, double slope, double roughness) {
        return new ChannelFlow(
                depth, Math.pow(width * depth / (width + 2 * depth), 2 / 3.0) * Math.sqrt(slope) / roughness);
    }

    /**
     * HEC-18's local pier scour with every factor K equal to 1. The Froude exponent is a parameter because Dagá et al.
     * print a different one.
     */
    double pierScour(double pierWidth, double froudeExponent) {
        return 2
                * depth
                * Math.pow(pierWidth / depth, 0.65)
                * Math.pow(velocity / Math.sqrt(GRAVITY * depth), froudeExponent);
    }
}
