package respan.formats.fragility;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Observation;
import respan.engine.fragility.flow.LaharInput;
import respan.engine.fragility.flow.LaharTrials;
import respan.engine.fragility.flow.Variable;
import respan.formats.plot.Chart;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.model.Notes;
import respan.model.damage.DamageState;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Curves in lahar depth for a population of bridges, or for one, by the method of Dagá et al. */
final class LaharDerivation {
    private static final String DEFAULTS = "lahar-defaults.yaml";
    private static final int MOST_DEPTHS = 1000;

    private LaharDerivation() {}

    static Derivation derive(Request request) {
        Notes warnings = new Notes();
        Parameters description = request.description(warnings);
        String id = request.id(description);
        FitMethod method = request.method(description, FitMethod.MAXIMUM_LIKELIHOOD);
        Boolean piers = description.field("piers").orNull(Field::bool);
        int trials = description.field("trials").orElse(field -> field.integer(10, 10_000_000), 10_000);
        double deepest = description.field("deepest").orElse(field -> field.number(0.5, 100, "m"), 4.0);
        double step =
                description.field("step").orElse(field -> field.number(deepest / MOST_DEPTHS, deepest / 2, "m"), 0.25);
        List<String> fromTable = new ArrayList<>();
        Map<LaharInput, Variable> variables = variables(description, fromTable);
        List<String> assumptions = new ArrayList<>(description.assumptions());
        description.finish();
        if (!fromTable.isEmpty()) {
            assumptions.add("Taken from the Chilean bridges and lahars of the paper's Table 1: "
                    + String.join(", ", fromTable));
        }
        assumptions.add(
                "Piers and abutments are walls without piles, founded at their design scour; buoyancy is left out; failure is complete. "
                        + ModelFile.HAZUS_REPAIRS);

        List<Double> depths = IntStream.rangeClosed(1, (int) (deepest / step + 1e-9))
                .mapToObj(level -> level * step)
                .toList();
        Map<LaharTrials.Failure, List<Observation>> observed =
                LaharTrials.run(variables, Boolean.TRUE.equals(piers), depths, trials, request.workload());
        ModelFile model = new ModelFile(
                EventType.LAHAR,
                Intensity.DEPTH,
                "Derived with Respan by the method of Dagá, Chamorro, de Solminihac & Echaveguren");
        List<StateFit> bridges = new ArrayList<>();
        List<StateFit> mechanisms = new ArrayList<>();
        observed.forEach((failure, points) -> {
            boolean needsPiers =
                    failure == LaharTrials.Failure.PIERS || failure == LaharTrials.Failure.PIER_OVERTURNING;
            if (needsPiers
                    ? Boolean.FALSE.equals(piers)
                    : failure == LaharTrials.Failure.NO_PIERS && Boolean.TRUE.equals(piers)) {
                return;
            }
            if (failure == LaharTrials.Failure.PIERS || failure == LaharTrials.Failure.NO_PIERS) {
                StateFit bridge = StateFit.fit(failure.label(), points, method, warnings);
                model.states(
                        piers == null ? id + "-" + failure.label() : id,
                        assumptions,
                        List.of(bridge),
                        List.of(ModelFile.usual(DamageState.COMPLETE)));
                bridges.add(bridge);
            } else {
                mechanisms.add(StateFit.fitIfPossible(failure.label(), points, method, warnings));
            }
        });

        String label = "lahar " + CurveCharts.label(Intensity.DEPTH);
        Chart byBridge = CurveCharts.cumulative(id + ": chance of failure", label, bridges);
        List<StateFit> curves = new ArrayList<>(bridges);
        curves.addAll(mechanisms);
        for (int bridge = 0; bridge < bridges.size(); bridge++) {
            StateFit published = StateFit.published(
                    "daga-" + bridges.get(bridge).name(), 0, bridges.get(bridge).name());
            byBridge.line(published.name(), byBridge.trace(published.curve()::at), bridge, true);
            curves.add(published);
        }
        return new Derivation(method, assumptions, warnings)
                .curves(curves)
                .file("points.csv", StateFit.points(curves))
                .file(
                        "curves.svg",
                        Chart.svg(List.of(byBridge, CurveCharts.cumulative("By mechanism", label, mechanisms))))
                .file(ModelFile.NAME, model.text());
    }

    private static Map<LaharInput, Variable> variables(Parameters description, List<String> fromTable) {
        Field defaults = ModelFile.resource(LaharDerivation.class, DEFAULTS);
        Map<LaharInput, Variable> variables = new EnumMap<>(LaharInput.class);
        for (LaharInput input : LaharInput.values()) {
            String name = Table.camelCase(input.name().toLowerCase(Locale.ROOT));
            Field given = description.field(name);
            Field published = defaults.get("published").get(name);
            Variable variable = RandomVariableReader.read(
                    given.or(published).or(defaults.get("assumed").get(name)),
                    input.least(),
                    input.most(),
                    input.unit());
            variables.put(input, variable);
            if (!given.isPresent() && published.isPresent()) {
                fromTable.add(name);
            } else if (!given.isPresent()) {
                String least = Decimals.significant(variable.quantile(1e-15));
                String most = Decimals.significant(variable.quantile(1 - 1e-15));
                description.assume(
                        name,
                        variable,
                        (least.equals(most) ? least : least + " to " + most) + " (" + input.unit() + ")");
            }
        }
        return variables;
    }
}
