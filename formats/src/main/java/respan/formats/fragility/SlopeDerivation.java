package respan.formats.fragility;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Observation;
import respan.engine.fragility.slope.SlipCircle;
import respan.engine.fragility.slope.Slope;
import respan.engine.fragility.slope.SlopeReliability;
import respan.formats.plot.Axis;
import respan.formats.plot.Chart;
import respan.formats.text.Decimals;
import respan.model.Notes;
import respan.model.damage.DamageState;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** A curve in PGA for a deep slip under an abutment, by the method of Gehl and D'Ayala. */
final class SlopeDerivation {
    private static final List<Double> LEVELS =
            IntStream.rangeClosed(1, 20).mapToObj(tenths -> tenths / 10.0).toList();

    /** A chance of failure with no shaking above this is reported, since a lognormal curve starts from 0 and hides it. */
    private static final double NOTABLE_STATIC_CHANCE = 0.001;

    private SlopeDerivation() {}

    static Derivation derive(Request request) {
        Notes warnings = new Notes();
        Parameters description = request.description(warnings);
        String id = request.id(description);
        FitMethod method = request.method(description, FitMethod.LEAST_SQUARES);
        List<Double> levels = description.has("pga") ? description.rising("pga", 0.001, 5, "g") : LEVELS;
        Slope slope = slope(description);
        List<String> assumptions = new ArrayList<>(description.assumptions());
        description.finish();
        assumptions.add(
                "A slip is a factor of safety below 1 under a steady sideways force, and counts as complete; beta holds the spread of soil strength alone, not that of the shaking. "
                        + ModelFile.HAZUS_REPAIRS);

        List<SlopeReliability> worst = request.workload()
                .map(
                        "levels",
                        levels.size() + 1,
                        level -> SlopeReliability.of(slope, level == 0 ? 0 : levels.get(level - 1)));
        SlopeReliability atRest = worst.get(0);
        if (atRest.failureChance() > NOTABLE_STATIC_CHANCE) {
            assumptions.add("The slope has a chance of " + Decimals.significant(atRest.failureChance(), 2)
                    + " to fail with no shaking, which the curve leaves out");
        }
        worst.stream()
                .filter(level -> level.isAtEdge(slope) && level.failureChance() < 0.99)
                .forEach(level -> warnings.add(
                        "The least reliable circle reaches the edge of the search, so a longer slip may be likelier",
                        Decimals.significant(level.pga()) + " g"));
        StateFit curve = StateFit.fit(
                        "slope failure",
                        worst.stream()
                                .skip(1)
                                .map(level -> new Observation(level.pga(), 1, level.failureChance()))
                                .toList(),
                        method,
                        warnings)
                .withoutBand();
        String model = new ModelFile(
                        EventType.EARTHQUAKE,
                        Intensity.PGA,
                        "Derived with Respan by the method of Gehl & D'Ayala, multi-hazard fragility functions for bridges, section 4.2")
                .states(id, assumptions, List.of(curve), List.of(ModelFile.usual(DamageState.COMPLETE)))
                .text();

        Table points = new Table(
                "pga", "safety_factor", "reliability_index", "p_failure", "centre_x_m", "centre_y_m", "radius_m");
        worst.forEach(level -> points.add(
                level.pga(),
                level.safetyFactor(),
                level.index(),
                level.failureChance(),
                level.circle().centreX(),
                level.circle().centreY(),
                level.circle().radius()));
        SlopeReliability nearMedian = Collections.min(
                worst.subList(1, worst.size()), Comparator.comparingDouble(level -> Math.abs(level.index())));
        return new Derivation(method, assumptions, warnings)
                .show(
                        "atRest",
                        new Table("safety_factor", "reliability_index", "p_failure")
                                .add(atRest.safetyFactor(), atRest.index(), atRest.failureChance()))
                .curves(List.of(curve))
                .file("points.csv", points.csv())
                .file(
                        "curves.svg",
                        Chart.svg(List.of(
                                CurveCharts.cumulative(
                                        id + ": chance of a slip", CurveCharts.label(Intensity.PGA), List.of(curve)),
                                section(slope, List.of(atRest, nearMedian)))))
                .file(ModelFile.NAME, model);
    }

    private static Slope slope(Parameters description) {
        double height = description.number("height", 0.5, 200, "m");
        double run = description.number("run", 0.1, 2000, "m from the toe to the crest");
        if (description.groups("layers").isEmpty()) {
            throw description.required("layers").error("there are no layers", "List the soils from the crest down");
        }
        Slope slope = new Slope(
                height,
                run,
                description.groups("layers").stream()
                        .map(SlopeDerivation::layer)
                        .toList(),
                description.groups("foundations").stream()
                        .map(footing -> new Slope.Footing(
                                footing.number("position", -2000, 4000, "m from the toe, uphill"),
                                footing.number("depth", 0, 200, "m below the ground")))
                        .toList(),
                description.number("correlation", -0.99, 0.99, "of cohesion and friction", -0.4),
                description.number("seismicFactor", 0.1, 1.5, "of the PGA, as a steady force", 0.5));
        if (slope.firmLevel() > 0) {
            throw description
                    .field("layers")
                    .error("the layers end above the toe", "Make their thicknesses add up to the height at least");
        }
        return slope;
    }

    private static Slope.Layer layer(Parameters soil) {
        double cohesion = soil.number("cohesion", 0, 2000, "kPa");
        double friction = soil.number("friction", 0, 55, "degrees");
        Slope.Layer layer = new Slope.Layer(
                soil.number("thickness", 0.1, 500, "m"),
                soil.number("weight", 8, 30, "kN/m3"),
                soil.number("poreRatio", 0, 0.9, "pore pressure over overburden", 0),
                cohesion,
                soil.number("cohesionSd", 0, cohesion, "kPa", 0.3 * cohesion),
                friction,
                soil.number("frictionSd", 0, friction, "degrees", 0.1 * friction));
        if (layer.cohesionSd() + layer.frictionSd() == 0) {
            throw soil.field("cohesionSd")
                    .error(
                            "the layer has no strength, or none that is uncertain",
                            "Give its cohesion or its friction a value and a standard deviation");
        }
        return layer;
    }

    /** The slope's cross-section with its slip circles, at the same scale on both axes. */
    private static Chart section(Slope slope, List<SlopeReliability> slips) {
        double left = Math.min(
                        0,
                        slips.stream()
                                .mapToDouble(slip -> slip.circle().exit())
                                .min()
                                .orElseThrow())
                - 2;
        double right = Math.max(
                        slope.runMetres(),
                        slips.stream()
                                .mapToDouble(slip -> slip.circle().entry())
                                .max()
                                .orElseThrow())
                + 2;
        double aspect = (double) Chart.WIDTH / Chart.HEIGHT;
        double width = Math.max(right - left, (slope.heightMetres() - slope.firmLevel() + 2) * aspect);
        Chart chart = new Chart(
                "The least reliable circles (m)",
                "distance from the toe (m)",
                Axis.between(left, left + width),
                Axis.between(slope.firmLevel() - 1, slope.firmLevel() - 1 + width / aspect));
        chart.line("ground", chart.trace(slope::groundAt), Chart.BLACK, false);
        double level = slope.heightMetres();
        for (Slope.Layer layer : slope.layers()) {
            level -= layer.thicknessMetres();
            chart.line(
                    "",
                    List.of(
                            new Chart.Point(level > 0 ? slope.runMetres() * level / slope.heightMetres() : left, level),
                            new Chart.Point(left + width, level)),
                    Chart.BLACK,
                    true);
        }
        slope.foundations().stream()
                .filter(footing -> footing.positionMetres() > left && footing.positionMetres() < left + width)
                .forEach(footing -> {
                    double ground = slope.groundAt(footing.positionMetres());
                    chart.line(
                            "",
                            List.of(
                                    new Chart.Point(footing.positionMetres(), ground),
                                    new Chart.Point(footing.positionMetres(), ground - footing.depthMetres())),
                            Chart.GREEN,
                            false);
                });
        for (int slip = 0; slip < slips.size(); slip++) {
            SlipCircle circle = slips.get(slip).circle();
            chart.line(
                    "at " + Decimals.significant(slips.get(slip).pga()) + " g",
                    IntStream.rangeClosed(0, 60)
                            .mapToObj(step -> circle.exit() + (circle.entry() - circle.exit()) * step / 60)
                            .map(position -> new Chart.Point(position, circle.levelAt(position)))
                            .toList(),
                    slip,
                    false);
        }
        return chart;
    }
}
