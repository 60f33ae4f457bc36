package respan.formats.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import respan.model.InputException;
import respan.model.Notes;

/** A table whose columns have been found, so that its cells can be asked for by our names. */
public final class NamedRows {
    private final Table table;
    private final Map<String, Integer> places;
    private final List<String> wanted;
    private final Map<String, Integer> placesByKey = new HashMap<>();

    NamedRows(Table table, Map<String, Integer> places, List<String> wanted) {
        this.table = table;
        this.places = places;
        this.wanted = wanted;
        places.forEach((name, column) -> placesByKey.put(Field.key(name), column));
    }

    public Table table() {
        return table;
    }

    public boolean has(String column) {
        return places.containsKey(column);
    }

    /** Whether the file calls a column by this name. */
    public boolean calls(String column, String name) {
        Integer place = places.get(column);
        return place != null && Field.key(table.names().get(place)).equals(Field.key(name));
    }

    /** Passes on each row unparsed, so that the caller can {@link #open} it and catch its errors row by row. */
    public void forEach(Consumer<Table.Row> reader) {
        boolean any = false;
        for (Table.Row row : table.rows()) {
            if (!isFiller(row.cells())) {
                any = true;
                reader.accept(row);
            }
        }
        if (!any) {
            throw new InputException(table.origin().file(), "the table has no rows", "Add them under the header");
        }
    }

    /** The row with its columns as members. */
    public Field open(Table.Row row) {
        List<String> cells = row.cells();
        if (cells.stream().skip(table.names().size()).anyMatch(cell -> !cell.isBlank())) {
            throw Field.scalar(table.origin(), row.line(), "", null)
                    .error(
                            "the row has more values than the header has columns",
                            "Put quotation marks around a value that holds the separator, and write decimals with a point");
        }
        Map<String, Field> members = new HashMap<>();
        placesByKey.forEach((key, column) -> members.put(key, cell(row, column)));
        return Field.object(table.origin(), row.line(), "", members);
    }

    /** One cell, without checking the rest of its row. */
    public Field cell(Table.Row row, String column) {
        Integer place = places.get(column);
        return place == null ? Field.scalar(table.origin(), row.line(), column, null) : cell(row, place);
    }

    public void noteUnusedColumns(Notes warnings) {
        for (int column = 0; column < table.names().size(); column++) {
            String name = table.names().get(column).strip();
            if (!places.containsValue(column)
                    && !Field.key(name).isEmpty()
                    && !name.equals(Table.FEATURE_ID)
                    && !name.equals(Table.GEOMETRY)) {
                String meant = wanted.stream()
                        .filter(other -> !has(other) && Field.isMisspelling(Field.key(name), Field.key(other)))
                        .findFirst()
                        .map(other -> ", perhaps " + other)
                        .orElse("");
                warnings.add("Columns of " + table.origin().fileName() + " are not used", Field.quoted(name) + meant);
            }
        }
    }

    private Field cell(Table.Row row, int column) {
        return Field.scalar(
                table.origin(),
                row.line(),
                table.names().get(column).strip(),
                column < row.cells().size() ? row.cells().get(column) : null);
    }

    /** A blank row, a comment, or the header again where two files were joined. */
    private boolean isFiller(List<String> cells) {
        return cells.stream().allMatch(String::isBlank)
                || cells.equals(table.names())
                || (cells.size() == 1 && cells.get(0).startsWith("#"));
    }
}
