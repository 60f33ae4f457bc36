package respan.standalone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import respan.standalone.Cli;

class LongTermRiskTest {
    private static final Path KOENIGSBERG = Cli.EXAMPLES.resolve("koenigsberg");
    private static final Path SOURCES = KOENIGSBERG.resolve("sources.yaml");
    private static final String FLOW = "%s: [{id: %s, bridges: [A], levels: [{returnPeriodYears: %s, depth: 3}]}]\n";

    @TempDir
    Path folder;

    /** Within four standard errors, which must themselves be under a share of the value. */
    private static void assertAgrees(JsonNode estimate, double expected, double mostRelativeError) {
        double error = estimate.get("se").asDouble();
        assertThat(error).isLessThan(mostRelativeError * Math.abs(expected));
        assertThat(estimate.get("value").asDouble()).isCloseTo(expected, within(4 * error + 1e-9 * Math.abs(expected)));
    }

    private static JsonNode pointAt(JsonNode curve, double loss) {
        return curve.valueStream()
                .filter(point -> point.get("loss").asDouble() >= loss)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void samplingAgreesWithExactInferenceOnKoenigsberg() {
        JsonNode exact = Cli.succeed("risk", "exact", KOENIGSBERG, SOURCES, "--json")
                .json()
                .get("connectivityLoss");
        JsonNode sampled = Cli.succeed("risk", KOENIGSBERG, SOURCES, "--years", 300_000, "--json")
                .json()
                .at("/connectivityLoss/curve");
        assertThat(exact.findValuesAsText("loss")).containsExactly("0.5", "0.75", "1.0");
        for (JsonNode point : exact) {
            for (String series : List.of("earthquake", "floodFirst")) {
                assertAgrees(
                        pointAt(sampled, point.get("loss").asDouble()).at("/ratePerYear/" + series),
                        point.at("/ratePerYear/" + series).asDouble(),
                        0.3);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"--cut-off,d", "--closed,A"})
    void evidenceNamesZonesAndBridgesByTheirIds(String flag, String id) throws IOException {
        // Only the flood can cause either: it comes once in 1,000 years, and brings down A alone.
        SmallRegion region = SmallRegion.of(folder, List.of("B rock o e", "A rock o d"), "o,e,1", "o,d,1");
        Path sources = region.file("sources.yaml", FLOW.formatted("floods", "river", 1000));
        JsonNode posterior = Cli.succeed("risk", "exact", folder, sources, flag, id, "--json")
                .json()
                .get("posterior");
        assertThat(posterior.get("ratePerYear").asDouble()).isCloseTo(0.001, withinPercentage(0.2));
        assertThat(posterior.get("pClosed")).hasToString("{\"B\":0.0,\"A\":1.0}");
        assertThat(posterior.at("/causes/0/source").asText()).isEqualTo("river");
    }

    @Test
    void theMeanRepairCostIsThatOfTheDamageTableForEveryHazusClassInTheValley() throws IOException {
        Path valley = Cli.EXAMPLES.resolve("volcano-valley");
        SmallRegion files = new SmallRegion(folder);
        double cost = Cli.table(
                        Cli.succeed("damage", valley, files.file("e.json", SmallRegion.earthquake(-40, -149.7, 5.5)))
                                .out())
                .stream()
                .mapToDouble(row ->
                        Map.of("p_slight", 0.03, "p_moderate", 0.08, "p_extensive", 0.25, "p_complete", 1.0)
                                .entrySet()
                                .stream()
                                .mapToDouble(state -> state.getValue() * Double.parseDouble(row.get(state.getKey())))
                                .sum())
                .sum();
        Path sources = files.file("sources.yaml", SmallRegion.pointSource(-40, -149.7, 5.5, 1e-4));
        assertAgrees(
                Cli.succeed("risk", valley, sources, "--years", 4e7, "--json")
                        .json()
                        .at("/repairCost/annualMean/earthquake"),
                1e-4 * cost,
                0.03);
    }

    @Test
    void threadsChangeNoByteAndOutWritesTheCurves() throws IOException {
        Path valley = Cli.EXAMPLES.resolve("volcano-valley");
        String one = Cli.succeed(
                        "risk", valley, valley.resolve("sources.yaml"), "--years", 3000, "--threads", 1, "--json")
                .out();
        assertThat(Cli.succeed(
                                "risk",
                                valley,
                                valley.resolve("sources.yaml"),
                                "--years",
                                3000,
                                "--threads",
                                3,
                                "--out",
                                folder)
                        .out())
                .contains("lahar", "bias", "Assumptions");
        assertThat(folder.resolve("risk.json")).hasContent(one);
        assertThat(Files.readString(folder.resolve("risk.svg")))
                .contains("<polyline")
                .doesNotContain("NaN");
        assertThat(Cli.table(Files.readString(folder.resolve("risk.csv"))).get(0))
                .containsKeys("loss", "together", "together_se", "bias");
    }

    @Test
    void aBridgeThatNoSourceReachesIsReportedAsUnknown() throws IOException {
        SmallRegion region = SmallRegion.of(folder, List.of("A rock o d", "B weak o d"), "o,d,1");
        Cli result = Cli.succeed(
                "risk",
                folder,
                region.file("sources.yaml", FLOW.formatted("floods", "river", 1)),
                "--years",
                100,
                "--json");
        assertThat(result.json().get("bridgesNotCovered").asInt()).isEqualTo(1);
        assertThat(result.err()).contains("their risk is unknown (B)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exact volcano-valley volcano-valley/sources.yaml|too large for exact inference: its 50 bridges|Sample it with",
                "volcano-valley koenigsberg/sources.yaml|floods[0].bridges[0]|no bridge \"B6\"",
                "koenigsberg koenigsberg/hazard-curves.csv|no sources file|risk bridges",
                "koenigsberg koenigsberg/sources.yaml --years 5|--years|from 286",
                "exact koenigsberg koenigsberg/sources.yaml --closed B9|--closed|no bridge \"B9\"",
                "koenigsberg|a region and a sources file|--help"
            })
    void badInputGetsItsPlaceAndCure(String arguments, String place, String cure) {
        Cli result = Cli.run(Stream.concat(
                        Stream.of("risk"),
                        Arrays.stream(arguments.split(" "))
                                .map(word ->
                                        word.matches("(koenigsberg|volcano).*") ? Cli.EXAMPLES.resolve(word) : word))
                .toArray());
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(place, cure).hasLineCount(1);
    }

    @Test
    void sourcesThatTheCrewsNeverCatchUpWithAreRefused() throws IOException {
        SmallRegion region = SmallRegion.of(folder, List.of("A rock o d"), "o,d,1");
        Cli result = Cli.run("risk", folder, region.file("sources.yaml", FLOW.formatted("floods", "river", 0.01)));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("never catch up");
    }

    @Test
    @Tag("shared")
    void losAngelesHasMoreSmallLossesThanLargeOnesAndNoMoreThanEarthquakes() {
        Path sources = Cli.EXAMPLES.resolve("los-angeles/sources.yaml");
        JsonNode risk = Cli.succeed("risk", Cli.LOS_ANGELES, sources, "--years", 150, "--json")
                .json();
        assertThat(risk.get("bridgesNotCovered").asInt()).isZero();
        assertThat(risk.at("/repairCost/unit").asText()).isEqualTo("replacement_cost");
        assertThat(risk.at("/resilienceLoss/curve")
                        .valueStream()
                        .map(point -> point.at("/ratePerYear/together/value").asDouble()))
                .hasSizeGreaterThan(3)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .allMatch(rate -> rate > 0 && rate < 0.2);
    }
}
