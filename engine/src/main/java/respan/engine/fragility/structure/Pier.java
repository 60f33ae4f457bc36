package respan.engine.fragility.structure;

/** One column, or a bent of equal ones side by side under a cap beam. */
public record Pier(Section section, double heightMetres, int columns, double capWeightKn) {
    private static final double CONCRETE_KN_A_CUBIC_METRE = 25;

    double columnsWeightKn() {
        return columns * section.area() * heightMetres * CONCRETE_KN_A_CUBIC_METRE;
    }

    /** The weight lumped at the top: the cap and the upper half of the columns. */
    double topWeightKn() {
        return capWeightKn + columnsWeightKn() / 2;
    }

    /** A bent sways across the bridge as a frame, in double curvature; all else is a cantilever. */
    double shearSpanMetres(Direction direction) {
        return columns > 1 && direction == Direction.TRANSVERSE ? heightMetres / 2 : heightMetres;
    }
}
