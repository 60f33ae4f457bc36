package respan.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each release's cases, on that release's own copy of the examples, give the results that it gave. */
@Tag("released")
class ReleasedResultsTest {
    private static final ObjectWriter ITEM_A_LINE = new ObjectMapper()
            .writer(new DefaultPrettyPrinter()
                    .withArrayIndenter(new DefaultIndenter(" ", "\n"))
                    .withObjectIndenter(DefaultPrettyPrinter.NopIndenter.instance)
                    .withoutSpacesInObjectEntries());

    @TempDir
    Path out;

    static List<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (ReleasedVersion release : ReleasedVersion.all()) {
            Files.readAllLines(release.folder().resolve("inputs/cases.txt")).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" +")))
                    .forEach(words -> cases.add(Arguments.of(release, words.get(0), words.subList(1, words.size()))));
        }
        return cases;
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("cases")
    void theResultsAreTheReleasedOnes(ReleasedVersion release, String name, List<String> words) throws IOException {
        Path frozen = release.folder().resolve("results").resolve(name);
        Map<String, String> current = run(release.folder().resolve("inputs"), words);
        write(release.isBeingFrozen() ? frozen : Path.of("target/released", release.name(), "results", name), current);

        Map<String, String> released = read(frozen);
        assertThat(released).as(frozen.toString()).isNotEmpty();
        List<String> breaks = new ArrayList<>();
        released.forEach((file, text) -> breaks.addAll(
                current.containsKey(file)
                        ? ReleasedResult.breaks(file, text, current.get(file))
                        : List.of(file + " is no longer written")));
        release.assertUnbroken("results/" + name, breaks);
    }

    private Map<String, String> run(Path inputs, List<String> words) throws IOException {
        String printed = Cli.succeed(words.stream()
                        .map(word -> word.startsWith("./") ? inputs.resolve(word.substring(2)) : word)
                        .map(word -> word.equals("OUT") ? out : word)
                        .toArray())
                .out();
        if (words.contains("OUT")) {
            return read(out);
        }
        String format = words.get(0).equals("simulate") ? "jsonl" : printed.startsWith("{") ? "json" : "csv";
        return Map.of("output." + format, printed);
    }

    private static Map<String, String> read(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.matches(".*\\.(csv|jsonl?|geojson)")) {
                    texts.put(name, Files.readString(file));
                }
            }
        }
        return texts;
    }

    private static void write(Path folder, Map<String, String> texts) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Files.writeString(
                    folder.resolve(text.getKey()),
                    text.getKey().endsWith("json")
                            ? ITEM_A_LINE.writeValueAsString(Cli.parse(text.getValue())) + "\n"
                            : text.getValue());
        }
    }
}
