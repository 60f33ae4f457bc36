package respan.standalone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import respan.standalone.Cli;

class RetrofitTest {
    @TempDir
    Path folder;

    /** A flood that brings down A, which carries 60 of the 100 trips, and B, unless they are made four times as strong. */
    private Path flood() throws IOException {
        return SmallRegion.of(folder, List.of("A rock o d", "B rock o e"), "o,d,60", "o,e,40")
                .file("flood.json", """
                        {"type": "flood", "id": "f", "time": "2026-01-01T00:00:00Z",
                         "sites": [{"bridge": "A", "depth": 2}, {"bridge": "B", "depth": 2}]}
                        """);
    }

    private JsonNode plan(Path hazard, Object... flags) {
        return Cli.succeed(Stream.concat(
                                Stream.of("retrofit", folder, hazard, "--samples", 30, "--json"), Stream.of(flags))
                        .toArray())
                .json();
    }

    @Test
    void flagsOfferEveryBridgeAndSetTheCrews() throws IOException {
        JsonNode plan = plan(flood(), "--budget", 1, "--strength", 4, "--crews", 1);
        assertThat(plan.at("/choices/0/bridges")).hasToString("[\"A\"]");
        // With one crew, A's retrofit also spares B the wait for it.
        assertThat(plan.at("/choices/0/lossAvoided/value").asDouble()).isCloseTo(73.05, within(1e-6));
        assertThat(plan.get("choices").findValuesAsText("method")).containsExactly("chosen", "fragility", "traffic");
    }

    @Test
    void aTableOfMeasuresGivesEachBridgesCostAndStrength() throws IOException {
        Path measures = new SmallRegion(folder).file("measures.csv", "bridge,cost,flood\nA,30,4\nB,10,4\n");
        JsonNode plan = plan(flood(), "--budget", 20, "--measures", measures);
        assertThat(plan.at("/choices/0/bridges")).hasToString("[\"B\"]");
        assertThat(plan.at("/ranking/0/lossAvoided").asDouble()).isCloseTo(0.4 * 73.05, within(1e-6));
    }

    @Test
    void aSourcesFileMakesTheLossAnnual() throws IOException {
        Path sources = SmallRegion.of(folder, List.of("A weak o d"), "o,d,1")
                .file("sources.yaml", SmallRegion.pointSource(45.05, 10, 7, 0.05));
        JsonNode plan = plan(sources, "--budget", 1);
        assertThat(plan.get("unit").asText()).isEqualTo("days a year");
        assertThat(plan.at("/choices/0/bridges")).hasToString("[\"A\"]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.5|bridge,cost/A,1|pays for no bridge",
                "1|bridge,cost/Z,1|line 2, field bridge",
                "1|bridge,cost,flood/A,1,0.5|from 1 to 100"
            })
    void faultyMeasuresAreRefused(double budget, String table, String message) throws IOException {
        SmallRegion region = SmallRegion.of(folder, List.of("A weak o d"), "o,d,1");
        Cli result = Cli.run(
                "retrofit",
                folder,
                region.file("e.json", SmallRegion.earthquake(45, 10, 6)),
                "--budget",
                budget,
                "--measures",
                region.file("measures.csv", table.replace('/', '\n')));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }
}
