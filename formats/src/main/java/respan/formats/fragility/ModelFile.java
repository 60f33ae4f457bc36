package respan.formats.fragility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import respan.engine.fragility.Curve;
import respan.engine.fragility.CurveFit;
import respan.engine.fragility.DerivationException;
import respan.formats.json.Json;
import respan.formats.region.ModelYaml;
import respan.formats.text.Decimals;
import respan.formats.text.Documents;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.damage.Condition;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;
import respan.model.damage.FragilityModel;
import respan.model.damage.RepairDays;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Writes derived curves as a model file that a region reads unchanged. Losses and repair times come from shipped models. */
final class ModelFile {
    static final String NAME = "model.yaml";

    static final String HAZUS_REPAIRS =
            "Losses and repair times are not derived; they are the Hazus ones for each damage state";

    private final StringBuilder yaml = new StringBuilder();

    ModelFile(EventType hazard, Intensity intensity, String citation) {
        yaml.append("hazard: " + hazard.label() + "\nintensity: " + intensity.label() + "\nunit: " + intensity.unit()
                + "\ncitation: " + Json.text(citation) + "\nmodels:\n");
    }

    static FragilityModel shipped(String id) {
        return ModelYaml.shipped().stream()
                .filter(model -> model.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** A YAML file that ships beside a class. */
    static Field resource(Class<?> beside, String name) {
        return Documents.yaml(Source.resource(beside, name), new Notes());
    }

    /** The default functional loss and the Hazus repair time of a damage state. */
    static FailureMode usual(DamageState damage) {
        return shipped("HWB1")
                .modes()
                .filter(mode -> mode.damage() == damage)
                .findFirst()
                .orElseThrow();
    }

    /** Starts a model, which is valid up to the highest intensity that was tried. */
    ModelFile model(String id, double highest, List<String> assumptions) {
        yaml.append("  - id: " + Json.text(id) + "\n    validRange: [0, " + Decimals.significant(highest)
                + "]\n    assumptions:\n");
        assumptions.forEach(line -> yaml.append("      - " + Json.text(id + ": " + line) + "\n"));
        return this;
    }

    /** A whole-bridge model. The consequences give each state's loss and repair time. The mildest state needs a curve. */
    ModelFile states(String id, List<String> assumptions, List<StateFit> states, List<FailureMode> consequences) {
        List<String> caveats = new ArrayList<>(assumptions);
        states.stream()
                .filter(state -> state.fitted() == null)
                .forEach(
                        state -> caveats.add(
                                state.name()
                                        + " was never reached; its curve is a cautious bound, which would have given half a failure in all the trials"));
        model(id, states.stream().mapToDouble(StateFit::highest).max().orElseThrow(), caveats);
        yaml.append("    states:\n");
        Curve milder = states.get(0).curve();
        for (int state = 0; state < states.size(); state++) {
            StateFit series = states.get(state);
            // A state that no trial reached gets a cautious bound: leaving it out would say that it cannot happen.
            Curve curve =
                    series.fitted() == null ? CurveFit.cautiousBound(series.points(), milder.beta()) : series.curve();
            if (series.fitted() != null && curve.median() < milder.median() * (1 - 1e-6)) {
                throw new DerivationException(
                                "it is reached more often than a milder state",
                                "Count a trial in every state that it reaches or exceeds")
                        .about(series.name());
            }
            milder = new Curve(Math.max(milder.median(), curve.median()), curve.beta());
            FailureMode like = consequences.get(state);
            yaml.append("      - {" + mode(like, milder) + ", repairDays: "
                    + days(like.tasks().get(0)) + leaves(like) + "}\n");
        }
        return this;
    }

    /** Lines that belong to the model last started. */
    ModelFile lines(List<String> lines) {
        lines.forEach(line -> yaml.append("    ").append(line).append('\n'));
        return this;
    }

    static String mode(FailureMode like, Curve curve) {
        return "damage: " + like.damage().label() + ", loss: " + like.loss().label() + ", median: "
                + Decimals.significant(curve.median()) + ", beta: " + Decimals.significant(curve.beta());
    }

    static String days(RepairDays days) {
        return "{mean: " + Decimals.significant(days.mean()) + ", sd: " + Decimals.significant(days.sd()) + "}";
    }

    /** A mode's leaves field: the conditions left until repair, less those that its damage state already implies. */
    static String leaves(FailureMode like) {
        List<String> left = like.leaves().stream()
                .filter(condition -> !Condition.afterShaking(like.damage()).contains(condition))
                .map(Condition::label)
                .toList();
        return left.isEmpty() ? "" : ", leaves: " + left;
    }

    /** The file's text. It is parsed first, so that no file is written that a region would refuse. */
    String text() {
        try {
            ModelYaml.read(new Source(NAME, yaml.toString().getBytes(UTF_8)), new Notes());
        } catch (InputException e) {
            throw new DerivationException(
                    "the curves make no usable model (" + e.getMessage() + ")",
                    "Check the units, and that the intensities cover the range in which failures set in");
        }
        return yaml.toString();
    }
}
