package respan.formats.fragility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import respan.engine.damage.HazardKind;
import respan.engine.fragility.Curve;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.FittedCurve;
import respan.engine.fragility.Observation;
import respan.engine.fragility.ProportionTest;
import respan.engine.statistics.Summaries;
import respan.formats.plot.Chart;
import respan.formats.region.ModelYaml;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.damage.DamageState;
import respan.model.damage.FragilityModel;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Curves through a user's own counts or results, the mean of a population, and tests against observed failures. */
final class FitDerivation {
    private static final String CITATION = "Fitted with Respan to ";

    private final Request request;
    private final Notes warnings = new Notes();
    private final Parameters description;
    private final @Nullable Source table;

    /** The request's file is either a YAML or JSON description, or the table itself. */
    FitDerivation(Request request) {
        this.request = request;
        Source file = Source.read(request.file());
        if (file.fileName().matches("(?i).*\\.(ya?ml|json)(\\.gz)?")) {
            description = request.description(warnings);
            table = description.field("data").orNull(path -> Source.read(request.beside(path)));
        } else {
            description = new Parameters(Field.option(file.name(), null), null, warnings);
            table = file;
        }
    }

    Derivation derive() {
        String id = request.id(description);
        FitMethod method = request.method(description, FitMethod.MAXIMUM_LIKELIHOOD);
        Map<String, Double> capacities = new LinkedHashMap<>();
        Parameters limits = description.group("capacities");
        Arrays.stream(DamageState.values())
                .skip(1)
                .map(DamageState::label)
                .filter(limits::has)
                .forEach(state -> capacities.put(state, limits.number(state, 0, 1e12, "the demand's unit")));
        boolean separate = description.field("separateBetas").orElse(Field::bool, false);
        int simulated =
                description.field("simulatedTrials").orElse(field -> field.integer(1, Integer.MAX_VALUE), 10_000);
        Field highest = description.field("highest");
        List<Parameters> observed = description.groups("observed");
        observed.forEach(
                entry -> Stream.of("im", "trials", "failures", "state", "model").forEach(entry::field));
        Source data = table;
        if (data == null) {
            description.required("data");
            description.finish();
            if (observed.isEmpty()) {
                throw description
                        .field("data")
                        .error(
                                "it is missing",
                                "Name a CSV to fit, or list observed failures to test a shipped model against");
            }
            return new Derivation(method, description.assumptions(), warnings)
                    .show("tests", tests(observed, List.of(), simulated));
        }
        EventType hazard = description.choice("hazard", EventType.class, EventType.EARTHQUAKE);
        Intensity intensity = intensity(hazard);
        description.finish();

        PopulationCurves population = FitTableReader.isPopulation(data)
                ? population(FitTableReader.population(data, warnings), highest)
                : null;
        List<StateFit> curves = population != null
                ? population.means()
                : fit(FitTableReader.observations(data, capacities, warnings), method, separate);
        List<String> assumptions = new ArrayList<>(description.assumptions());
        Set<String> names = curves.stream().map(StateFit::name).collect(Collectors.toSet());
        assumptions.add(
                (FitTableReader.isUnnamed(names) ? "Failure counts as complete. " : "") + ModelFile.HAZUS_REPAIRS);
        if (population != null) {
            assumptions.add(PopulationCurves.CAVEAT);
        }
        Derivation result =
                new Derivation(population != null ? FitMethod.LEAST_SQUARES : method, assumptions, warnings);
        String label = description.has("hazard") || description.has("intensity") ? CurveCharts.label(intensity) : "im";
        if (population != null) {
            population.report(result, label);
        } else {
            result.curves(curves).file("curves.svg", Chart.svg(List.of(CurveCharts.cumulative(id, label, curves))));
        }
        result.file("points.csv", StateFit.points(curves));
        if (!observed.isEmpty()) {
            result.show("tests", tests(observed, curves, simulated));
        }
        if (!FitTableReader.isUnnamed(names)
                && !names.stream().allMatch(name -> FitTableReader.damage(name).isPresent())) {
            warnings.add(
                    "There is no model file, since the states are not named slight, moderate, extensive or complete");
        } else if (curves.stream()
                .anyMatch(
                        curve -> curve.fitted() != null && curve.curve().median() > intensity.plausibleLimit() * 10)) {
            warnings.add("There is no model file, since the medians are too high for " + CurveCharts.label(intensity)
                    + "; name the hazard and the intensity in a description");
        } else {
            result.file(
                    ModelFile.NAME,
                    new ModelFile(hazard, intensity, CITATION + data.fileName())
                            .states(
                                    id,
                                    assumptions,
                                    curves,
                                    curves.stream()
                                            .map(curve -> ModelFile.usual(FitTableReader.damage(curve.name())
                                                    .orElse(DamageState.COMPLETE)))
                                            .toList())
                            .text());
        }
        return result;
    }

    private Intensity intensity(EventType hazard) {
        List<Intensity> possible = Intensity.of(hazard);
        if (possible.isEmpty()) {
            throw description
                    .field("hazard")
                    .error(hazard.label() + " is no hazard", "Choose " + Field.anyOf(HazardKind.labels().stream()));
        }
        Intensity intensity = description.choice("intensity", Intensity.class, possible.get(0));
        if (!possible.contains(intensity)) {
            throw description
                    .field("intensity")
                    .error(
                            intensity.label() + " is no intensity of " + hazard.label(),
                            "Choose one of "
                                    + possible.stream().map(Intensity::label).collect(Collectors.joining(", ")));
        }
        return intensity;
    }

    private List<StateFit> fit(Map<String, List<Observation>> states, FitMethod method, boolean separate) {
        List<StateFit> curves = separate
                ? states.entrySet().stream()
                        .map(state -> StateFit.fit(state.getKey(), state.getValue(), method, warnings))
                        .toList()
                : StateFit.fitTogether(List.copyOf(states.keySet()), List.copyOf(states.values()), method, warnings);
        curves.get(0).curve();
        List<StateFit> fitted =
                curves.stream().filter(curve -> curve.fitted() != null).toList();
        for (int state = 1; state < fitted.size(); state++) {
            Curve milder = fitted.get(state - 1).curve();
            Curve worse = fitted.get(state).curve();
            double crossing =
                    Math.exp((worse.beta() * Math.log(milder.median()) - milder.beta() * Math.log(worse.median()))
                            / (worse.beta() - milder.beta()));
            if (separate
                    && crossing >= fitted.get(state).lowest()
                    && crossing <= fitted.get(state).highest()) {
                warnings.add(fitted.get(state - 1).name() + " and "
                        + fitted.get(state).name() + " cross at " + Decimals.significant(crossing, 3)
                        + "; without separateBetas they would not");
            }
        }
        return curves;
    }

    /** By default the curves run up to the intensity at which the median bridge almost surely reaches the worst state. */
    private PopulationCurves population(Map<String, List<StateFit>> states, Field highest) {
        double usual = states.values().stream()
                .mapToDouble(bridges -> Summaries.quantile(
                        bridges.stream()
                                .map(StateFit::curve)
                                .mapToDouble(curve -> curve.median() * Math.exp(2 * curve.beta()))
                                .sorted()
                                .toArray(),
                        0.5))
                .max()
                .orElseThrow();
        return new PopulationCurves(
                List.copyOf(states.keySet()),
                List.copyOf(states.values()),
                highest.orElse(field -> field.number(1e-3, 1e7, "the intensity's unit"), usual),
                warnings);
    }

    private Table tests(List<Parameters> observed, List<StateFit> curves, int simulated) {
        Table table = new Table("curve", "im", "bridges", "expected", "observed", "z", "p_one_sided", "rejected");
        List<Field> entries = description.field("observed").items();
        for (int entry = 0; entry < observed.size(); entry++) {
            StateFit tested = tested(entries.get(entry), curves);
            ProportionTest test =
                    ProportionTest.of(FitTableReader.observation(entries.get(entry)), tested.curve(), simulated);
            table.add(
                    tested.name(),
                    test.observed().intensity(),
                    Math.round(test.observed().trials()),
                    test.expectedShare(),
                    test.observed().share(),
                    test.z(),
                    test.pValue(),
                    Math.abs(test.z()) > FittedCurve.CONFIDENCE_DEVIATE);
            if (test.observed().trials() * Math.min(test.expectedShare(), 1 - test.expectedShare()) < 5) {
                warnings.add(
                        "Where fewer than five failures or survivals are expected, the Z test is only a rough guide");
            }
        }
        return table;
    }

    /** The curve to test: from the entry's model (default: the fit), for the entry's state (default: the worst). */
    private static StateFit tested(Field entry, List<StateFit> fitted) {
        Field model = entry.get("model");
        List<StateFit> curves = fitted;
        if (model.isPresent() || fitted.isEmpty()) {
            List<FragilityModel> plain = ModelYaml.shipped().stream()
                    .filter(shipped -> shipped.components().size() == 1)
                    .toList();
            FragilityModel chosen = plain.stream()
                    .filter(shipped -> shipped.id().equalsIgnoreCase(model.text()))
                    .findFirst()
                    .orElseThrow(() -> model.error(
                            model.quoted() + " is no model that can be tested",
                            "Choose from " + ModelYaml.choices(plain.stream())));
            curves = chosen.modes()
                    .map(mode -> StateFit.given(
                            chosen.id() + " " + mode.damage().label(),
                            new Curve(Math.exp(mode.threshold()), mode.beta())))
                    .toList();
        }
        Field state = entry.get("state");
        String choices = curves.stream().map(StateFit::name).collect(Collectors.joining(", "));
        return curves.stream()
                .filter(curve -> !state.isPresent()
                        || (" " + curve.name())
                                .toLowerCase(Locale.ROOT)
                                .endsWith(" " + state.text().toLowerCase(Locale.ROOT)))
                .reduce((milder, worse) -> worse)
                .orElseThrow(() -> state.error(state.quoted() + " has no curve", "Choose a state of " + choices));
    }
}
