package respan.formats.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static respan.formats.fragility.DerivationFolder.EXAMPLES;
import static respan.formats.fragility.DerivationFolder.figure;
import static respan.formats.fragility.DerivationFolder.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import respan.engine.fragility.FitMethod;
import respan.engine.statistics.Normal;

/** Curves fitted to counts, outcomes, demands and populations. */
class FitDerivationTest {
    private final DerivationFolder folder;

    FitDerivationTest(@TempDir Path scratch) {
        folder = new DerivationFolder(scratch);
    }

    @Test
    void fitRecoversKnownParametersFromCountsOutcomesAndDemands() throws IOException {
        String counts = DoubleStream.of(0.2, 0.4, 0.6, 0.9, 1.4)
                .mapToObj(im -> im + ",100000," + Math.round(1e5 * Normal.cdf(Math.log(im / 0.6) / 0.4)))
                .collect(Collectors.joining("\n"));
        JsonNode fit = folder.derive(Subject.FIT, folder.write("counts.csv", "im,trials,failures\n0,5,0\n" + counts));
        assertThat(List.of(
                        fit.get("median").doubleValue() - 0.6, fit.get("beta").doubleValue() - 0.4))
                .allSatisfy(error -> assertThat(error).isCloseTo(0, within(1e-4)));

        // A demand of 10 im, with a spread of 0.3, passes 2 and 5 at medians of 0.2 and 0.5.
        Random random = new Random(1);
        List<double[]> cloud = random.doubles(5000, 0.05, 1.2)
                .mapToObj(im -> new double[] {im, 10 * im * Math.exp(0.3 * random.nextGaussian())})
                .toList();
        folder.write(
                "cloud.csv",
                cloud.stream().map(run -> run[0] + "," + run[1]).collect(Collectors.joining("\n", "im,demand\n", "")));
        JsonNode states = folder.derive(
                Subject.FIT,
                new Request(
                        folder.write("cloud.yaml", "data: cloud.csv\ncapacities: {complete: 5, slight: 2}\n"),
                        FitMethod.PROBIT,
                        List.of(),
                        workload(1, 2)));
        assertThat(new double[] {figure(states, 0, "median"), figure(states, 1, "median"), figure(states, 1, "beta")})
                .containsExactly(new double[] {0.2, 0.5, 0.3}, within(0.015));
        JsonNode outcomes = folder.derive(
                Subject.FIT,
                folder.write(
                        "outcomes.csv",
                        cloud.stream()
                                .map(run -> run[0] + "," + (run[1] > 5 ? "yes" : "no"))
                                .collect(Collectors.joining("\n", "im,failed\n", ""))));
        assertThat(outcomes.get("median").doubleValue()).isCloseTo(0.5, within(0.015));
    }

    /** No lognormal curve stays at a half from 0.2 to 0.8; the same shares of ten trials could be chance. */
    @ParameterizedTest
    @CsvSource({"1000, true", "10, false"})
    void aCurveThatMissesItsPointsIsWarnedOf(int trials, boolean warned) throws IOException {
        String rows = Stream.of(new double[][] {{0.1, 0}, {0.2, 0.5}, {0.4, 0.5}, {0.8, 0.5}, {1.6, 1}})
                .map(row -> row[0] + "," + trials + "," + row[1] * trials)
                .collect(Collectors.joining("\n", "im,trials,failures\n", ""));

        assertThat(folder.derive(Subject.FIT, folder.write("flat.csv", rows))
                        .get("warnings")
                        .toString()
                        .contains("not lognormal"))
                .isEqualTo(warned);
    }

    @Test
    void fitGivesDagasZ() {
        assertThat(folder.derive(Subject.FIT, EXAMPLES.resolve("lahar-observed.yaml")).findValues("z").stream()
                        .mapToDouble(JsonNode::doubleValue)
                        .toArray())
                .containsExactly(new double[] {0.86, -0.24}, within(0.005));
    }

    /** Medians that are lognormal with 0.3, and curves with 0.4, average to a curve with 0.5. */
    @Test
    void aPopulationsMeanHasBothSpreads() throws IOException {
        JsonNode mean = folder.derive(
                Subject.FIT,
                folder.write(
                        "all.csv",
                        IntStream.range(0, 400)
                                .mapToObj(i ->
                                        "B" + i + "," + 0.7 * Math.exp(0.3 * Normal.quantile((i + 0.5) / 400)) + ",0.4")
                                .collect(Collectors.joining("\n", "bridge,median,beta\n", ""))));
        assertThat(new double[] {figure(mean, 0, "median"), figure(mean, 0, "beta")})
                .containsExactly(new double[] {0.7, 0.5}, within(0.002));
        Map<String, String> level = folder.written("fractiles.csv").get(10);
        assertThat(Double.parseDouble(level.get("p95")))
                .isCloseTo(
                        Normal.cdf((Math.log(Double.parseDouble(level.get("im")) / 0.7) + 1.645 * 0.3) / 0.4),
                        within(0.01));
    }

    @Test
    void aStateThatIsNeverReachedIsNotTakenForImpossible() throws IOException {
        JsonNode result = folder.derive(
                Subject.FIT,
                folder.write(
                        "states.csv",
                        "state,im,trials,failures\ncomplete,0.2,9,0\ncomplete,0.4,9,0\nslight,0.2,9,2\nslight,0.4,9,7"));
        assertThat(result.at("/curves/1/median").isNull()).isTrue();
        assertThat(result.get("warnings").toString()).contains("cautious bound", "(complete)");
        double expectedFailures = 0;
        for (double pga : new double[] {0.2, 0.4}) {
            expectedFailures += 9 * folder.pComplete("class", "states", "earthquake", "\"pga\": " + pga);
        }
        assertThat(expectedFailures).isCloseTo(0.5, within(0.005));
        assertThat(folder.file("model.yaml")).contains("complete was never reached", "validRange: [0, 0.4]");
    }
}
