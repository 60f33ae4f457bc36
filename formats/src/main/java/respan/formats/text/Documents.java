package respan.formats.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import respan.model.InputException;
import respan.model.Notes;

/** Parses JSON, JSON Lines and YAML into fields that remember their lines. */
public final class Documents {
    static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(2 * Limits.NESTING)
                    .build())
            .build();

    private static final int LONGEST_NAME = 80;

    private final Field.Origin origin;
    private final boolean foreign;
    private int values;

    private Documents(Source source, boolean foreign) {
        this.origin = new Field.Origin(source.name(), false);
        this.foreign = foreign;
    }

    /** Parses another program's JSON. Keys that differ only in case or punctuation are allowed, and the first wins. */
    public static List<Field> foreignJson(Source source, Notes warnings) {
        return new Documents(source, true).parse(JSON, "JSON", source, warnings);
    }

    /** Every top-level value in turn. */
    public static List<Field> json(Source source, Notes warnings) {
        return new Documents(source, false).parse(JSON, "JSON", source, warnings);
    }

    public static Field yaml(Source source, Notes warnings) {
        List<Field> documents = new Documents(source, false)
                .parse(new YAMLFactory(), "YAML", source, warnings).stream()
                        .filter(Field::isPresent)
                        .toList();
        if (documents.size() != 1 || !documents.get(0).isObject()) {
            throw new InputException(
                    source.name(), "it does not hold one set of settings", "Write one \"name: value\" on each line");
        }
        return documents.get(0);
    }

    static InputException syntaxError(JsonProcessingException failure, String format, Source source) {
        JsonLocation location = failure.getLocation();
        String place = location == null
                ? source.name()
                : source.name() + ", line " + location.getLineNr() + ", column " + location.getColumnNr();
        String fault = String.valueOf(failure.getOriginalMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll(" *\\((start marker|for \\w+ starting) at.*|: enable `.*|, from `.*", "");
        return new InputException(place, "this is not valid " + format + ": " + fault, "Correct the syntax there");
    }

    private List<Field> parse(JsonFactory factory, String format, Source source, Notes warnings) {
        List<Field> documents = new ArrayList<>();
        try (JsonParser parser = factory.createParser(source.reader(source.charset(warnings)))) {
            while (parser.nextToken() != null) {
                documents.add(value(parser, "", 0));
            }
        } catch (JsonProcessingException e) {
            throw syntaxError(e, format, source);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return documents;
    }

    private Field value(JsonParser parser, String path, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        // Long paths are cut, since every nested value keeps a copy and memory would run out.
        String name = path.length() > LONGEST_NAME ? "..." + path.substring(path.length() - LONGEST_NAME) : path;
        Limits.requireRoomFor(++values, origin.file());
        if (depth > Limits.NESTING) {
            throw Field.scalar(origin, line, name, null).error("values are nested too deeply", "Check the brackets");
        }
        if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw Field.scalar(origin, line, name, null).error("YAML aliases are not read", "Write the value out");
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Field> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, name.isEmpty() ? "" : name + "[" + items.size() + "]", depth + 1));
            }
            return Field.list(origin, line, name, items);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Field> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String member = parser.currentName();
                parser.nextToken();
                Field field = value(parser, name.isEmpty() ? member : name + "." + member, depth + 1);
                if (members.putIfAbsent(Field.key(member), field) != null && !foreign) {
                    throw field.error("it is given twice", "Keep one");
                }
            }
            return Field.object(origin, line, name, members);
        }
        return Field.scalar(
                origin, line, name, parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText());
    }
}
