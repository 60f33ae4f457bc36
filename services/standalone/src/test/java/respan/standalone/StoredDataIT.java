package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import respan.formats.text.Folder;
import respan.formats.text.Source;

/**
 * Opens what format version 1 stored: a whole data folder with the region "kept", and an export of the region "moved". The
 * fixtures must never be made again. Each region is Königsberg with a ShakeMap in 1990, another system's damage in 2000, a
 * dry lahar reading every month of 2001 to 2004, and then the survey whose forecast is worked out below.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StoredDataIT {
    private static final Path FROZEN =
            Path.of(System.getProperty("respan.root"), "services/standalone/src/test/resources/format-1");

    private ServiceProcess service;
    private Api api;
    private Path scratch;

    @BeforeAll
    void start(@TempDir Path directory) throws IOException {
        scratch = directory;
        unpack("data.zip", scratch);
        service = ServiceProcess.serve("--data", scratch.resolve("data"), "--kafka-port", Ports.next())
                .ready();
        api = new Api(service.url);
    }

    static void unpack(String fixture, Path into) throws IOException {
        try (java.util.zip.ZipFile zip =
                new java.util.zip.ZipFile(FROZEN.resolve(fixture).toFile())) {
            for (ZipEntry entry :
                    zip.stream().filter(file -> !file.isDirectory()).toList()) {
                Path file = into.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
    }

    @AfterAll
    void stop() throws Exception {
        service.close();
        assertThat(service.log()).doesNotContain("is skipped", "cannot be loaded");
    }

    /** One crew repairs B5, B6 and B7 in 10, 20 and 30 days. Until the first is done, half of the trips are cut off. */
    private void assertWhole(String region) {
        api.eventually(
                "regions/" + region + "/events", events -> assertThat(events).hasSize(51));
        api.eventually("regions/" + region + "/forecast", forecast -> {
            assertThat(forecast.at("/qInitial/mean").asDouble()).isEqualTo(0.5);
            assertThat(forecast.at("/daysToFullRecovery/mean").asDouble()).isEqualTo(60);
        });
        api.eventually(
                "regions/" + region + "/episodes",
                episodes -> assertThat(episodes.findValuesAsText("id")).containsExactly("map", "theirs", "survey"));
        assertThat(api.get("regions/" + region + "/episodes/map")
                        .get("bridgesNotCovered")
                        .asInt())
                .isZero();
        assertThat(api.get("regions/" + region + "/episodes/theirs")
                        .at("/daysToFullRecovery/mean")
                        .asDouble())
                .isEqualTo(18);
        api.eventually(
                "regions/" + region + "/status",
                status -> assertThat(status.at("/clock/time").asText()).isEqualTo("2026-03-13T00:00:00Z"));
    }

    @Test
    void theDataFolderOpensWholeAndTakesNewEvents() {
        assertWhole("kept");
        api.expect(
                202,
                "POST",
                "hazards",
                "{'type':'crews','id':'aid','region':'kept','time':'2026-03-01T00:00:00Z','crews':3}");
        api.eventually(
                "regions/kept/forecast",
                forecast -> assertThat(forecast.at("/daysToFullRecovery/mean").asDouble())
                        .isEqualTo(30));
    }

    @Test
    void theExportIsImportedWholeAndExportedAgain() {
        Path frozen = FROZEN.resolve("moved.respan.zip");
        for (int time = 0; time < 2; time++) {
            assertThat(Cli.succeed("import", frozen, "--url", service.url).out())
                    .contains("moved with 51 events");
        }
        assertWhole("moved");
        Path again = scratch.resolve("again.zip");
        Cli.succeed("export", "moved", "--out", again, "--url", service.url);
        assertThat(history(again)).hasSize(52).containsExactlyInAnyOrderElementsOf(history(frozen));
        assertThat(Cli.run("export", "nowhere", "--url", service.url).err()).contains("There is no region");
        assertThat(Cli.run("import", FROZEN.resolve("data.zip"), "--url", service.url)
                        .err())
                .contains("has no region.json");
    }

    private static List<JsonNode> history(Path export) {
        Folder zip = Folder.unzip(Source.read(export));
        return Stream.of("events.jsonl", "damage.jsonl")
                .flatMap(name -> new String(zip.open(name).orElseThrow().bytes(), UTF_8).lines())
                .map(Cli::parse)
                .toList();
    }
}
