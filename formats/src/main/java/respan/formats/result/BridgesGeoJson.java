package respan.formats.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import respan.formats.json.Json;
import respan.model.region.Bridge;
import respan.model.result.BridgeRisk;

/** Writes bridges and their damage as GeoJSON points (RFC 7946). */
public final class BridgesGeoJson {
    private BridgesGeoJson() {}

    public static String of(List<BridgeRisk> risks) {
        ObjectNode collection = Json.object().put("type", "FeatureCollection");
        ArrayNode features = collection.putArray("features");
        risks.forEach(risk -> features.add(feature(risk.bridge(), DamageColumns.json(risk))));
        return Json.text(collection) + "\n";
    }

    public static ObjectNode feature(Bridge bridge, ObjectNode properties) {
        ObjectNode feature = Json.object().put("type", "Feature").put("id", bridge.id());
        ObjectNode point = feature.putObject("geometry").put("type", "Point");
        point.putArray("coordinates").add(bridge.lon()).add(bridge.lat());
        return feature.set("properties", properties);
    }
}
