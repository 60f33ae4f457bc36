package respan.formats.fragility;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import respan.formats.json.Json;
import respan.formats.result.CsvOutput;
import respan.formats.text.Decimals;
import respan.model.Labelled;

/** Rows of text and numbers, which can be shown, written as CSV or given as JSON. A null cell is unknown. */
public final class Table {
    private final List<String> header;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    Table(String... header) {
        this(List.of(header));
    }

    Table(List<String> header) {
        this.header = header;
    }

    /** Adds a row. A list among the arguments is spread over several cells. */
    Table add(@Nullable Object... cells) {
        List<@Nullable Object> row = new ArrayList<>();
        for (Object cell : cells) {
            if (cell instanceof List<?> several) {
                row.addAll(several);
            } else {
                row.add(cell instanceof Labelled labelled ? labelled.label() : cell);
            }
        }
        rows.add(row);
        return this;
    }

    int size() {
        return rows.size();
    }

    public List<String> header() {
        return header;
    }

    /** The rows as text, rounded to three significant digits for the terminal. */
    public List<List<String>> cells() {
        return cells(3, "-");
    }

    private List<List<String>> cells(int digits, String unknown) {
        List<List<String>> cells = new ArrayList<>();
        for (List<@Nullable Object> row : rows) {
            List<String> line = new ArrayList<>();
            for (Object cell : row) {
                line.add(
                        cell instanceof Double number
                                ? Decimals.significant(number, digits)
                                : Objects.toString(cell, unknown));
            }
            cells.add(line);
        }
        return cells;
    }

    String csv() {
        return CsvOutput.table(header, cells(7, "").stream());
    }

    List<ObjectNode> json() {
        List<ObjectNode> objects = new ArrayList<>();
        for (List<@Nullable Object> row : rows) {
            ObjectNode object = Json.object();
            for (int column = 0; column < header.size(); column++) {
                object.putPOJO(camelCase(header.get(column)), row.get(column));
            }
            objects.add(object);
        }
        return objects;
    }

    static String camelCase(String column) {
        return Pattern.compile("_(.)")
                .matcher(column)
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }
}
