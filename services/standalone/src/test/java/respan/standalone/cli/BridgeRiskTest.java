package respan.standalone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import respan.engine.statistics.Normal;
import respan.standalone.Cli;

class BridgeRiskTest {
    private static final List<Integer> PERIODS = List.of(30, 50, 72, 101, 140, 201, 475, 975, 2475);

    @TempDir
    Path folder;

    private SmallRegion region;

    @BeforeEach
    void writeRegion() throws IOException {
        region = SmallRegion.of(folder, List.of("A two-states o d", "B HWB17 o d"), "o,d,1");
    }

    /** A hazard of rate (pga / atReference)^-slope / 475. */
    private static String powerLaw(String site, double atReference, double slope) {
        return PERIODS.stream()
                .map(years -> site + "," + years + "," + atReference * Math.pow(years / 475.0, 1 / slope) + "\n")
                .collect(Collectors.joining());
    }

    /** Cornell et al. (2002): the hazard at the median, times exp(k² β² / 2). */
    private static double rate(double atReference, double slope, double median, double beta) {
        return Math.pow(median / atReference, -slope) / 475 * Math.exp(slope * slope * beta * beta / 2);
    }

    private List<Map<String, String>> risk(String curves, Object... flags) throws IOException {
        return Cli.table(Cli.succeed(Stream.concat(
                                Stream.of("risk", "bridges", folder, region.file("curves.csv", curves)),
                                Arrays.stream(flags))
                        .toArray())
                .out());
    }

    private static void assertChance(Map<String, String> row, String column, double expected) {
        assertThat(Double.parseDouble(row.get(column))).as(column).isCloseTo(expected, withinPercentage(0.3));
    }

    @Test
    void percentilesGetColumnsOfTheirOwnAndAgeingIsInPerCent() throws IOException {
        String curves = "bridge,percentile,return_period,pga\n" + powerLaw("A,16", 0.2, 2.5)
                + powerLaw("A,50", 0.25, 2.5) + powerLaw("A,84", 0.3, 2.5);
        Map<String, String> row = risk(curves, "--ageing", 1).get(0);
        double growth = -2.5 * Math.log(0.99);
        Map.of("_p16", 0.2, "", 0.25, "_p84", 0.3).forEach((suffix, level) -> {
            for (int years : new int[] {1, 50, 100}) {
                double agedYears = Math.expm1(years * growth) / growth;
                assertChance(
                        row, "p_damage_" + years + "y" + suffix, -Math.expm1(-agedYears * rate(level, 2.5, 0.4, 0.5)));
                assertChance(
                        row,
                        "p_collapse_" + years + "y" + suffix,
                        -Math.expm1(-agedYears * rate(level, 2.5, 1.2, 0.6)));
            }
            assertChance(row, "p_collapse_rp475" + suffix, Normal.cdf(Math.log(level / 1.2) / 0.6));
        });
    }

    @Test
    void openQuakeCurvesGiveTheSameFromTheNearestSiteAndAHazusBridgeConvertsThem() throws IOException {
        double[] levels = {0.005, 0.05, 0.1, 0.2, 0.4, 0.8};
        DoubleFunction<String> chances = level -> Arrays.stream(levels)
                .mapToObj(g -> String.format(Locale.ROOT, ",%.6E", -Math.expm1(-50 * rate(level, 2.5, g, 0))))
                .collect(Collectors.joining());
        List<Map<String, String>> rows = risk(
                "#,,,\"generated_by='OpenQuake engine 3.17.0', kind='mean', investigation_time=50.0, imt='PGA'\"\nlon,lat,depth"
                        + Arrays.stream(levels)
                                .mapToObj(g -> String.format(Locale.ROOT, ",poe-%.7f", g))
                                .collect(Collectors.joining())
                        + "\n10.0,45.0,0" + chances.apply(0.25) + "\n10.03,45.0,0" + chances.apply(0.15) + "\n");
        assertChance(rows.get(0), "p_collapse_1y", rate(0.25, 2.5, 1.2, 0.6));
        // On this ground SA(1.0) is 1.25 PGA, and HWB17 collapses at 0.70 g.
        assertChance(rows.get(1), "p_collapse_1y", rate(1.25 * 0.15, 2.5, 0.7, 0.6));
    }

    @Test
    void aBridgeWithNoCurveHasNoFigures() throws IOException {
        Path curves = region.file("curves.csv", "lat,lon,return_period,pga\n" + powerLaw("45,10", 0.25, 2.5));
        JsonNode features = Cli.succeed("risk", "bridges", folder, curves, "--reach-km", 1, "--json")
                .json()
                .get("features");
        assertThat(features.at("/0/properties/p_damage_50y").asDouble()).isPositive();
        assertThat(features.at("/1/properties").toString()).isEqualTo("{\"bridge\":\"B\",\"covered\":false}");
        assertThat(features.at("/1/geometry/coordinates").toString()).isEqualTo("[10.02,45.0]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bridge,return_period,pga/A,50,0.2/A,475,0.1|line 3, field pga: it is no higher",
                "bridge,return_period,pga/A,50,12/A,475,35|line 2, field pga: 12 is out of range",
                "bridge,return_period,pga/A,475,0.2|one return period makes no curve",
                "bridge,return_period,pga/A,50,0.1/A,50,0.2|line 2 already gives it",
                "lat,lon,return_period,pga/10,45,50,0.1/10,45,475,0.2|lat and lon are not swapped",
                "lon,lat,poe-0.1,poe-0.2/10,45,0.1,0.01|investigation_time"
            })
    void faultyCurvesAreRefused(String table, String message) throws IOException {
        Cli result = Cli.run("risk", "bridges", folder, region.file("curves.csv", table.replace('/', '\n')));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"sources.yaml,sources,2", "hazard-curves.csv,curves,3", "region.yaml,region,7"})
    void checkKnowsTheFilesOfRisk(String file, String kind, int count) {
        JsonNode check = Cli.succeed(
                        "check", Cli.EXAMPLES.resolve("koenigsberg").resolve(file), "--json")
                .json();
        assertThat(check.get("kind").asText()).isEqualTo(kind);
        assertThat(check.get("count").asInt()).isEqualTo(count);
    }
}
