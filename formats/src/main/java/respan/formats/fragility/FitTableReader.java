package respan.formats.fragility;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import respan.engine.fragility.Curve;
import respan.engine.fragility.Observation;
import respan.formats.text.CsvTable;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Labelled;
import respan.model.Notes;
import respan.model.damage.DamageState;

/** Reads the table that the fit command works on. */
final class FitTableReader {
    private static final String UNNAMED = "failure";
    private static final List<String> OUTCOMES = List.of(
            "trials", "failures", "failed", "demand", "capacity", "state", "fitted", "fitted_low", "fitted_high");
    private static final CsvTable TRIALS = new CsvTable(List.of("im"), OUTCOMES);
    private static final CsvTable CURVES = new CsvTable(List.of("median", "beta"), List.of("bridge", "state"));

    private FitTableReader() {}

    static boolean isPopulation(Source table) {
        return CURVES.matches(table) && !TRIALS.matches(table);
    }

    /** The curve of each bridge, by state. */
    static Map<String, List<StateFit>> population(Source table, Notes warnings) {
        Map<String, List<StateFit>> states = new LinkedHashMap<>();
        for (Field row : CURVES.rows(table, warnings)) {
            states.computeIfAbsent(state(row), key -> new ArrayList<>()).add(StateFit.given(state(row), curve(row)));
        }
        return mildestFirst(states);
    }

    static Curve curve(Field given) {
        return new Curve(
                given.get("median").number(1e-6, 1e7, "the intensity's unit"),
                given.get("beta").number(0.001, 5, "standard deviation of the logarithm"));
    }

    /** Counts, single outcomes or demands, by state. With capacities, every demand is tested against each of them. */
    static Map<String, List<Observation>> observations(Source table, Map<String, Double> capacities, Notes warnings) {
        Map<String, List<Observation>> states = new LinkedHashMap<>();
        for (Field row : TRIALS.rows(table, warnings)) {
            if (capacities.isEmpty()) {
                states.computeIfAbsent(state(row), key -> new ArrayList<>()).add(observation(row));
            }
            capacities.forEach((state, capacity) ->
                    states.computeIfAbsent(state, key -> new ArrayList<>()).add(exceedance(row, capacity)));
        }
        // Every curve is 0 at an intensity of 0, so such a row tells nothing.
        states.values().forEach(points -> points.removeIf(point -> point.intensity() == 0));
        return mildestFirst(states);
    }

    static Observation observation(Field row) {
        if (row.get("demand").isPresent()) {
            if (!row.get("capacity").isPresent()) {
                throw row.get("capacity")
                        .error(
                                "a demand has no capacity",
                                "Add a column capacity, or list capacities in a description");
            }
            return exceedance(row, row.get("capacity").number(0, Double.MAX_VALUE, "the demand's unit"));
        }
        if (row.get("failed").isPresent()) {
            return checked(row, 1, row.get("failed").bool() ? 1 : 0);
        }
        if (!row.get("trials").isPresent()) {
            throw row.get("trials")
                    .error("it is missing", "Give each row trials and failures, or failed, or demand and capacity");
        }
        double trials = row.get("trials").integer(1, Integer.MAX_VALUE);
        return checked(row, trials, row.get("failures").number(0, trials, "no more than the trials"));
    }

    private static Observation exceedance(Field row, double capacity) {
        return checked(row, 1, Math.abs(row.get("demand").number()) >= capacity ? 1 : 0);
    }

    private static Observation checked(Field row, double trials, double failures) {
        double intensity = row.get("im").number(0, 1e7, "the intensity");
        if (intensity == 0 && failures > 0) {
            throw row.get("im")
                    .error("no lognormal curve has failures at an intensity of 0", "Correct or remove the row");
        }
        return new Observation(intensity, trials, failures);
    }

    private static String state(Field row) {
        String name = row.get("state").orElse(Field::text, UNNAMED);
        return damage(name).map(DamageState::label).orElse(name);
    }

    /** The damage state of this name, if there is one other than none. */
    static Optional<DamageState> damage(String state) {
        return Labelled.parse(DamageState.class, state).filter(damage -> damage != DamageState.NONE);
    }

    static boolean isUnnamed(Set<String> states) {
        return states.equals(Set.of(UNNAMED));
    }

    /** Sorts damage states mildest first. Other names follow, in the file's order. */
    private static <T> Map<String, T> mildestFirst(Map<String, T> states) {
        Map<String, T> ordered = new LinkedHashMap<>();
        states.entrySet().stream()
                .sorted(Comparator.comparingInt(state ->
                        damage(state.getKey()).map(DamageState::ordinal).orElse(Integer.MAX_VALUE)))
                .forEach(state -> ordered.put(state.getKey(), state.getValue()));
        return ordered;
    }
}
