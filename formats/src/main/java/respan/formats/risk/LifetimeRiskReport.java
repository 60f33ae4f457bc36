package respan.formats.risk;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import respan.engine.risk.HazardIntegral;
import respan.formats.json.Json;
import respan.formats.result.BridgesGeoJson;
import respan.formats.result.CsvOutput;
import respan.formats.text.Field;
import respan.model.region.Bridge;
import respan.model.region.Inventory;
import respan.model.risk.HazardCurve;
import respan.model.risk.LifetimeRisk;

/** Each bridge's risk from hazard curves, as CSV and GeoJSON with the same names. */
public record LifetimeRiskReport(LifetimeRisk risk) {
    private static final double USUAL_REACH_KM = 10;

    /** Computes the risk. The two fields are command-line flags or HTTP parameters, and may be absent. */
    public static LifetimeRiskReport of(
            Inventory inventory, List<HazardCurve> curves, Field reachKm, Field ageingPercent) {
        return new LifetimeRiskReport(HazardIntegral.of(
                inventory,
                curves,
                reachKm.orElse(field -> field.number(0.001, 1000, "km"), USUAL_REACH_KM),
                ageingPercent.orElse(field -> field.number(0, 2, "per cent of the median lost in a year"), 0.0)));
    }

    public String csv() {
        List<String> names = risk.bridges().stream()
                .flatMap(row -> values(row).keySet().stream())
                .distinct()
                .toList();
        return CsvOutput.table(
                Stream.concat(Stream.of("bridge", "covered"), names.stream()).toList(),
                risk.bridges().stream().map(row -> {
                    Map<String, Double> values = values(row);
                    return Stream.concat(
                                    Stream.of(row.bridge().id(), String.valueOf(!values.isEmpty())),
                                    names.stream()
                                            .map(name ->
                                                    values.containsKey(name) ? Tables.number(values.get(name)) : ""))
                            .toList();
                }));
    }

    public ObjectNode geoJson() {
        ObjectNode collection = Json.object().put("type", "FeatureCollection");
        risk.assumptions().forEach(collection.putArray("assumptions")::add);
        ArrayNode features = collection.putArray("features");
        for (LifetimeRisk.Row row : risk.bridges()) {
            Bridge bridge = row.bridge();
            ObjectNode properties = Json.object()
                    .put("bridge", bridge.id())
                    .put("covered", !row.figures().isEmpty());
            values(row).forEach((name, value) -> properties.put(name, Tables.rounded(value)));
            features.add(BridgesGeoJson.feature(bridge, properties));
        }
        return collection;
    }

    private Map<String, Double> values(LifetimeRisk.Row row) {
        Map<String, Double> values = new LinkedHashMap<>();
        row.figures().forEach((statistic, figures) -> {
            String suffix = statistic.equals(risk.statistics().get(0)) ? "" : "_" + statistic;
            put(values, figures.within(), years -> years + "y" + suffix);
            put(values, figures.given(), years -> "rp" + years + suffix);
            if (suffix.isEmpty()) {
                values.put("extrapolated_damage", figures.extrapolated().damage());
                values.put("extrapolated_collapse", figures.extrapolated().collapse());
            }
        });
        return values;
    }

    private static void put(
            Map<String, Double> values, Map<Integer, LifetimeRisk.Chances> byYears, IntFunction<String> ending) {
        byYears.forEach((years, chances) -> values.put("p_damage_" + ending.apply(years), chances.damage()));
        byYears.forEach((years, chances) -> values.put("p_collapse_" + ending.apply(years), chances.collapse()));
    }
}
