package respan.standalone;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.Locale;

/** Lists the status, media type and fields of real answers. The OpenAPI document gives the fields of few routes. */
final class ReleasedAnswers {
    final ReleasedSurface surface = new ReleasedSurface();

    void add(String request, HttpResponse<String> response) {
        String type = response.headers().firstValue("Content-Type").orElse("").split(";")[0];
        surface.offer((request + " answers " + response.statusCode() + " " + type).strip());
        if (type.endsWith("json")) {
            add(request, Cli.parse(response.body()));
        }
    }

    void add(String request, JsonNode body) {
        listFields(request + " gives $", body);
    }

    private void listFields(String field, JsonNode value) {
        if (value.isObject()) {
            value.properties().forEach(member -> listFields(field + "." + member.getKey(), member.getValue()));
        } else if (value.isArray() && !value.isEmpty()) {
            value.forEach(item -> listFields(field + "[]", item));
        }
        if (value.isValueNode() ? !value.isNull() : value.isArray()) {
            surface.offer(field + " as " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}
