package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import respan.standalone.cli.Main;

/** The released interfaces that can be read without a running service. */
@Tag("released")
class ReleasedInterfacesTest {
    private static final Set<String> WITH_PRODUCERS = Set.of("hazard-events.schema.json", "bridge-damage.schema.json");

    static List<ReleasedVersion> releases() throws IOException {
        return ReleasedVersion.all();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void commandsAndFlags(ReleasedVersion release) throws IOException {
        release.hold("commands.txt", ReleasedCommands.of(new CommandLine(Main.class).getCommandSpec()));
    }

    @Test
    void configurationProperties() throws IOException {
        ReleasedSurface current = ReleasedSettings.current();
        for (ReleasedVersion release : releases()) {
            release.hold("properties.txt", current);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void schemas(ReleasedVersion release) throws IOException {
        List<String> breaks = new ArrayList<>();
        try (Stream<Path> folder = Files.list(release.folder().resolve("schemas"))) {
            List<Path> files = folder.sorted().toList();
            assertThat(files).isNotEmpty();
            for (Path file : files) {
                breaksOf(file).forEach(found -> breaks.add(file.getFileName() + " " + found));
            }
        }
        release.assertUnbroken("schemas", breaks);
    }

    private List<String> breaksOf(Path frozen) throws IOException {
        String name = frozen.getFileName().toString();
        try (InputStream current = getClass().getResourceAsStream("/META-INF/resources/schemas/" + name)) {
            return current == null
                    ? List.of("is gone")
                    : new ReleasedSchema(
                                    Cli.parse(Files.readString(frozen)),
                                    Cli.parse(new String(current.readAllBytes(), UTF_8)),
                                    WITH_PRODUCERS.contains(name))
                            .breaks();
        }
    }
}
