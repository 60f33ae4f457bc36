package respan.standalone;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Compares a topic's JSON Schema with its released form. Consumers read every topic, so no promise may weaken. Where other
 * programs write to the topic too, no demand may grow. New properties, enum values and alternatives are allowed.
 */
record ReleasedSchema(JsonNode released, JsonNode current, boolean hasProducers) {
    private static final List<String> FIXED = List.of("type", "const", "contentEncoding");
    private static final List<String> LIMITS = List.of(
            "minimum",
            "exclusiveMinimum",
            "minItems",
            "minLength",
            "maximum",
            "exclusiveMaximum",
            "maxItems",
            "maxLength");
    private static final List<String> RESTRICTIONS = List.of("format", "pattern");
    private static final List<String> NESTED = List.of("items", "additionalProperties", "propertyNames");
    private static final List<String> ALTERNATIVES = List.of("oneOf", "anyOf");

    List<String> breaks() {
        return compare("$", released, current);
    }

    private List<String> compare(String place, JsonNode releasedPart, JsonNode currentPart) {
        JsonNode was = resolve(released, releasedPart);
        JsonNode now = resolve(current, currentPart);
        List<String> breaks = new ArrayList<>();
        if (now.isBoolean() || was.isBoolean()) {
            boolean closed = now.isBoolean() && !now.asBoolean();
            return closed && !was.equals(now) ? List.of(place + " is no longer allowed") : List.of();
        }
        compareKeywords(place, was, now, breaks);
        absent(was.path("required"), now.path("required"))
                .forEach(name -> breaks.add(place + "." + name.asText() + " is no longer promised to consumers"));
        if (hasProducers) {
            absent(now.path("required"), was.path("required"))
                    .forEach(name -> breaks.add(place + "." + name.asText() + " is newly required of producers"));
        }
        for (Map.Entry<String, JsonNode> property : was.path("properties").properties()) {
            String field = place + "." + property.getKey();
            JsonNode successor = now.path("properties").path(property.getKey());
            breaks.addAll(
                    successor.isMissingNode()
                            ? List.of(field + " is gone")
                            : compare(field, property.getValue(), successor));
        }
        for (String keyword : NESTED) {
            if (was.has(keyword) || (hasProducers && now.has(keyword))) {
                String part = keyword.equals("items") ? "[]" : "(" + keyword + ")";
                breaks.addAll(compare(place + part, was.path(keyword), now.path(keyword)));
            }
        }
        for (String keyword : ALTERNATIVES) {
            was.path(keyword).forEach(choice -> breaks.addAll(compareWithNearest(place, choice, now.path(keyword))));
        }
        return breaks;
    }

    private void compareKeywords(String place, JsonNode was, JsonNode now, List<String> breaks) {
        for (String keyword : FIXED) {
            if (!was.path(keyword).equals(now.path(keyword))) {
                breaks.add(change(place, keyword, was, now));
            }
        }
        for (String keyword : RESTRICTIONS) {
            if (!was.path(keyword).equals(now.path(keyword)) && (hasProducers || was.has(keyword))) {
                breaks.add(change(place, keyword, was, now));
            }
        }
        for (String keyword : LIMITS) {
            double outwards = keyword.matches("(min|exclusiveMin).*") ? -1 : 1;
            double none = outwards * Double.POSITIVE_INFINITY;
            double before = outwards * was.path(keyword).asDouble(none);
            double after = outwards * now.path(keyword).asDouble(none);
            if (after > before || (hasProducers && after < before)) {
                breaks.add(change(place, keyword, was, now));
            }
        }
        absent(was.path("enum"), now.path("enum")).forEach(value -> breaks.add(place + " has lost the value " + value));
        if (hasProducers && !was.has("enum") && now.has("enum")) {
            breaks.add(change(place, "enum", was, now));
        }
    }

    /** Alternatives may be reordered or renamed, so the successor of one is the one that differs least from it. */
    private List<String> compareWithNearest(String place, JsonNode choice, JsonNode successors) {
        String name = choice.has("$ref") ? "<" + choice.get("$ref").asText().replaceFirst(".*/", "") + ">" : "";
        return successors
                .valueStream()
                .map(successor -> compare(place + name, choice, successor))
                .min(Comparator.comparingInt(List::size))
                .orElse(List.of(place + name + " is no longer an alternative"));
    }

    private static String change(String place, String keyword, JsonNode was, JsonNode now) {
        return "%s: %s was %s and is %s"
                .formatted(
                        place,
                        keyword,
                        was.has(keyword) ? was.get(keyword) : "absent",
                        now.has(keyword) ? now.get(keyword) : "absent");
    }

    private static List<JsonNode> absent(JsonNode wanted, JsonNode among) {
        return wanted.valueStream()
                .filter(value -> among.valueStream().noneMatch(value::equals))
                .toList();
    }

    private static JsonNode resolve(JsonNode document, JsonNode part) {
        return part.has("$ref")
                ? resolve(document, document.at(part.get("$ref").asText().substring(1)))
                : part;
    }
}
