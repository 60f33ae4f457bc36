package respan.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked elsewhere and run through a link, as a user would. */
class ArchiveIT {
    @TempDir
    static Path elsewhere;

    private static Path home;
    private static Path link;
    private static Program demo;
    private static Api api;

    @BeforeAll
    static void unpackAndServe() throws Exception {
        home = Files.createDirectory(elsewhere.resolve("my programs"));
        Path archive = Path.of(System.getProperty("respan.archive"));
        Program.output(Program.command("tar", "-xzf", archive, "--strip-components", 1, "-C", home));
        link = Files.createSymbolicLink(elsewhere.resolve("respan"), home.resolve("bin/respan"));
        int port = Ports.next();
        api = new Api("http://127.0.0.1:" + port);
        demo = new Program("archive", respan("serve", "--demo", "--port", port, "--kafka-port", Ports.next()))
                .untilAnswering(api.url(), "/q/health/ready");
    }

    private static ProcessBuilder respan(Object... arguments) {
        ProcessBuilder command = Program.command(arguments).directory(elsewhere.toFile());
        command.command().add(0, link.toString());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return command;
    }

    @AfterAll
    static void stop() {
        demo.close();
    }

    @Test
    void runForecastsAnExampleThatItShips() throws Exception {
        Path survey = Files.writeString(
                elsewhere.resolve("survey.json"),
                Town.SURVEY.formatted("koenigsberg").replace('\'', '"'));

        Program.output(respan("run", home.resolve("examples/koenigsberg"), survey, "--out", "results"));

        JsonNode summary = Cli.parse(Files.readString(elsewhere.resolve("results/summary.json")));
        assertThat(summary.at("/resilienceLoss/mean").asDouble()).isCloseTo(80 / 9.0, within(1e-6));
    }

    @Test
    void theDemoPlaysAndServesEveryFileThatTheConsolesPageNames() {
        Path valley = Cli.EXAMPLES.resolve("volcano-valley");
        api.awaitForecastOf("volcano-valley", valley, valley.resolve("events.jsonl"));
        assertThat(Pattern.compile("(?:src|href)=\"([^\"]+)\"")
                        .matcher(api.call("GET", "/", "").body())
                        .results())
                .hasSizeGreaterThan(5)
                .allSatisfy(file -> assertThat(
                                api.call("GET", "/" + file.group(1), "").statusCode())
                        .as(file.group(1))
                        .isEqualTo(200));
    }

    @Test
    void bashCompletesCommandsAndFlags() throws Exception {
        String complete =
                "source \"$0\"; COMP_WORDS=(respan \"$@\"); COMP_LINE=\"respan $*\"; COMP_CWORD=$#; _complete_respan; echo \"${COMPREPLY[*]}\"";
        Path script = home.resolve("completion/respan.bash");
        assertThat(Program.output(Program.command("bash", "-c", complete, script, "dam")))
                .isEqualTo("damage\n");
        assertThat(Program.output(Program.command("bash", "-c", complete, script, "run", "--cre")))
                .isEqualTo("--crews\n");
    }

    @Test
    void theNoticesGiveTheLicencesOfWhatItShipsAndNothingElse() throws Exception {
        assertThat(Files.readString(home.resolve("THIRD-PARTY.txt")))
                .containsPattern("Apache.*org.apache.kafka:kafka-clients:")
                .containsPattern("Apache.*io.quarkus:quarkus-core:")
                .containsPattern("BSD-2-Clause.*:leaflet:")
                .containsPattern("MIT.*:uplot:")
                .doesNotContain("junit", "selenium", "(respan:");
    }

    @Nested
    class DrawingRoutes extends DrawingRoutesStory {
        @Override
        Api api() {
            return api;
        }
    }
}
