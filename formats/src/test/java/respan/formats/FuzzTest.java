package respan.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import respan.formats.hazard.EventDefaults;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;

/** Whatever is done to a file, it is read or refused with a message. {@code respan.mutations} and {@code respan.seed} widen the search. */
class FuzzTest {
    private static final int MUTATIONS = Integer.getInteger("respan.mutations", 60);
    private static final long SEED = Long.getLong("respan.seed", 1);
    private static final int LONGEST_SAMPLE = 120_000;
    private static final Pattern TOKEN =
            Pattern.compile("-?\\d+(\\.\\d+)?|\"[^\"\\n]{0,40}\"|[A-Za-z_]+|\\[[^\\[\\]]{0,80}]|\\{[^{}]{0,80}}");
    private static final List<String> AWKWARD = List.of(
            "",
            "0",
            "-1",
            "1e308",
            "1e-320",
            "NaN",
            "Infinity",
            "99999999999999999999",
            "2147483647",
            "0.5",
            "null",
            "true",
            "[]",
            "{}",
            "[[]]",
            "\"\"",
            "\"x\"",
            "\"",
            "<",
            "\n",
            ",",
            "\0",
            "%s");

    @TempDir
    Path folder;

    static Stream<Path> examples() throws IOException {
        return files(Path.of(System.getProperty("respan.root"), "examples/volcano-valley"));
    }

    /** One of each kind that is small, and the start of each that is not. */
    static Stream<Path> publishedFiles() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String kind : List.of("bridges", "events", "networks", "openquake", "rasters", "shakemap", "water")) {
            files(Texts.DATA.resolve(kind))
                    .collect(Collectors.groupingBy(
                            file -> file.getFileName().toString().replaceAll("\\.gz$|(?<=^.{4}).*(?=\\.[^g])", ""),
                            TreeMap::new,
                            Collectors.minBy(Comparator.comparingLong(
                                    file -> file.toFile().length()))))
                    .values()
                    .forEach(smallest -> files.add(smallest.orElseThrow()));
        }
        return files.stream();
    }

    private static Stream<Path> files(Path parent) throws IOException {
        try (Stream<Path> all = Files.walk(parent)) {
            return all.filter(Files::isRegularFile).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aSpoiltRegionIsReadOrRefused(Path sample) throws IOException {
        for (Path file : examples().toList()) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        Path spoilt = folder.resolve(sample.getFileName());
        fuzz(sample, spoilt, sample.toString().endsWith(".jsonl") ? spoilt : folder, MUTATIONS);
    }

    @ParameterizedTest
    @MethodSource("publishedFiles")
    @Tag("shared")
    void aSpoiltFileIsReadOrRefused(Path sample) throws IOException {
        Path spoilt = folder.resolve(sample.getFileName().toString().replaceFirst("\\.gz$", ""));
        fuzz(sample, spoilt, spoilt, MUTATIONS / 4);
    }

    private static void fuzz(Path sample, Path spoilt, Path checked, int mutations) throws IOException {
        byte[] bytes = Source.read(sample).bytes();
        String original = new String(bytes, 0, Math.min(bytes.length, LONGEST_SAMPLE), ISO_8859_1);
        Map<String, Integer> crashes = new TreeMap<>();
        for (int mutation = 0; mutation < mutations; mutation++) {
            Random random = new Random(new SplittableRandom(SEED << 32 | mutation).nextLong());
            String text = original;
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                text = mutate(text, random);
            }
            Files.writeString(spoilt, text, ISO_8859_1);
            try {
                FileCheck.of(checked, EventDefaults.readAt(Instant.EPOCH), new Notes());
            } catch (InputException refusal) {
                assertThat(refusal.cure()).isNotBlank();
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError crash) {
                crashes.putIfAbsent(
                        crash.getClass().getSimpleName() + " at "
                                + Arrays.stream(crash.getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("respan"))
                                        .limit(2)
                                        .toList(),
                        mutation);
            }
        }
        assertThat(crashes)
                .as("crashes on %s, with the mutation that caused each", sample.getFileName())
                .isEmpty();
    }

    /** Headers decide the most, so half of the changes fall near the start. */
    private static String mutate(String text, Random random) {
        int from = random.nextInt(1 + (random.nextBoolean() ? Math.min(text.length(), 1500) : text.length()));
        int to = Math.min(text.length(), from + 1 + random.nextInt(40));
        Matcher token = TOKEN.matcher(text);
        return switch (random.nextInt(10)) {
            case 0 -> text.substring(0, from);
            case 1 -> text.substring(0, from) + text.substring(to);
            case 2 -> text.substring(0, to) + text.substring(from);
            case 3, 4 -> text.substring(0, from) + (char) random.nextInt(256) + text.substring(Math.min(to, from + 1));
            default ->
                token.find(from)
                        ? text.substring(0, token.start())
                                + AWKWARD.get(random.nextInt(AWKWARD.size()))
                                + text.substring(token.end())
                        : text;
        };
    }
}
