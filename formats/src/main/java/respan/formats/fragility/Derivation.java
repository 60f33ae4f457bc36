package respan.formats.fragility;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.FittedCurve;
import respan.formats.json.Json;
import respan.model.Notes;

/** The result of a derivation: tables to show, files to write, and what was assumed. */
public final class Derivation {
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, String> files = new LinkedHashMap<>();
    private final ObjectNode headline = Json.object();
    private final List<String> assumptions;
    private final Notes warnings;

    Derivation(FitMethod method, List<String> assumptions, Notes warnings) {
        headline.put("method", method.label());
        this.assumptions = assumptions;
        this.warnings = warnings;
    }

    /** A summary that is shown, given in the JSON under its name, and written as a CSV. */
    Derivation show(String name, Table table) {
        tables.put(name, table);
        return file(name.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT) + ".csv", table.csv());
    }

    /** The first curve's median and beta also head the JSON, for scripts that fit one curve. */
    Derivation curves(List<StateFit> curves) {
        FittedCurve first = curves.get(0).fitted();
        if (first != null) {
            headline.put("median", first.curve().median())
                    .put("beta", first.curve().beta());
        }
        return show("curves", StateFit.summary(curves));
    }

    Derivation file(String name, String content) {
        files.put(name, content);
        return this;
    }

    public List<Table> tables() {
        return List.copyOf(tables.values());
    }

    /** The content of each file, by its name. */
    public Map<String, String> files() {
        return Collections.unmodifiableMap(files);
    }

    public List<String> assumptions() {
        return assumptions;
    }

    public List<String> warnings() {
        return warnings.lines();
    }

    public String json() {
        ObjectNode json = headline.deepCopy();
        tables.forEach((name, table) -> json.putArray(name).addAll(table.json()));
        return Json.text(json.putPOJO("assumptions", assumptions).putPOJO("warnings", warnings()));
    }
}
