package respan.engine.restoration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static respan.engine.Fixtures.bridge;
import static respan.engine.Fixtures.certain;
import static respan.engine.Fixtures.chance;
import static respan.engine.Fixtures.event;
import static respan.engine.Fixtures.inventory;
import static respan.engine.Fixtures.link;
import static respan.engine.Fixtures.nodes;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import respan.engine.Fixtures;
import respan.engine.network.Network;
import respan.model.damage.Assessment;
import respan.model.damage.BridgeDamage;
import respan.model.damage.DamageState;
import respan.model.damage.RepairDays;
import respan.model.event.EventType;
import respan.model.region.ClockSettings;
import respan.model.region.Logistics;
import respan.model.region.Policy;
import respan.model.region.Region;
import respan.model.region.Roads;
import respan.model.region.Settings;
import respan.model.region.Trip;
import respan.model.result.Forecast;
import respan.model.result.Way;

/** One trip has three roads of 1, 2 and 4 minutes, over the bridges a, b and c. So Q is 1, 1/2 or 1/4, by the first that is open. */
class KnownConditionTest {
    private static final Settings SETTINGS = Settings.DEFAULTS.with(1, Policy.SEVERITY_FIRST, 400);
    private static final Region LIVE = region(new ClockSettings(ClockSettings.Mode.LIVE, 1));
    private static final Assessment FALLEN = report("fallen", 0, "a", DamageState.COMPLETE, 30);
    private static final Assessment SCRATCHED = report("scratched", 40, "c", DamageState.SLIGHT, 1);
    private static final Assessment QUAKE =
            event("quake", EventType.EARTHQUAKE, 0, chance("a", 0.8, DamageState.COMPLETE, new RepairDays(10, 0)));

    private static Region region(ClockSettings clock) {
        List<String> ids = List.of("a", "b", "c");
        return new Region(
                "test",
                inventory(ids.stream()
                        .map(id -> bridge(id, 50, 10 + ids.indexOf(id), id))
                        .toList()),
                new Roads(
                        nodes(2),
                        ids.stream()
                                .map(id -> link(id, 0, 1, 1 << ids.indexOf(id)))
                                .toList()),
                List.of(new Trip(0, 1, 1)),
                Logistics.NONE,
                SETTINGS,
                clock,
                List.of());
    }

    private static Assessment report(String id, double day, String bridge, DamageState damage, double days) {
        return event(id, EventType.INSPECTION, day, certain(bridge, damage, days));
    }

    private static Assessment close(double day) {
        return event("close", EventType.CLOSE_EPISODE, day);
    }

    private static Episode live(Assessment... events) {
        return Fixtures.episode(LIVE, SETTINGS, events);
    }

    private static double functionalityNow(Episode episode) {
        return IntStream.range(0, SETTINGS.samples())
                .mapToDouble(episode::knownFunctionality)
                .average()
                .orElseThrow();
    }

    private static Way fastest(Episode episode, double day) {
        return RouteFinder.find(episode, 0, 1, day, 1, done -> {}).get(0);
    }

    @Test
    void reportedDamageCountsAfterItsRepairWasDue() {
        assertThat(functionalityNow(live(FALLEN))).isEqualTo(0.5);
        assertThat(fastest(live(FALLEN), 40).bridges()).containsExactly("b");
    }

    @Test
    void theNextEpisodeStartsFromIt() {
        Episode episode = live(FALLEN, SCRATCHED);
        Forecast forecast = Forecaster.forecast(episode, 1, (done, soFar) -> {}).forecast();

        assertThat(forecast.events()).containsExactly("scratched");
        assertThat(forecast.qInitial().mean()).isEqualTo(0.5);
        assertThat(forecast.resilienceLoss().mean()).isEqualTo(15);
        assertThat(forecast.assumptions()).anyMatch(note -> note.endsWith("remain on day 0 (fallen)"));
        assertThat(Fixtures.plan(episode)).containsExactly("a crew 1 0-30", "c crew 1 30-31");
        assertThat(episode.notCovered()).containsExactly("b");
        assertThat(episode.damage().get(0).damage().pClosed()).isEqualTo(1);
        assertThat(fastest(episode, 500).bridges()).containsExactly("b");
    }

    @Test
    void aSimulatedClockTakesTheRepairAsDone() {
        Episode episode = Fixtures.episode(region(ClockSettings.DEFAULTS), SETTINGS, FALLEN, SCRATCHED, close(40.5));

        assertThat(Fixtures.plan(episode)).containsExactly("c crew 1 0-1");
        assertThat(fastest(episode, 0).bridges()).containsExactly("a");
    }

    @Test
    void onlyAReportReopensItAndFromItsOwnTime() {
        Episode episode = live(FALLEN, SCRATCHED, report("mended", 45, "a", DamageState.NONE, 0));

        assertThat(fastest(episode, 4).bridges()).containsExactly("b");
        assertThat(fastest(episode, 5).bridges()).containsExactly("a");
        assertThat(functionalityNow(episode)).isEqualTo(1);
        assertThat(Fixtures.plan(episode)).containsExactly("a crew 1 0-5", "c crew 1 5-6");
    }

    @Test
    void probableDamageThatNobodyInspectedStays() {
        Episode episode = live(QUAKE, SCRATCHED);

        assertThat(episode.carried()).containsExactly(QUAKE);
        assertThat(episode.damage().get(0).damage().pClosed()).isCloseTo(0.8, within(1e-6));
        // Three standard errors of 400 samples.
        assertThat(fastest(episode, 100).pOpen()).isCloseTo(0.2, within(0.06));
        assertThat(functionalityNow(episode)).isCloseTo(0.2 + 0.8 / 2, within(0.03));
        assertThat(functionalityNow(live(QUAKE, SCRATCHED, report("seen", 50, "a", DamageState.NONE, 0))))
                .isEqualTo(1);
    }

    @Test
    void aCloseLeavesEstimatedDamageUnknown() {
        Episode episode = live(QUAKE, close(1));

        assertThat(episode.start()).isNull();
        assertThat(episode.notCovered()).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(Fixtures.plan(episode)).isEmpty();
        assertThat(functionalityNow(episode)).isEqualTo(1);
    }

    @Test
    void aCloseKeepsReportedDamage() {
        Episode episode = live(QUAKE, report("fell", 1, "b", DamageState.COMPLETE, 20), close(2));

        assertThat(Fixtures.plan(episode)).containsExactly("b crew 1 0-20");
        assertThat(episode.notCovered()).containsExactlyInAnyOrder("a", "c");
    }

    @Test
    void aBridgeFoundSoundBeforeAClosedHazardIsUnknown() {
        Assessment sound = event(
                "survey",
                EventType.INSPECTION,
                -5,
                certain("a", DamageState.NONE, 0),
                certain("b", DamageState.NONE, 0));

        assertThat(live(sound, QUAKE, close(1)).notCovered()).containsExactlyInAnyOrder("a", "c");
    }

    @Test
    void neitherATremorNorAnOlderReportHidesWhatACloseLeftUninspected() {
        Assessment tremor =
                event("tremor", EventType.EARTHQUAKE, 2, chance("a", 1e-6, DamageState.SLIGHT, new RepairDays(1, 0)));

        assertThat(live(QUAKE, close(1), tremor).damage().get(0).damage()).isNull();
        assertThat(fastest(live(report("before", -5, "a", DamageState.SLIGHT, 1), QUAKE, close(1)), 9)
                        .bridgesNotCovered())
                .containsExactly("a");
    }

    @Test
    void aFloodThatGoesOnAfterACloseStrikesAgain() {
        RepairDays days = new RepairDays(10, 0);
        Episode episode = live(
                event("peak", EventType.FLOOD, 0, chance("a", 0.9, DamageState.COMPLETE, days)),
                close(1),
                event("lower", EventType.FLOOD, 2, chance("a", 0.5, DamageState.COMPLETE, days)));

        assertThat(episode.damage().get(0).damage().pClosed()).isCloseTo(0.5, within(1e-6));
    }

    /** One crew needs 100 days for the survey's five repairs, so it is still at work on day 30. Five crews are not. */
    @Test
    void choicesFaceTheSameEventsInAnyOrder() {
        List<String> ids = List.of("a", "b", "c", "d", "e");
        Region series = Fixtures.region(
                ids.stream().map(id -> bridge(id, 50, 10, id)).toList(),
                new Roads(
                        nodes(6),
                        IntStream.range(0, 5)
                                .mapToObj(i -> link(ids.get(i), i, i + 1, 1))
                                .toList()),
                List.of(new Trip(0, 5, 1)),
                Logistics.NONE);
        Ledger ledger = new Ledger(List.of(
                event(
                        "survey",
                        EventType.INSPECTION,
                        0,
                        ids.stream()
                                .map(id -> certain(id, DamageState.COMPLETE, 20))
                                .toArray(BridgeDamage[]::new)),
                report("later", 30, "a", DamageState.COMPLETE, 1)));
        Function<List<Integer>, List<Double>> losses = crews -> Comparison.of(
                        series,
                        new Network(series),
                        ledger,
                        crews.stream()
                                .map(count -> SETTINGS.with(count, Policy.SEVERITY_FIRST, 2))
                                .toList(),
                        1,
                        done -> {})
                .stream()
                .map(entry -> entry.forecast().resilienceLoss().mean())
                .toList();

        assertThat(losses.apply(List.of(1, 5))).containsExactly(101.0, 21.0);
        assertThat(losses.apply(List.of(5, 1))).containsExactly(21.0, 101.0);
    }

    @Test
    void anInterruptStopsTheWork() {
        Episode episode = live(QUAKE);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Forecaster.forecast(episode, 1, (done, soFar) -> {}))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
