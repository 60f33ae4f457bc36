package respan.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import respan.engine.damage.Assessor;
import respan.engine.network.Network;
import respan.engine.risk.RetrofitStudy;
import respan.formats.region.RegionReader;
import respan.formats.risk.SourcesYaml;
import respan.formats.risk.StudyReader;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.region.Region;
import respan.model.risk.RetrofitPlan;

class RetrofitTest {
    private static final int BRIDGES = 10;

    @TempDir
    Path folder;

    @Test
    void bridgesInSeriesAreChosenTogetherOverOneThatHelpsAlone() throws IOException {
        // The flood takes all four. A, B and C lie on the one road of 60 trips, and D on that of 40.
        SmallRegion region = SmallRegion.of(
                folder, List.of("A rock o m", "B rock m n", "C rock n d", "D rock o e"), "o,d,60", "o,e,40");
        Path flood = region.file(
                "flood.json",
                "{\"type\": \"flood\", \"id\": \"f\", \"time\": \"2026-01-01T00:00:00Z\", \"sites\": ["
                        + Stream.of("A", "B", "C", "D")
                                .map(id -> "{\"bridge\": \"" + id + "\", \"depth\": 2}")
                                .collect(Collectors.joining(","))
                        + "]}");
        JsonNode plan = Cli.succeed(
                        "retrofit",
                        folder,
                        flood,
                        "--budget",
                        3,
                        "--strength",
                        4,
                        "--crews",
                        4,
                        "--samples",
                        30,
                        "--json")
                .json();
        assertThat(plan.at("/ranking/0/bridge").asText()).isEqualTo("D");
        assertThat(plan.at("/ranking/0/lossAvoided").asDouble()).isCloseTo(0.4 * 73.05, within(1e-6));
        assertThat(plan.at("/ranking/1/lossAvoided").asDouble()).isCloseTo(0, within(1e-6));
        assertThat(plan.at("/choices/0/bridges").toString()).isEqualTo("[\"A\",\"B\",\"C\"]");
        assertThat(plan.at("/choices/0/lossAvoided/value").asDouble()).isCloseTo(0.6 * 73.05, within(1e-6));
        assertThat(plan.get("choices").findValuesAsText("method")).containsExactly("chosen", "fragility", "traffic");
    }

    @Test
    void theGainIsWhatForecastsOfTheStrongerBridgesGiveOnOtherSamples() throws IOException {
        List<String> bridges = List.of("A weak o m", "B weak m d", "C firm o d");
        Path event = SmallRegion.of(folder, bridges, "o,d,1").file("e.json", SmallRegion.earthquake(45.05, 10, 6.5));
        Path measures = new SmallRegion(folder).file("measures.csv", "bridge,cost,earthquake\nA,10,1.5\nB,10,1.5\n");
        Path stronger = SmallRegion.of(
                        folder.resolve("stronger"),
                        bridges.stream()
                                .map(bridge -> bridge.replace("weak", "firm"))
                                .toList(),
                        "o,d,1")
                .folder();
        ToDoubleBiFunction<Path, Integer> loss =
                (region, samples) -> Cli.succeed("run", region, event, "--samples", samples, "--json")
                        .json()
                        .at("/resilienceLoss/mean")
                        .asDouble();
        double firstHalf = loss.applyAsDouble(folder, 500) - loss.applyAsDouble(stronger, 500);
        double both = loss.applyAsDouble(folder, 1000) - loss.applyAsDouble(stronger, 1000);
        JsonNode plan = Cli.succeed(
                        "retrofit", folder, event, "--budget", 20, "--measures", measures, "--samples", 500, "--json")
                .json();
        assertThat(plan.get("lossAvoidedInSearch").asDouble()).isGreaterThan(1).isCloseTo(firstHalf, within(1e-6));
        assertThat(plan.at("/choices/0/lossAvoided/value").asDouble()).isCloseTo(2 * both - firstHalf, within(1e-6));
    }

    @Test
    void theLongTermLossIsTheShareOfTimeThatTheRoadIsShut() throws IOException {
        SmallRegion region = SmallRegion.of(folder, List.of("A rock o d"), "o,d,1");
        Path sources = region.file(
                "sources.yaml",
                "floods: [{id: r, bridges: [A], levels: [{returnPeriodYears: 1, depth: 2}, {returnPeriodYears: 4, depth: 8}]}]");
        JsonNode gain = Cli.succeed(
                        "retrofit", folder, sources, "--budget", 1, "--strength", 4, "--samples", 8000, "--json")
                .json()
                .at("/choices/0/lossAvoided");
        assertThat(gain.get("se").asDouble()).isLessThan(0.6);
        assertThat(gain.get("value").asDouble())
                .isCloseTo(
                        365.25 * (Math.exp(-0.2 / 4) - Math.exp(-0.2)),
                        within(4 * gain.get("se").asDouble()));
    }

    static IntStream cases() {
        return IntStream.range(0, Integer.getInteger("respan.retrofitCases", 8));
    }

    /** Random trees with a few more roads, so that bridges lie both in series and in parallel. Half face a scenario, and half sources. */
    @ParameterizedTest
    @MethodSource("cases")
    void theSearchIsWithinTwoPerCentOfTryingEverySet(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int nodes = random.nextInt(6, BRIDGES + 1);
        List<String> bridges = IntStream.rangeClosed(1, BRIDGES)
                .mapToObj(i -> {
                    int to = i < nodes ? i : random.nextInt(1, nodes);
                    return "B" + i + " "
                            + List.of("weak", "firm", "HWB17", "HWB5").get(random.nextInt(4)) + " n"
                            + random.nextInt(Math.max(0, to - 3), to) + " n" + to;
                })
                .toList();
        SmallRegion files = SmallRegion.of(
                folder,
                bridges,
                IntStream.range(0, 4)
                        .mapToObj(trip ->
                                "n" + random.nextInt(2) + ",n" + random.nextInt(2, nodes) + "," + random.nextInt(1, 50))
                        .toArray(String[]::new));
        double[] costs = random.doubles(BRIDGES, 1, 5).toArray();
        double budget = Arrays.stream(costs).sum() * random.nextDouble(0.2, 0.6);
        Source measures = Source.read(files.file(
                "measures.csv",
                "bridge,cost,earthquake\n"
                        + IntStream.range(0, BRIDGES)
                                .mapToObj(i -> "B" + (i + 1) + "," + costs[i] + "," + random.nextDouble(1.3, 5) + "\n")
                                .collect(Collectors.joining())));
        Notes notes = new Notes();
        Region region = RegionReader.open(folder, notes).region();
        Map<String, Object> options = Map.of("budget", budget, "samples", 64, "crews", 1 + seed % 3);
        StudyReader reader =
                new StudyReader(region, name -> Field.option(name, Objects.toString(options.get(name), null)));
        RetrofitStudy study = new RetrofitStudy(
                region,
                new Network(region),
                seed % 2 == 0
                        ? reader.retrofit(
                                SourcesYaml.read(
                                        Source.read(
                                                files.file("s.yaml", SmallRegion.pointSource(45.05, 10.1, 7, 0.05))),
                                        id -> true,
                                        notes),
                                List.of(),
                                measures,
                                notes)
                        : reader.retrofit(
                                null,
                                new EventOptions()
                                        .ledger(
                                                List.of(files.file("e.json", SmallRegion.earthquake(45.02, 10.1, 7))),
                                                "small",
                                                region.clock(),
                                                new Assessor(region.inventory()),
                                                notes)
                                        .entries(),
                                measures,
                                notes));

        List<List<Integer>> affordable = IntStream.range(0, 1 << BRIDGES)
                .mapToObj(mask ->
                        BitSet.valueOf(new long[] {mask}).stream().boxed().toList())
                .filter(set -> set.stream().mapToDouble(bridge -> costs[bridge]).sum() <= budget)
                .toList();
        AtomicInteger shards = new AtomicInteger();
        RetrofitPlan plan = study.runHere(1, (done, count) -> shards.set(count));
        double[] sums = new double[2 + affordable.size()];
        for (int shard = 0; shard < shards.get(); shard++) {
            double[] part = study.compute(new RetrofitStudy.Question(affordable, false, false), shard, () -> {});
            Arrays.setAll(sums, i -> sums[i] + part[i]);
        }
        double best = (sums[2] - Arrays.stream(sums).skip(2).min().orElseThrow()) / (sums[0] + sums[1]);
        assertThat(plan.choices().get(0).cost()).isLessThanOrEqualTo(budget);
        assertThat(plan.lossAvoidedInSearch())
                .isPositive()
                .isBetween(
                        best * (1 - Double.parseDouble(System.getProperty("respan.retrofitGap", "0.02"))),
                        best * (1 + 1e-9));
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
