package respan.formats.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import respan.model.Notes;

/** The columns that a reader wants, each with the other names that files give it. Immutable. */
public final class Columns {
    private static final Columns NONE = new Columns(List.of(), Map.of(), Map.of());

    private final List<String> required;
    /** Each column's accepted names, normalised by {@link Field#key}, with the preferred one first. */
    private final Map<String, List<String>> spellings;

    private final Map<String, Field> chosen;

    private Columns(List<String> required, Map<String, List<String>> spellings, Map<String, Field> chosen) {
        this.required = required;
        this.spellings = spellings;
        this.chosen = chosen;
    }

    public static Columns of(String... optional) {
        Columns columns = NONE;
        for (String name : optional) {
            columns = columns.with(name);
        }
        return columns;
    }

    public Columns with(String name, String... otherNames) {
        Map<String, List<String>> more = new LinkedHashMap<>(spellings);
        more.put(
                name,
                Stream.concat(Stream.of(name), Arrays.stream(otherNames))
                        .map(Field::key)
                        .toList());
        return new Columns(required, more, chosen);
    }

    public Columns requiring(String... names) {
        return new Columns(List.of(names), spellings, chosen);
    }

    /** Applies a user's map from our names to the file's. The name "none" means that the file has no such column. */
    public Columns renamed(Field map, Notes warnings) {
        if (!map.isPresent()) {
            return this;
        }
        map.expect(List.copyOf(spellings.keySet()), warnings);
        Map<String, Field> given = new HashMap<>();
        spellings.keySet().stream()
                .filter(name -> map.get(name).isPresent())
                .forEach(name -> given.put(name, map.get(name)));
        Set<String> taken =
                given.values().stream().map(field -> Field.key(field.text())).collect(Collectors.toSet());
        Map<String, List<String>> changed = new LinkedHashMap<>();
        spellings.forEach((name, keys) -> changed.put(
                name,
                given.containsKey(name)
                        ? List.of(Field.key(map.get(name).text()))
                        : keys.stream().filter(key -> !taken.contains(key)).toList()));
        return new Columns(required, changed, given);
    }

    /** Which of these columns a file has. */
    public Set<String> foundIn(Source source) {
        return places(Table.header(source, this)).keySet();
    }

    public boolean matches(Source source) {
        return foundIn(source).containsAll(required);
    }

    /** Scores a row as a possible header. A required column outweighs all the optional ones. */
    int score(List<String> names) {
        return places(names).keySet().stream()
                .mapToInt(name -> required.contains(name) ? spellings.size() : 1)
                .sum();
    }

    public NamedRows in(Table table) {
        Map<String, Integer> places = places(table.names());
        chosen.forEach((name, given) -> {
            if (!places.containsKey(name) && !given.text().equalsIgnoreCase("none")) {
                throw given.error(
                        table.origin().fileName() + " has no column " + given.quoted(),
                        "Copy the name from its header");
            }
        });
        List<String> missing =
                required.stream().filter(name -> !places.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            throw table.headerError(
                    "the header has no column " + String.join(" or ", missing),
                    "Start the table with a header that has " + String.join(", ", required));
        }
        List<String> keys = table.names().stream().map(Field::key).toList();
        for (int column : places.values()) {
            if (keys.lastIndexOf(keys.get(column)) != column) {
                throw table.headerError(
                        "the column " + Field.quoted(table.names().get(column).strip()) + " is given twice",
                        "Keep one");
            }
        }
        return new NamedRows(table, places, List.copyOf(spellings.keySet()));
    }

    private Map<String, Integer> places(List<String> names) {
        List<String> keys = names.stream().map(Field::key).toList();
        Map<String, Integer> places = new LinkedHashMap<>();
        spellings.forEach((name, known) -> known.stream()
                .filter(keys::contains)
                .findFirst()
                .ifPresent(key -> places.put(name, keys.indexOf(key))));
        return places;
    }
}
