package respan.standalone;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares a result with its released form. Every value must be the same; fields, columns and remarks may be added. */
final class ReleasedResult {
    private ReleasedResult() {}

    static List<String> breaks(String file, String released, String current) {
        List<String> breaks = new ArrayList<>();
        compare(file + " ", read(file, released), read(file, current), breaks);
        return breaks;
    }

    private static JsonNode read(String file, String text) {
        if (file.endsWith(".csv")) {
            return columns(text);
        }
        return file.endsWith(".jsonl")
                ? JsonNodeFactory.instance
                        .arrayNode()
                        .addAll(text.lines().map(Cli::parse).toList())
                : Cli.parse(text);
    }

    /** By column, so that a lost column is one break and not one a row. */
    private static JsonNode columns(String csv) {
        Map<String, ArrayNode> columns = new LinkedHashMap<>();
        CsvReader.builder()
                .ofNamedCsvRecord(csv)
                .forEach(row -> row.getFieldsAsMap()
                        .forEach((name, cell) -> columns.computeIfAbsent(
                                        name, first -> JsonNodeFactory.instance.arrayNode())
                                .add(cell)));
        ObjectNode table = JsonNodeFactory.instance.objectNode();
        return table.setAll(columns);
    }

    private static void compare(String place, JsonNode was, JsonNode now, List<String> breaks) {
        if (now.isMissingNode()) {
            breaks.add(place + " is gone");
        } else if (was.isObject() && now.isObject()) {
            was.properties()
                    .forEach(field ->
                            compare(place + "." + field.getKey(), field.getValue(), now.path(field.getKey()), breaks));
        } else if (was.isArray() && now.isArray()) {
            compareLists(place, was, now, breaks);
        } else if (!was.equals(now)) {
            breaks.add(place + " was " + was + " and is " + now);
        }
    }

    private static void compareLists(String place, JsonNode was, JsonNode now, List<String> breaks) {
        if (place.endsWith(".assumptions") || place.endsWith(".warnings")) {
            was.valueStream()
                    .filter(remark -> now.valueStream().noneMatch(remark::equals))
                    .forEach(remark -> breaks.add(place + " has lost " + remark));
        } else if (was.size() != now.size()) {
            breaks.add(place + " had " + was.size() + " items and has " + now.size());
        } else {
            for (int i = 0; i < was.size(); i++) {
                compare(place + "[" + i + "]", was.get(i), now.get(i), breaks);
            }
        }
    }
}
