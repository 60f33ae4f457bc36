package respan.formats.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import respan.engine.damage.HazardKind;
import respan.formats.text.Field;
import respan.model.Notes;
import respan.model.damage.Component;
import respan.model.damage.Condition;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;
import respan.model.damage.FunctionalLoss;
import respan.model.damage.RepairDays;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Reads a model's failure modes: {@code components}, or {@code states} for a model of the whole bridge. */
final class ComponentYaml {
    private static final List<String> MODE_FIELDS = List.of(
            "name",
            "damage",
            "median",
            "logMedian",
            "beta",
            "loss",
            "repairDays",
            "tasks",
            "rebuild",
            "leaves",
            "medianWhen");
    private static final int MOST_COMPONENTS = 100;

    private final Function<String, Field> model;
    private final Field sharedStates;
    private final EventType hazard;
    private final Intensity intensity;
    private final Notes warnings;

    /** A state inherits what it leaves out from the shared state of the same damage. */
    ComponentYaml(
            Function<String, Field> model, Field sharedStates, EventType hazard, Intensity intensity, Notes warnings) {
        this.model = model;
        this.sharedStates = sharedStates;
        this.hazard = hazard;
        this.intensity = intensity;
        this.warnings = warnings;
    }

    List<Component> read() {
        Field listed = model.apply("components");
        boolean hydraulic = model.apply("hydraulics").isPresent();
        if (!listed.isPresent() && !hydraulic) {
            return List.of(Component.wholeBridge(modes(model.apply("states"), null)));
        }
        List<Component> components = new ArrayList<>();
        for (Field entry : listed.items()) {
            entry.expect(List.of("name", "count", "correlation", "demand", "modes"), warnings);
            Component.Demand demand = hydraulic ? entry.get("demand").choice(Component.Demand.class) : null;
            List<FailureMode> modes = modes(entry.get("modes"), demand);
            int count = entry.get("count").orElse(field -> field.integer(1, MOST_COMPONENTS), 1);
            for (int copy = 1; copy <= count; copy++) {
                components.add(new Component(
                        entry.get("name").text() + (count > 1 ? " " + copy : ""),
                        entry.get("correlation")
                                .number(
                                        0,
                                        Component.STRONGEST_CORRELATION,
                                        "the Dunnett-Sobel coefficient; 0 is independent"),
                        demand,
                        modes));
            }
        }
        if (components.isEmpty() || components.size() > MOST_COMPONENTS) {
            throw listed.error("there are " + components.size() + " components", "Give from 1 to " + MOST_COMPONENTS);
        }
        return List.copyOf(components);
    }

    private List<FailureMode> modes(Field listed, Component.@Nullable Demand demand) {
        List<FailureMode> modes = new ArrayList<>();
        for (Field entry : listed.items()) {
            FailureMode mode = mode(entry, demand);
            FailureMode milder = modes.isEmpty() ? mode : modes.get(modes.size() - 1);
            if (mode.damage() == DamageState.NONE
                    || mode.damage().compareTo(milder.damage()) < 0
                    || mode.threshold() < milder.threshold()) {
                throw entry.error(
                        "the states are out of order",
                        "List them from slight to complete, with medians that do not fall");
            }
            modes.add(mode);
        }
        if (modes.isEmpty()) {
            throw listed.error("the list is empty", "Give a curve for at least one damage state");
        }
        return modes;
    }

    private FailureMode mode(Field entry, Component.@Nullable Demand demand) {
        entry.expect(MODE_FIELDS, warnings);
        DamageState damage = entry.get("damage").choice(DamageState.class);
        Field shared = sharedStates.orEmpty().stream()
                .filter(other -> other.get("damage").choice(DamageState.class) == damage)
                .findFirst()
                .orElse(entry);
        Function<String, Field> field = name -> entry.get(name).or(shared.get(name));
        double logMedian = entry.get("logMedian").isPresent()
                ? entry.get("logMedian").number(-20, 20, "ln of " + intensity.unit())
                : Math.log(median(entry.get("median")));
        List<Condition> leaves = new ArrayList<>(field.apply("leaves").orEmpty().stream()
                .map(condition -> condition.choice(Condition.class))
                .toList());
        if (HazardKind.of(hazard).isShaking()) {
            leaves.addAll(Condition.afterShaking(damage));
        }
        // Scour takes all its uncertainty from the factors of the HEC-18 equation, so it has no beta.
        double beta = demand == Component.Demand.PIER_SCOUR
                ? 0
                : field.apply("beta").number(0.001, 5, "standard deviation of the logarithm");
        return new FailureMode(
                field.apply("name").orElse(Field::text, damage.label()),
                damage,
                field.apply("loss").orElse(loss -> loss.choice(FunctionalLoss.class), damage.usualLoss()),
                tasks(field),
                field.apply("rebuild").orElse(Field::bool, false),
                leaves,
                logMedian,
                beta,
                byCondition(entry.get("medianWhen"), when -> median(when) / Math.exp(logMedian), warnings));
    }

    /** A value for each condition that is named. */
    static Map<Condition, Double> byCondition(Field values, ToDoubleFunction<Field> reader, Notes warnings) {
        Map<Condition, Double> found = new EnumMap<>(Condition.class);
        if (values.isPresent()) {
            values.expect(
                    Arrays.stream(Condition.values()).map(Condition::label).toList(), warnings);
            Arrays.stream(Condition.values())
                    .filter(condition -> values.get(condition.label()).isPresent())
                    .forEach(condition -> found.put(condition, reader.applyAsDouble(values.get(condition.label()))));
        }
        return found;
    }

    private double median(Field median) {
        return median.number(1e-6, 10 * intensity.plausibleLimit(), intensity.unit());
    }

    private List<RepairDays> tasks(Function<String, Field> mode) {
        if (!mode.apply("tasks").isPresent()) {
            return List.of(repairDays(mode.apply("repairDays")));
        }
        return mode.apply("tasks").items().stream()
                .map(name -> {
                    Field defined = model.apply("tasks").isPresent()
                            ? model.apply("tasks").get(name.text())
                            : model.apply("tasks");
                    if (!defined.isPresent()) {
                        throw name.error(
                                "there is no task " + name.quoted(),
                                "Give its duration under the model's own \"tasks\"");
                    }
                    return repairDays(defined);
                })
                .toList();
    }

    private static RepairDays repairDays(Field days) {
        if (!days.isPresent()) {
            throw days.error("it is missing", "Give a number of days, or {mean: 75, sd: 42}");
        }
        return days.isObject()
                ? new RepairDays(
                        days.get("mean").number(0.001, RepairDays.LONGEST, "days"),
                        days.get("sd").number(0, RepairDays.LONGEST, "days"))
                : new RepairDays(days.number(0, RepairDays.LONGEST, "days"), 0);
    }
}
