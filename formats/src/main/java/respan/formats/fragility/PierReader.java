package respan.formats.fragility;

import java.util.List;
import java.util.stream.Stream;
import respan.engine.fragility.structure.Pier;
import respan.engine.fragility.structure.Section;
import respan.formats.text.Decimals;
import respan.model.Labelled;

/** Reads the columns of a pier. Sizes are in metres, bars and ties in millimetres, and strengths in MPa. */
final class PierReader {
    static final String FORMULAS =
            "Pier capacities are the mean values of EN 1998-3, Annex A; the plastic hinge's length, the shear carried by round hoops"
                    + " and the spalling strains were not checked against their sources";

    private static final double MM = 0.001;

    private enum Shape implements Labelled {
        CIRCULAR,
        RECTANGULAR,
        WALL,
        HOLLOW
    }

    private PierReader() {}

    static List<Pier> read(Parameters pier, int count) {
        Section section = section(pier);
        int columns = pier.has("columns") ? pier.field("columns").integer(1, 20) : pier.assume("columns", 1, "1");
        double capWeight = pier.number("capWeight", 0, 1e5, "kN", 0);
        return pier.each("height", count, 1, 200, "m").stream()
                .map(height -> new Pier(section, height, columns, capWeight))
                .toList();
    }

    private static Section section(Parameters pier) {
        Shape shape = pier.required("shape").choice(Shape.class);
        // An inventory may mix shapes, so the sizes of other shapes must not be warned of as unknown.
        Stream.of("diameter", "width", "thickness", "wall").forEach(pier::field);
        boolean round =
                shape == Shape.CIRCULAR || (shape == Shape.HOLLOW && pier.has("diameter") && !pier.has("width"));
        double width = pier.number(round ? "diameter" : "width", 0.25, 40, "m");
        double thickness = round ? width : pier.number("thickness", 0.25, 40, "m");
        double wall = shape == Shape.HOLLOW ? pier.number("wall", 0.1, Math.min(width, thickness) * 0.45, "m") : 0;
        Section section = new Section(
                round,
                width,
                thickness,
                wall,
                pier.number("cover", 0.005, 0.2, "m", 0.04),
                pier.number("concrete", 10, 80, "MPa"),
                new Section.Bars(
                        pier.required("bars").integer(4, 5000),
                        MM * pier.number("barDiameter", 6, 60, "mm"),
                        pier.number("steel", 150, 900, "MPa"),
                        pier.number("hardening", 1, 2, "ultimate over yield strength", 1.25),
                        pier.number("steelStrain", 0.02, 0.25, "at rupture", 0.09)),
                new Section.Ties(
                        MM * pier.number("tieDiameter", 4, 40, "mm"),
                        pier.number("tieSpacing", 0.045, 1, "m"),
                        !pier.has("legSpacing") && round && wall == 0
                                ? width
                                : pier.number("legSpacing", 0.08, 40, "m", 0.4),
                        pier.has("tieSteel")
                                ? pier.number("tieSteel", 150, 900, "MPa")
                                : pier.assume("tieSteel", pier.field("steel").number(), "as the bars'")));
        if (2.5 * section.barInset() > (wall > 0 ? wall : Math.min(width, thickness))) {
            throw pier.field("cover")
                    .error("the cover, ties and bars leave the section no core", "Check them against its size");
        }
        if (section.steelRatio() > 0.08 || section.steelRatio() < 0.0005) {
            throw pier.field("bars")
                    .error(
                            "the bars make up " + Decimals.significant(100 * section.steelRatio(), 2)
                                    + " % of the section",
                            "Give the count in one column, for 0.05 to 8 %");
        }
        return section;
    }
}
