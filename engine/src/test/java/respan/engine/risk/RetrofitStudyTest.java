package respan.engine.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static respan.engine.risk.SimpleHazards.assess;
import static respan.engine.risk.SimpleHazards.depth;
import static respan.engine.risk.SimpleHazards.earthquake;
import static respan.engine.risk.SimpleHazards.fault;
import static respan.engine.risk.SimpleHazards.level;
import static respan.engine.risk.SimpleHazards.sources;
import static respan.engine.risk.SmallRegions.REPAIR_DAYS;
import static respan.engine.risk.SmallRegions.settings;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import respan.engine.Fixtures;
import respan.engine.network.Network;
import respan.engine.restoration.Episode;
import respan.engine.restoration.Forecaster;
import respan.model.damage.Assessment;
import respan.model.event.EventType;
import respan.model.region.Region;
import respan.model.region.Settings;
import respan.model.risk.Estimate;
import respan.model.risk.RetrofitOptions;
import respan.model.risk.RetrofitPlan;
import respan.model.risk.Sources;
import respan.model.risk.StudyRequest;

class RetrofitStudyTest {
    private static final int BRIDGES = 10;
    private static final int SHORTLIST = 24;

    private static RetrofitOptions offer(double budget, double cost, EventType hazard, double strength, String... ids) {
        return offer(budget, Stream.of(ids).map(id -> new RetrofitOptions.Measure(id, cost, Map.of(hazard, strength))));
    }

    private static RetrofitOptions offer(double budget, Stream<RetrofitOptions.Measure> measures) {
        return new RetrofitOptions(budget, measures.toList(), SHORTLIST, List.of());
    }

    private static RetrofitStudy study(Region region, Settings settings, Assessment scenario, RetrofitOptions offer) {
        return study(region, new StudyRequest(StudyRequest.Kind.RETROFIT, settings, null, List.of(scenario), 0, offer));
    }

    private static RetrofitStudy study(Region region, Settings settings, Sources sources, RetrofitOptions offer) {
        return study(region, new StudyRequest(StudyRequest.Kind.RETROFIT, settings, sources, List.of(), 0, offer));
    }

    private static RetrofitStudy study(Region region, StudyRequest request) {
        return new RetrofitStudy(region, new Network(region), request);
    }

    private static RetrofitPlan plan(RetrofitStudy study) {
        return study.runHere(2, (done, shards) -> {});
    }

    @Test
    void bridgesInSeriesAreChosenTogetherOverOneThatHelpsAlone() {
        // The flood takes all four. A, B and C lie on the one road of 60 trips, and D on that of 40.
        Region region =
                SmallRegions.of(List.of("A rock o m", "B rock m n", "C rock n d", "D rock o e"), "o d 60", "o e 40");
        String[] all = {"A", "B", "C", "D"};
        Assessment flood = assess(region, EventType.FLOOD, depth(2, all));
        RetrofitPlan plan = plan(study(region, settings(4, 30), flood, offer(3, 1, EventType.FLOOD, 4, all)));

        assertThat(plan.ranking().get(0).bridge()).isEqualTo("D");
        assertThat(plan.ranking().get(0).lossAvoided()).isCloseTo(0.4 * REPAIR_DAYS, within(1e-6));
        assertThat(plan.ranking().get(1).lossAvoided()).isCloseTo(0, within(1e-6));
        assertThat(plan.choices().get(0).bridges()).containsExactly("A", "B", "C");
        assertThat(plan.choices().get(0).lossAvoided().value()).isCloseTo(0.6 * REPAIR_DAYS, within(1e-6));
        assertThat(plan.choices()).map(RetrofitPlan.Choice::method).containsExactly("chosen", "fragility", "traffic");
    }

    @Test
    void theGainIsWhatForecastsOfTheStrongerBridgesGiveOnOtherSamples() {
        Region region = SmallRegions.of(List.of("A weak o m", "B weak m d", "C firm o d"), "o d 1");
        Region stronger = SmallRegions.of(List.of("A firm o m", "B firm m d", "C firm o d"), "o d 1");
        double firstHalf = forecastLoss(region, 500) - forecastLoss(stronger, 500);
        double both = forecastLoss(region, 1000) - forecastLoss(stronger, 1000);
        RetrofitPlan plan = plan(study(
                region,
                settings(2, 500),
                earthquake(region, 45.05, 10, 6.5),
                offer(20, 10, EventType.EARTHQUAKE, 1.5, "A", "B")));

        assertThat(plan.lossAvoidedInSearch()).isGreaterThan(1).isCloseTo(firstHalf, within(1e-6));
        assertThat(plan.choices().get(0).lossAvoided().value()).isCloseTo(2 * both - firstHalf, within(1e-6));
    }

    private static double forecastLoss(Region region, int samples) {
        Episode episode = Fixtures.episode(region, settings(2, samples), earthquake(region, 45.05, 10, 6.5));
        return Forecaster.forecast(episode, 1, (done, soFar) -> {})
                .forecast()
                .resilienceLoss()
                .mean();
    }

    @Test
    void theLongTermLossIsTheShareOfTimeThatTheRoadIsShut() {
        Region region = SmallRegions.of(List.of("A rock o d"), "o d 1");
        Sources floods = sources(new Sources.Flow("r", EventType.FLOOD, List.of(level(1, 2), level(4, 8))));
        Estimate gain = plan(study(region, settings(2, 8000), floods, offer(1, 1, EventType.FLOOD, 4, "A")))
                .choices()
                .get(0)
                .lossAvoided();

        assertThat(gain.se()).isLessThan(0.6);
        assertThat(gain.value()).isCloseTo(365.25 * (Math.exp(-0.2 / 4) - Math.exp(-0.2)), within(4 * gain.se()));
    }

    static IntStream cases() {
        return IntStream.range(0, Integer.getInteger("respan.retrofitCases", 8));
    }

    /** Half the cases face a scenario, and half sources. */
    @ParameterizedTest
    @MethodSource("cases")
    void theSearchIsWithinTwoPerCentOfTryingEverySet(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Region region = randomRegion(random);
        double[] costs = random.doubles(BRIDGES, 1, 5).toArray();
        double budget = Arrays.stream(costs).sum() * random.nextDouble(0.2, 0.6);
        RetrofitOptions offer = offer(
                budget,
                IntStream.range(0, BRIDGES)
                        .mapToObj(i -> new RetrofitOptions.Measure(
                                "B" + (i + 1), costs[i], Map.of(EventType.EARTHQUAKE, random.nextDouble(1.3, 5)))));
        Settings settings = settings(1 + seed % 3, 64);
        RetrofitStudy study = seed % 2 == 0
                ? study(region, settings, sources(fault(45.05, 10.1, 7, 0.05)), offer)
                : study(region, settings, earthquake(region, 45.02, 10.1, 7), offer);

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

    /** A random tree with a few more roads, so that bridges lie both in series and in parallel. */
    private static Region randomRegion(SplittableRandom random) {
        int nodes = random.nextInt(6, BRIDGES + 1);
        List<String> bridges = IntStream.rangeClosed(1, BRIDGES)
                .mapToObj(i -> {
                    int to = i < nodes ? i : random.nextInt(1, nodes);
                    return "B" + i + " "
                            + List.of("weak", "firm", "hazus", "hazus").get(random.nextInt(4)) + " n"
                            + random.nextInt(Math.max(0, to - 3), to) + " n" + to;
                })
                .toList();
        return SmallRegions.of(
                bridges,
                IntStream.range(0, 4)
                        .mapToObj(trip ->
                                "n" + random.nextInt(2) + " n" + random.nextInt(2, nodes) + " " + random.nextInt(1, 50))
                        .toArray(String[]::new));
    }
}
