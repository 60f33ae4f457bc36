package respan.formats.region;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import respan.engine.damage.HazardKind;
import respan.formats.text.Documents;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.damage.FragilityModel;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Reads fragility models. Those that ship with Respan are files of the same form as a user's. */
public final class ModelYaml {
    private static final List<String> MODEL_FIELDS = List.of(
            "id",
            "description",
            "hazard",
            "intensity",
            "unit",
            "citation",
            "validRange",
            "assumptions",
            "states",
            "components",
            "tasks",
            "hazus",
            "hydraulics");
    private static final List<FragilityModel> SHIPPED = HazardKind.all().stream()
            .flatMap(kind -> kind.modelSets().stream())
            .flatMap(name -> read(Source.resource(ModelYaml.class, name + ".yaml"), new Notes()).stream())
            .toList();

    private ModelYaml() {}

    public static boolean matches(Source source) {
        return NrmlFragility.matches(source)
                || (source.opening().contains("validRange:") && source.opening().contains("intensity:"));
    }

    public static List<FragilityModel> shipped() {
        return SHIPPED;
    }

    /** A file holds one model, or a list under {@code models} that inherit the fields beside it; or it is NRML. */
    public static List<FragilityModel> read(Source source, Notes warnings) {
        if (NrmlFragility.matches(source)) {
            return NrmlFragility.read(source, shipped().get(0), warnings);
        }
        Field file = Documents.yaml(source, warnings);
        file.expect(Stream.concat(MODEL_FIELDS.stream(), Stream.of("models")).toList(), warnings);
        if (!file.get("models").isPresent()) {
            return List.of(model(file::get, file, warnings));
        }
        return file.get("models").items().stream()
                .map(entry -> {
                    entry.expect(MODEL_FIELDS, warnings);
                    return model(name -> entry.get(name).or(file.get(name)), file, warnings);
                })
                .toList();
    }

    private static FragilityModel model(Function<String, Field> field, Field file, Notes warnings) {
        String id = field.apply("id").text();
        EventType hazard = field.apply("hazard").choice(EventType.class);
        Intensity intensity = field.apply("intensity").choice(Intensity.class);
        if (!Intensity.of(hazard).contains(intensity)) {
            throw field.apply("intensity")
                    .error(intensity.label() + " is no intensity of " + hazard.label(), "Use " + intensitiesByHazard());
        }
        Field unit = field.apply("unit");
        if (!unit.text().replace('³', '3').equals(intensity.unit())) {
            throw unit.error(
                    intensity.label() + " is not given in " + unit.quoted(),
                    "Convert the medians to " + intensity.unit() + " and say so here");
        }
        Field range = field.apply("validRange");
        if (range.items().size() != 2
                || range.items().get(0).number() >= range.items().get(1).number()) {
            throw range.error("this is not a range", "Write it as [least, most]");
        }
        Field hazus = field.apply("hazus");
        if (hazus.isPresent() && intensity != Intensity.SA10) {
            throw hazus.error("the Hazus modifiers apply to sa10 only", "Remove them");
        }
        Field hydraulics = field.apply("hydraulics");
        if (hydraulics.isPresent() && intensity != Intensity.DISCHARGE) {
            throw hydraulics.error("hydraulics apply to discharge only", "Remove them");
        }
        return new FragilityModel(
                id,
                hazard,
                intensity,
                field.apply("citation").text(),
                range.items().get(0).number(),
                range.items().get(1).number(),
                new ComponentYaml(field, file.get("states"), hazard, intensity, warnings).read(),
                hazus.orNull(ModelYaml::modifiers),
                hydraulics.orNull(ModelYaml::hydraulics),
                field.apply("assumptions").orEmpty().stream().map(Field::text).toList());
    }

    private static String intensitiesByHazard() {
        return HazardKind.all().stream()
                .map(kind -> Field.anyOf(kind.sizes().stream().map(Intensity::label)) + " for " + kind.label())
                .collect(Collectors.joining(", "))
                .replaceFirst("(.* for [^,]+), ", "$1, and ");
    }

    /** The models' ids, for a message. */
    public static String choices(Stream<FragilityModel> models) {
        return models.map(model -> model.id().matches("HWB\\d+") ? "HWB1 to HWB28" : model.id())
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }

    private static FragilityModel.Hydraulics hydraulics(Field given) {
        ToDoubleFunction<String> sigma = name -> given.get(name).number(0, 2, "standard deviation of the logarithm");
        ToDoubleFunction<String> metres = name -> given.get(name).number(0.1, 50_000, "m");
        return new FragilityModel.Hydraulics(
                given.get("roughness").number(0.005, 1, "Manning's n"),
                sigma.applyAsDouble("roughnessSigma"),
                given.get("slope").number(1e-6, 1, "fall over length"),
                sigma.applyAsDouble("slopeSigma"),
                metres.applyAsDouble("pierWidth"),
                metres.applyAsDouble("channelWidth"),
                metres.applyAsDouble("foundationDepth"),
                metres.applyAsDouble("deckHeight"));
    }

    private static FragilityModel.HazusModifiers modifiers(Field hazus) {
        return new FragilityModel.HazusModifiers(
                hazus.get("a").number(0, 1, "A in K3D"),
                hazus.get("b").integer(0, 1),
                hazus.get("shape").bool());
    }
}
