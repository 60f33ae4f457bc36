package respan.standalone;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Lists the routes of an OpenAPI document, with their parameters, statuses and documented fields. */
final class ReleasedRoutes {
    private final ReleasedSurface surface = new ReleasedSurface();
    private final JsonNode document;

    private ReleasedRoutes(JsonNode document) {
        this.document = document;
    }

    static ReleasedSurface of(JsonNode document) {
        ReleasedRoutes routes = new ReleasedRoutes(document);
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                routes.list(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue());
            }
        }
        return routes.surface;
    }

    private void list(String route, JsonNode operation) {
        surface.offer(route);
        for (JsonNode parameter : operation.path("parameters")) {
            String name = parameter.path("in").asText() + " parameter "
                    + parameter.path("name").asText();
            surface.offer(route + " takes " + name);
            if (parameter.path("required").asBoolean()) {
                surface.demand(route, name);
            }
        }
        if (operation.at("/requestBody/required").asBoolean()) {
            surface.demand(route, "a body");
        }
        for (Map.Entry<String, JsonNode> response : operation.path("responses").properties()) {
            String answer = route + " answers " + response.getKey();
            surface.offer(answer);
            for (JsonNode content : response.getValue().path("content")) {
                listFields(answer + " with $", content.path("schema"), Set.of());
            }
        }
    }

    /** Follows references, whose names are those of Java classes and no promise. */
    private void listFields(String field, JsonNode schema, Set<String> entered) {
        if (schema.has("$ref")) {
            String reference = schema.get("$ref").asText();
            Set<String> deeper = new HashSet<>(entered);
            if (deeper.add(reference)) {
                listFields(field, document.at(reference.substring(1)), deeper);
            }
            return;
        }
        if (schema.path("type").isTextual()) {
            surface.offer(field + " as " + schema.get("type").asText());
        }
        schema.path("enum").forEach(value -> surface.offer(field + " = " + value));
        schema.path("properties")
                .properties()
                .forEach(property -> listFields(field + "." + property.getKey(), property.getValue(), entered));
        if (schema.has("items")) {
            listFields(field + "[]", schema.get("items"), entered);
        }
    }
}
