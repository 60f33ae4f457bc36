package respan.formats.risk;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import respan.engine.damage.HazardKind;
import respan.engine.risk.BridgeCosts;
import respan.engine.risk.RetrofitStudy;
import respan.engine.risk.RiskStudy;
import respan.formats.region.SettingsReader;
import respan.formats.text.CsvTable;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.formats.text.UniqueIds;
import respan.model.Notes;
import respan.model.damage.Assessment;
import respan.model.event.EventType;
import respan.model.region.Bridge;
import respan.model.region.Region;
import respan.model.region.Settings;
import respan.model.risk.RetrofitOptions;
import respan.model.risk.Sources;
import respan.model.risk.StudyRequest;

/** Makes a study's request from options, which flags and the fields of an HTTP body give under the same names. */
public record StudyReader(Region region, Function<String, Field> options) {
    private static final CsvTable MEASURES = new CsvTable(List.of("bridge", "cost"), HazardKind.labels());
    private static final double ASSUMED_STRENGTH = 1.5;
    private static final double ASSUMED_COST_SHARE = 0.25;

    public StudyRequest risk(Sources sources) {
        double years = options.apply("years")
                .orElse(
                        field -> field.number(
                                RiskStudy.leastYears(sources),
                                RiskStudy.mostYears(sources),
                                "years, for these sources"),
                        RiskStudy.usualYears(region, sources));
        return new StudyRequest(
                StudyRequest.Kind.RISK, settings(region.settings().samples()), sources, List.of(), years, null);
    }

    public StudyRequest forecast(List<Assessment> events) {
        return new StudyRequest(
                StudyRequest.Kind.FORECAST, settings(region.settings().samples()), null, events, 0, null);
    }

    /** A retrofit study against the sources, or else the events. With no table of measures, any bridge may be chosen. */
    public StudyRequest retrofit(
            @Nullable Sources sources, List<Assessment> events, @Nullable Source measuresTable, Notes warnings) {
        Settings settings = settings(RetrofitStudy.usualSamples(region));
        options.apply("samples").orNull(field -> field.integer(30, Settings.MOST_SAMPLES));
        Notes assumptions = new Notes();
        double strength = options.apply("strength").orElse(StudyReader::strength, ASSUMED_STRENGTH);
        List<RetrofitOptions.Measure> measures = measuresTable == null
                ? everyBridge(strength, assumptions)
                : listed(measuresTable, strength, assumptions, warnings);
        Field budget = options.apply("budget");
        double cheapest = measures.stream()
                .mapToDouble(RetrofitOptions.Measure::cost)
                .min()
                .orElseThrow();
        if (budget.number() < cheapest) {
            throw budget.error(
                    "it pays for no bridge, since the cheapest costs " + Decimals.plain(cheapest),
                    "Give more, in the unit of the costs");
        }
        int shortlist =
                options.apply("shortlist").orElse(field -> field.integer(0, 100), RetrofitStudy.usualShortlist(region));
        return new StudyRequest(
                StudyRequest.Kind.RETROFIT,
                settings,
                sources,
                events,
                0,
                new RetrofitOptions(budget.number(), measures, shortlist, assumptions.lines()));
    }

    private Settings settings(int usualSamples) {
        Settings own = region.settings();
        // A study's budget option is money, not the optimised policy's search budget, so the region's setting stays.
        Settings settings = SettingsReader.settings(
                name -> name.equals("budget") ? Field.option(name, null) : options.apply(name),
                own.with(own.crews(), own.policyName(), usualSamples));
        SettingsReader.requireUsable(settings, region);
        return settings;
    }

    private List<RetrofitOptions.Measure> everyBridge(double strength, Notes assumptions) {
        List<Bridge> bridges = region.inventory().bridges();
        BridgeCosts costs = new BridgeCosts(bridges, assumptions);
        double share = options.apply("costShare")
                .orElse(
                        field -> field.number(0.001, 10, "share of the replacement cost"),
                        costs.areKnown() ? ASSUMED_COST_SHARE : 1);
        assumptions.add(strengthNote(strength));
        assumptions.add(
                costs.areKnown()
                        ? "A retrofit is assumed to cost " + Decimals.plain(share) + " of the bridge's replacement_cost"
                        : "Each retrofit takes " + Decimals.plain(share) + " of the budget's bridges");
        return IntStream.range(0, bridges.size())
                .mapToObj(bridge -> new RetrofitOptions.Measure(
                        bridges.get(bridge).id(), share * costs.replacement(bridge), byHazard(hazard -> strength)))
                .toList();
    }

    private List<RetrofitOptions.Measure> listed(Source table, double strength, Notes assumptions, Notes warnings) {
        if (options.apply("costShare").isPresent()) {
            throw options.apply("costShare")
                    .error("the table of measures already gives the costs", "Give one or the other");
        }
        Set<String> bridges = region.inventory().positions().keySet();
        UniqueIds ids = new UniqueIds();
        return MEASURES.rows(table, warnings).stream()
                .map(row -> {
                    String id = ids.read(row.get("bridge"));
                    if (!bridges.contains(id)) {
                        throw row.get("bridge")
                                .error(
                                        "the inventory has no bridge " + Field.quoted(id),
                                        "Use the ids of the bridges file");
                    }
                    boolean stated = HazardKind.all().stream()
                            .anyMatch(hazard -> row.get(hazard.label()).isPresent());
                    if (!stated) {
                        assumptions.add(strengthNote(strength), id);
                    }
                    return new RetrofitOptions.Measure(
                            id,
                            row.get("cost").number(1e-6, 1e15, "the budget's unit"),
                            byHazard(hazard ->
                                    row.get(hazard.label()).orElse(StudyReader::strength, stated ? 1 : strength)));
                })
                .toList();
    }

    private static Map<EventType, Double> byHazard(ToDoubleFunction<HazardKind> factor) {
        Map<EventType, Double> factors = new EnumMap<>(EventType.class);
        HazardKind.all().forEach(hazard -> factors.put(hazard.type(), factor.applyAsDouble(hazard)));
        return factors;
    }

    private static double strength(Field field) {
        return field.number(1, 100, "factor on the medians");
    }

    private static String strengthNote(double strength) {
        return "A retrofit is assumed to multiply all of a bridge's medians by " + Decimals.plain(strength)
                + ", for every hazard, and to leave repair times alone";
    }
}
