package respan.standalone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import respan.standalone.Cli;

/** The flags, files and exit status of the commands that derive curves. The curves are tested in the formats module. */
class DeriveCommandTest {
    private static final Path EXAMPLES = Cli.EXAMPLES.resolve("fragility");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({
        "fit, counts.csv, counts",
        "lahar, lahar-one-bridge.yaml, river-crossing",
        "scour, scour.yaml, river-pier",
        "slope, slope.yaml, river-bank",
        "pier, pier-circular.yaml, algiers-circular",
        "bridge, viaduct.yaml, viaduct"
    })
    void eachCommandWritesItsModelPlotAndPoints(String command, String example, String model) {
        Cli result = Cli.succeed("fragility", command, EXAMPLES.resolve(example), "--threads", 3, "--out", scratch);

        assertThat(result.out()).contains("median", "Wrote to " + scratch);
        assertThat(scratch.resolve("model.yaml")).content().contains("id: \"" + model + "\"");
        assertThat(scratch.resolve("curves.svg")).isNotEmptyFile();
        assertThat(scratch.resolve("points.csv")).isNotEmptyFile();
    }

    @Test
    void theMethodAndTheSeedReachTheDerivation() {
        assertThat(Cli.succeed("fragility", "fit", EXAMPLES.resolve("counts.csv"), "--json", "--method", "probit")
                        .json()
                        .get("method")
                        .asText())
                .isEqualTo("probit");

        Path scour = EXAMPLES.resolve("scour.yaml");
        JsonNode first = Cli.succeed("fragility", "scour", scour, "--json").json();
        JsonNode second =
                Cli.succeed("fragility", "scour", scour, "--json", "--seed", 2).json();
        assertThat(second.required("beta")).isNotEqualTo(first.required("beta"));
    }

    @Test
    void theRecordsFlagReachesTheDerivation() {
        Cli result = Cli.run(
                "fragility", "pier", EXAMPLES.resolve("pier-circular.yaml"), "--records", scratch.resolve("nowhere"));

        assertThat(result.err()).contains("nowhere: there is no such file");
    }

    @Test
    void aMistakeGetsOneMessageAndNoOutput() throws IOException {
        Path counts = Files.writeString(scratch.resolve("counts.csv"), "im,trials,failures\n0.4,40,60\n");
        Cli result = Cli.run("fragility", "fit", counts);

        assertThat(result.status()).as(result.err()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(counts + ", line 2, field failures: 60 is out of range");
        assertThat(result.out()).isEmpty();
    }
}
