package respan.engine.damage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;
import respan.model.damage.FragilityModel;
import respan.model.event.EventType;
import respan.model.region.Bridge;

/** Chooses a bridge's fragility model for each hazard. */
final class ModelChoice {
    private static final String UNCLASSIFIED = "HWB28";

    private final Map<String, FragilityModel> models = new HashMap<>();

    ModelChoice(List<FragilityModel> available) {
        available.forEach(model -> models.put(model.id(), model));
    }

    FragilityModel of(EventType hazard, DamageExplanation explanation) {
        return named(HazardKind.of(hazard).modelId(explanation));
    }

    /** The seismic model of a bridge that has no class. */
    static String unclassified(DamageExplanation explanation) {
        explanation.assume(
                "No class is given; HWB28, the Hazus class for unclassified bridges and one of its strongest, is assumed");
        return UNCLASSIFIED;
    }

    /**
     * The usual loss and repair for a damage state. They are the bridge's class's if it has one component with one mode
     * in that state, and otherwise those of Hazus.
     */
    FailureMode usual(Bridge bridge, DamageState damage) {
        return Stream.of(requireNonNullElse(bridge.seismicClass(), UNCLASSIFIED), UNCLASSIFIED)
                .map(this::named)
                .filter(model -> model.components().size() == 1)
                .map(model ->
                        model.modes().filter(mode -> mode.damage() == damage).toList())
                .filter(modes -> modes.size() == 1)
                .findFirst()
                .orElseThrow()
                .get(0);
    }

    private FragilityModel named(String id) {
        return requireNonNull(models.get(id), id);
    }
}
