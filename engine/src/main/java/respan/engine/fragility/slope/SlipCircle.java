package respan.engine.fragility.slope;

/**
 * A circular slip surface, in metres. {@code exit} and {@code entry} are where its lower and upper ends meet the
 * ground.
 */
public record SlipCircle(double exit, double entry, double centreX, double centreY, double radius) {
    /** The bulge runs from 0, a straight line, to 1, where the arc enters the ground vertically. */
    static SlipCircle through(Slope slope, double exit, double entry, double bulge) {
        double rise = slope.groundAt(entry) - slope.groundAt(exit);
        double tilt = Math.atan2(rise, entry - exit);
        double halfAngle = bulge * (Math.PI / 2 - tilt);
        double radius = Math.hypot(entry - exit, rise) / 2 / Math.sin(halfAngle);
        double offset = radius * Math.cos(halfAngle);
        return new SlipCircle(
                exit,
                entry,
                (exit + entry) / 2 - offset * Math.sin(tilt),
                slope.groundAt(exit) + rise / 2 + offset * Math.cos(tilt),
                radius);
    }

    public double levelAt(double position) {
        return centreY - Math.sqrt(Math.max(0, radius * radius - Math.pow(position - centreX, 2)));
    }

    boolean isPossibleIn(Slope slope) {
        boolean underToe = exit >= 0 || levelAt(0) <= 1e-9;
        boolean aboveFirm = levelAt(Math.max(exit, Math.min(entry, centreX))) >= slope.firmLevel();
        return exit < slope.runMetres()
                && entry > Math.max(0, exit)
                && underToe
                && aboveFirm
                && slope.foundations().stream().limit(1).allMatch(this::spans)
                && slope.foundations().stream()
                        .filter(this::spans)
                        .allMatch(footing -> levelAt(footing.positionMetres())
                                <= slope.groundAt(footing.positionMetres()) - footing.depthMetres());
    }

    private boolean spans(Slope.Footing footing) {
        return footing.positionMetres() > exit && footing.positionMetres() < entry;
    }
}
