package respan.formats.fragility;

import java.util.ArrayList;
import java.util.List;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.flow.ScourTrials;
import respan.engine.fragility.flow.Variable;
import respan.formats.plot.Chart;
import respan.formats.text.Decimals;
import respan.model.Notes;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Curves in discharge for three depths of pier scour, by the method of Gehl and D'Ayala. */
final class ScourDerivation {
    private static final String PUBLISHED = "gehl-scour";

    private ScourDerivation() {}

    static Derivation derive(Request request) {
        Notes warnings = new Notes();
        Parameters description = request.description(warnings);
        String id = request.id(description);
        FitMethod method = request.method(description, FitMethod.MAXIMUM_LIKELIHOOD);
        int count = description.field("trials").orElse(field -> field.integer(100, 500_000), 10_000);
        List<Double> limits = description.limits("scourDepths", 50, List.of(1.0, 3.6, 5.1));
        List<Double> flow = description.limits("flowDepths", 100, List.of(0.01, 20.0));
        ScourTrials river = new ScourTrials(
                // Flow depths are sampled log-uniformly, since the three medians lie powers of ten apart.
                share -> flow.get(0) * Math.pow(flow.get(1) / flow.get(0), share),
                RandomVariableReader.read(description.required("pierWidth"), 0.1, 50, "m"),
                RandomVariableReader.read(description.required("channelWidth"), 1, 50_000, "m"),
                List.of(
                        variable(description, "noseFactor", 0.5, 2, share -> 1, "1"),
                        variable(description, "angleFactor", 1, 5, Variable.uniform(1, 1.5), "uniform from 1 to 1.5"),
                        variable(description, "bedFactor", 0.5, 2, Variable.normal(1.1, 0.055), "normal (1.1, 0.055)"),
                        variable(description, "armourFactor", 0.4, 1, share -> 1, "1")),
                variable(
                        description,
                        "roughness",
                        0.002,
                        1,
                        Variable.lognormal(0.025, 0.275),
                        "lognormal (0.025, 0.275)"),
                variable(description, "slope", 1e-6, 1, Variable.lognormal(0.02, 0.5), "lognormal (0.02, 0.5)"));
        List<String> assumptions = new ArrayList<>(description.assumptions());
        description.finish();
        assumptions.add(
                "The channel is rectangular, and only local scour at a pier counts; losses and repair times are those of "
                        + PUBLISHED);

        List<ScourTrials.Trial> trials = river.run(count, request.workload());
        // Each curve has its own beta, as in the paper; they are too far apart to cross except near 0 or 1.
        List<StateFit> curves = limits.stream()
                .map(limit -> StateFit.fit(
                        Decimals.significant(limit) + " m", ScourTrials.observe(trials, limit), method, warnings))
                .toList();
        String model = new ModelFile(
                        EventType.FLOOD,
                        Intensity.DISCHARGE,
                        "Derived with Respan by the method of Gehl & D'Ayala, multi-hazard fragility functions for bridges, section 4.3")
                .states(
                        id,
                        assumptions,
                        curves,
                        ModelFile.shipped(PUBLISHED).modes().toList())
                .text();

        Chart chart = CurveCharts.cumulative(
                id + ": chance of each depth of scour", CurveCharts.label(Intensity.DISCHARGE), curves);
        List<StateFit> shown = new ArrayList<>(curves);
        for (int state = 0; state < curves.size(); state++) {
            StateFit published = StateFit.published(
                    PUBLISHED, state, List.of("1", "3.6", "5.1").get(state) + " m");
            chart.line(published.name(), chart.trace(published.curve()::at), state, true);
            shown.add(published);
        }
        Table points = new Table("discharge", "flow_depth_m", "scour_m");
        trials.forEach(trial -> points.add(trial.discharge(), trial.depthMetres(), trial.scourMetres()));
        return new Derivation(method, assumptions, warnings)
                .curves(shown)
                .file("points.csv", points.csv())
                .file("curves.svg", Chart.svg(List.of(chart)))
                .file(ModelFile.NAME, model);
    }

    /** The fallbacks are the paper's Table 2. */
    private static Variable variable(
            Parameters description, String name, double least, double most, Variable papers, String shown) {
        return description.has(name)
                ? RandomVariableReader.read(description.field(name), least, most, "no unit")
                : description.assume(name, papers, shown + ", as in the paper");
    }
}
