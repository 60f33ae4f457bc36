package respan.formats.fragility;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import respan.engine.fragility.Curve;
import respan.engine.fragility.DunnettSobel;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.FittedCurve;
import respan.engine.fragility.Observation;
import respan.engine.fragility.structure.BridgeAnalysis;
import respan.engine.fragility.structure.ComponentStatistics;
import respan.engine.fragility.structure.Demand;
import respan.engine.fragility.structure.Direction;
import respan.engine.fragility.structure.Structure;
import respan.formats.plot.Chart;
import respan.formats.region.ModelYaml;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.model.Notes;
import respan.model.damage.Condition;
import respan.model.damage.FailureMode;
import respan.model.damage.FunctionalLoss;
import respan.model.damage.RepairDays;
import respan.model.event.Intensity;

/**
 * The curves of every component of a bridge, intact and after flood damage, with their correlations (Gehl and D'Ayala). The
 * modes, with their losses and repairs, are those of the shipped gehl-msssc model.
 */
final class ComponentCurves {
    /** The middles of the paper's scour states: 1.0 to 3.6 m, and 3.6 to 5.1 m. */
    static final List<Double> USUAL_SCOUR_METRES = List.of(2.3, 4.35);

    private static final String LIKE = "gehl-msssc";

    /** The highest median that a model file accepts, in g. It is written for a mode that never occurs. */
    private static final double OUT_OF_REACH = 50;

    /** A mode with fewer expected failures than this, over all its analyses, is too rare to fit. */
    private static final double FEWEST_FAILURES = 0.05;

    /** The bridge before the earthquake: intact (a null condition), scoured, or with broken shear keys. */
    record PriorState(@Nullable Condition condition, Structure.Prior prior) {
        String name() {
            return condition == null ? "intact" : condition.label();
        }
    }

    private final DescribedBridge bridge;
    private final List<PriorState> states;
    private final List<ComponentStatistics> statistics;
    private final List<Demand> parts;
    private final Notes warnings;

    ComponentCurves(
            DescribedBridge bridge,
            List<PriorState> states,
            Map<Structure.Prior, List<BridgeAnalysis.Stripe>> stripes,
            Notes warnings) {
        this.bridge = bridge;
        this.states = states;
        this.warnings = warnings;
        statistics = states.stream()
                .map(state -> new ComponentStatistics(requireNonNull(stripes.get(state.prior())), bridge.spread()))
                .toList();
        parts = statistics.get(0).parts();
    }

    static List<PriorState> states(List<Double> scourMetres, boolean hasShearKeys) {
        List<PriorState> states = new ArrayList<>(List.of(new PriorState(null, Structure.Prior.INTACT)));
        if (!scourMetres.isEmpty()) {
            states.add(new PriorState(Condition.SCOUR_MINOR, new Structure.Prior(scourMetres.get(0), false)));
            states.add(new PriorState(Condition.SCOUR_SIGNIFICANT, new Structure.Prior(scourMetres.get(1), false)));
        }
        if (hasShearKeys) {
            states.add(new PriorState(Condition.SHEAR_KEYS_BROKEN, new Structure.Prior(0, true)));
        }
        return states;
    }

    void report(Derivation result, ModelFile model, BridgeAnalysis analysis) {
        List<double[][]> correlations =
                statistics.stream().map(ComponentStatistics::correlation).toList();
        List<DunnettSobel> fits = correlations.stream().map(DunnettSobel::fit).toList();
        List<List<List<StateFit>>> curves = IntStream.range(0, parts.size())
                .mapToObj(part -> IntStream.range(0, parts.get(part).ratios().length)
                        .mapToObj(mode -> fit(part, mode))
                        .toList())
                .toList();
        result.show("components", summary(curves))
                .show("conditions", conditions(fits, analysis))
                .file("correlations.csv", correlations(correlations, fits))
                .file(
                        "component-points.csv",
                        StateFit.points(curves.stream()
                                .flatMap(List::stream)
                                .flatMap(List::stream)
                                .toList()))
                .file(
                        "components.svg",
                        Chart.svg(IntStream.range(0, parts.size())
                                .mapToObj(part -> chart(part, curves.get(part)))
                                .toList()));
        List<String> assumptions = new ArrayList<>(bridge.assumptions());
        assumptions.add(
                "Losses and repairs are those of gehl-msssc, without its ground failures; a pier degrades at 0.75 of its ultimate rotation;"
                        + " the correlations are the intact bridge's; a median of " + Decimals.significant(OUT_OF_REACH)
                        + " g marks a mode that the analyses did not reach");
        model.model(bridge.id() + "-components", curves.get(0).get(0).get(0).highest(), assumptions)
                .lines(modelLines(curves, fits.get(0)));
    }

    private String name(int part) {
        Demand demand = parts.get(part);
        return demand.part().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + (demand.part() == Demand.Part.SHEAR_KEYS ? "" : " " + demand.number());
    }

    private String modeName(int part, int mode) {
        String prefix = switch (parts.get(part).part()) {
            case PIER -> "P";
            case ABUTMENT_PILES -> "Aa";
            case ABUTMENT_BACKFILL -> "Ap";
            case BEARING -> "B";
            case SHEAR_KEYS -> "Sh";
            case FOUNDATION -> "F";
        };
        return prefix + "-D" + (mode + 1);
    }

    private FailureMode consequences(int part, int mode) {
        return ModelFile.shipped(LIKE)
                .modes()
                .filter(shipped -> shipped.name().equals(modeName(part, mode)))
                .findFirst()
                .orElseThrow();
    }

    /** A curve for each prior state, with one beta, as a model's medianWhen requires. Broken keys cannot break again. */
    private List<StateFit> fit(int part, int mode) {
        List<Integer> possible = IntStream.range(0, states.size())
                .filter(state -> !(states.get(state).prior().shearKeysBroken()
                        && parts.get(part).part() == Demand.Part.SHEAR_KEYS))
                .boxed()
                .toList();
        String name = name(part) + " " + modeName(part, mode);
        List<List<Observation>> observed = possible.stream()
                .map(state -> statistics.get(state).observe(part, mode))
                .toList();
        Iterator<StateFit> fitted = StateFit.fitTogether(
                        Collections.nCopies(
                                (int) observed.stream()
                                        .filter(ComponentCurves::isWithinReach)
                                        .count(),
                                name),
                        observed.stream().filter(ComponentCurves::isWithinReach).toList(),
                        FitMethod.PROBIT,
                        new Notes())
                .iterator();
        List<StateFit> curves = new ArrayList<>();
        for (int state : possible) {
            StateFit series = new StateFit(
                    name + " " + states.get(state).name(),
                    observed.get(state),
                    isWithinReach(observed.get(state)) ? fitted.next().fitted() : null,
                    true);
            if (series.fitted() == null) {
                warnings.add(
                        "Modes that the analyses did not reach have no curve, and are out of reach in the model",
                        series.name());
            } else if (series.curve().median() > series.highest()) {
                warnings.add("Component medians above the highest level are extrapolated", name);
            }
            curves.add(series);
        }
        return curves;
    }

    private static boolean isWithinReach(List<Observation> points) {
        return points.stream().mapToDouble(Observation::failures).sum() >= FEWEST_FAILURES;
    }

    private static double median(StateFit series) {
        return series.fitted() == null
                ? OUT_OF_REACH
                : Math.min(OUT_OF_REACH, series.curve().median());
    }

    private static Optional<Double> beta(List<StateFit> byState) {
        return byState.stream()
                .filter(series -> series.fitted() != null)
                .map(series -> series.curve().beta())
                .findFirst();
    }

    private Table summary(List<List<List<StateFit>>> curves) {
        Table table = new Table(Stream.concat(
                        Stream.of("component", "mode", "beta"),
                        states.stream().map(state -> "median_" + state.name().replace('-', '_')))
                .toList());
        for (int part = 0; part < parts.size(); part++) {
            for (int mode = 0; mode < curves.get(part).size(); mode++) {
                List<StateFit> byState = curves.get(part).get(mode);
                List<@Nullable Double> medians = new ArrayList<>();
                for (int state = 0; state < states.size(); state++) {
                    medians.add(
                            state < byState.size() && byState.get(state).fitted() != null
                                    ? byState.get(state).curve().median()
                                    : null);
                }
                table.add(name(part), modeName(part, mode), beta(byState).orElse(null), medians);
            }
        }
        return table;
    }

    /** The closure curve in each prior state. The factor is its median PGA over that of the intact bridge. */
    private Table conditions(List<DunnettSobel> fits, BridgeAnalysis analysis) {
        List<Integer> closing = IntStream.range(0, parts.size())
                .mapToObj(part -> parts.get(part).part() == Demand.Part.SHEAR_KEYS
                        ? -1
                        : IntStream.range(0, parts.get(part).ratios().length)
                                .filter(mode -> consequences(part, mode).loss() == FunctionalLoss.CLOSED)
                                .findFirst()
                                .orElse(-1))
                .toList();
        List<StateFit> closure = StateFit.fitTogether(
                states.stream().map(state -> "closure " + state.name()).toList(),
                statistics.stream().map(state -> state.observeAny(closing)).toList(),
                FitMethod.PROBIT,
                warnings);
        Table table = new Table(
                "condition",
                "period_along_s",
                "period_across_s",
                "closure_median",
                "closure_beta",
                "factor",
                "mean_coefficient",
                "worst_correlation_error");
        for (int state = 0; state < states.size(); state++) {
            Structure.Prior prior = states.get(state).prior();
            Curve curve = closure.get(state).curve();
            table.add(
                    states.get(state).name(),
                    analysis.periodSeconds(Direction.LONGITUDINAL, prior),
                    analysis.periodSeconds(Direction.TRANSVERSE, prior),
                    curve.median(),
                    curve.beta(),
                    curve.median() / closure.get(0).curve().median(),
                    fits.get(state).coefficients().stream()
                            .mapToDouble(coefficient -> coefficient)
                            .average()
                            .orElseThrow(),
                    fits.get(state).worstError());
        }
        return table;
    }

    private String correlations(List<double[][]> correlations, List<DunnettSobel> fits) {
        Table table = new Table(Stream.concat(
                        Stream.of("condition", "component", "dunnett_sobel"),
                        IntStream.range(0, parts.size()).mapToObj(this::name))
                .toList());
        for (int state = 0; state < states.size(); state++) {
            for (int part = 0; part < parts.size(); part++) {
                table.add(
                        states.get(state).name(),
                        name(part),
                        fits.get(state).coefficients().get(part),
                        Arrays.stream(correlations.get(state)[part]).boxed().toList());
            }
        }
        return table.csv();
    }

    /** The intact curves, with those after the deepest scour dashed. */
    private Chart chart(int part, List<List<StateFit>> modes) {
        int scoured = states.stream().map(PriorState::name).toList().indexOf(Condition.SCOUR_SIGNIFICANT.label());
        Chart chart = CurveCharts.cumulative(
                name(part) + (scoured < 0 ? "" : " (dashed: significant scour)"),
                CurveCharts.label(Intensity.PGA),
                IntStream.range(0, modes.size())
                        .mapToObj(mode -> new StateFit(
                                modeName(part, mode),
                                modes.get(mode).get(0).points(),
                                modes.get(mode).get(0).fitted(),
                                true))
                        .toList());
        for (int mode = 0; mode < modes.size() && scoured >= 0; mode++) {
            FittedCurve fit = modes.get(mode).get(scoured).fitted();
            if (fit != null) {
                chart.line("", chart.trace(fit.curve()::at), mode, true);
            }
        }
        return chart;
    }

    private List<String> modelLines(List<List<List<StateFit>>> curves, DunnettSobel correlation) {
        Field shipped = ModelFile.resource(ModelYaml.class, LIKE + ".yaml");
        Map<String, RepairDays> tasks = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>(List.of("components:"));
        for (int part = 0; part < parts.size(); part++) {
            lines.addAll(List.of(
                    "  - name: " + name(part),
                    "    correlation: "
                            + Decimals.fixed(correlation.coefficients().get(part), 2),
                    "    modes:"));
            List<List<StateFit>> modes = curves.get(part);
            for (int mode = 0; mode < modes.size(); mode++) {
                FailureMode like = consequences(part, mode);
                List<String> names = taskNames(shipped, like);
                IntStream.range(0, names.size())
                        .forEach(task -> tasks.put(names.get(task), like.tasks().get(task)));
                List<List<StateFit>> worse = modes.subList(mode, modes.size());
                // A worse mode implies this one, so this median is lowered to the least of theirs.
                IntToDoubleFunction median = state -> worse.stream()
                        .mapToDouble(byState -> median(byState.get(state)))
                        .min()
                        .orElseThrow();
                String when = IntStream.range(1, modes.get(mode).size())
                        .mapToObj(state ->
                                states.get(state).name() + ": " + Decimals.significant(median.applyAsDouble(state)))
                        .collect(Collectors.joining(", "));
                lines.add("      - {name: " + like.name() + ", "
                        + ModelFile.mode(
                                like,
                                new Curve(
                                        median.applyAsDouble(0),
                                        beta(modes.get(mode))
                                                .orElse(bridge.spread().movement())))
                        + ", tasks: " + names
                        + (like.rebuild() ? ", rebuild: true" : "") + ModelFile.leaves(like)
                        + (when.isEmpty() ? "" : ", medianWhen: {" + when + "}") + "}");
            }
        }
        lines.add("tasks:");
        tasks.forEach((name, days) -> lines.add("  " + name + ": " + ModelFile.days(days)));
        return lines;
    }

    /** A parsed model keeps only the durations of repair tasks, so their names are read from its file. */
    private static List<String> taskNames(Field shipped, FailureMode mode) {
        return shipped.get("models").items().stream()
                .flatMap(model -> model.get("components").items().stream())
                .flatMap(component -> component.get("modes").items().stream())
                .filter(entry -> entry.get("name").text().equals(mode.name()))
                .findFirst()
                .orElseThrow()
                .get("tasks")
                .items()
                .stream()
                .map(Field::text)
                .toList();
    }
}
