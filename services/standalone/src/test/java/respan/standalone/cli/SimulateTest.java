package respan.standalone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import respan.formats.risk.SourcesYaml;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.risk.Sources;
import respan.standalone.Cli;

class SimulateTest {
    private static final String AREA =
            "earthquakes: [{id: z, corners: %s, ratePerYear: 4, minMagnitude: 5, maxMagnitude: 7, bValue: 1}]";
    private static final String TRIANGLE = "[{lat: 0, lon: 179}, {lat: 0, lon: -179}, {lat: 1, lon: 179}]";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aSourcesFileGetsItsDefaultsAndIsSimulatedForTheYearsAsked() throws IOException {
        Path file = file(
                "sources.yaml",
                AREA.formatted(TRIANGLE + ", aftershocks: {minMagnitude: 4.5}")
                        + "\nlahars: [{id: v, bridges: [B1], levels: [{returnPeriodYears: 1, depth: 3}, {returnPeriodYears: 0.5, depth: 1}]}]");
        Sources sources = SourcesYaml.read(Source.read(file), id -> true, new Notes());
        assertThat(sources.earthquakes().get(0).beta()).isEqualTo(Math.log(10));
        assertThat(sources.earthquakes().get(0).aftershocks())
                .isEqualTo(new Sources.Aftershocks(-1.67, 0.91, 1.08, 0.05, 90, 4.5));
        assertThat(sources.flows().get(0).levels())
                .map(Sources.Level::returnPeriodYears)
                .containsExactly(0.5, 1.0);

        // Two lahars a year, within four standard deviations of a Poisson count.
        assertThat(Cli.succeed("simulate", file, "--years", 200).out().lines().map(Cli::parse))
                .filteredOn(event -> event.at("/sites/0/depth").asDouble() >= 1)
                .hasSizeBetween(400 - 80, 400 + 80);
    }

    @Test
    void aSeededStreamRepeatsAndReplaysAsACatalogue() throws IOException {
        Path sources = Cli.EXAMPLES.resolve("volcano-valley/sources.yaml");
        String stream = Cli.succeed("simulate", sources).out();
        assertThat(stream)
                .contains("earthquake", "flood", "lahar")
                .isEqualTo(Cli.succeed("simulate", sources).out());
        assertThat(Cli.succeed("simulate", sources, "--seed", 2).out()).isNotEqualTo(stream);
        Path shuffled = file(
                "catalogue.jsonl",
                stream.lines().sorted(Comparator.reverseOrder()).collect(Collectors.joining("\n")));
        assertThat(Cli.succeed("simulate", shuffled, "--speed", 1, "--longest-wait", 0)
                        .out())
                .isEqualTo(stream);
        assertThat(Cli.succeed(
                                "simulate",
                                Cli.EXAMPLES.resolve("koenigsberg/events.jsonl"),
                                "--start",
                                "2030-01-01T00:00:00Z")
                        .out())
                .contains("2030-01-01T00:00:00Z", "2030-01-06T04:10:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bValue: 1|bValue: 1.95|a larger one is usually beta",
                "bValue: 1|bValue: 1, beta: 2|exactly one of bValue and beta",
                "maxMagnitude: 7|maxMagnitude: 4|no less than minMagnitude",
                "ratePerYear|ratePerYaer|Write \"ratePerYear\"",
                "{lat: 1, lon: 179}|{lat: 1, lon: 179}, {lat: 1, lon: -179}|its sides cross",
                "earthquakes|floods|field levels: it is missing"
            })
    void aFaultySourceIsRefusedWithItsPlace(String right, String wrong, String message) throws IOException {
        Cli result = Cli.run(
                "simulate", file("sources.yaml", AREA.formatted(TRIANGLE).replace(right, wrong)));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("sources.yaml, line 1", message);
    }

    @Test
    void aRasterThatNeedsOptionsIsPointedToSend() throws IOException {
        Cli result = Cli.run(
                "simulate",
                file("depth.asc", "ncols 2\nnrows 2\nxllcorner 20\nyllcorner 54\ncellsize 0.1\n1 2\n3 4\n"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("depth.asc", "respan send");
    }
}
