package respan.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import respan.api.BridgeCondition;
import respan.api.BridgeStatus;
import respan.api.Events;
import respan.api.RegionModel;
import respan.api.Respan;
import respan.api.Situation;
import respan.api.Trial;
import respan.formats.hazard.EventDefaults;
import respan.formats.json.Json;
import respan.formats.text.Source;
import respan.model.Days;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.region.ClockSettings;
import respan.model.region.Policy;
import respan.model.region.PolicyName;
import respan.model.region.Region;
import respan.model.region.Settings;
import respan.model.result.PlannedRepair;

/**
 * The API from outside its package. Königsberg's four trips take 4, 4, 7 and 7 minutes. The survey closes B5, B6 and B7 for 10, 20
 * and 30 days of work, which cuts off two trips: Q = 1/2. With B5 open both take 9 minutes: Q = 8/9. With B6 too, one does: Q = 17/18.
 */
class FrontDoorTest {
    private static final Path ROOT = Path.of(System.getProperty("respan.root"));
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final RegionModel TOWN = Respan.open(ROOT.resolve("examples/koenigsberg"));
    private static final Settings FEW_SAMPLES = TOWN.region().settings().with(1, Policy.SEVERITY_FIRST, 4);
    private static final Situation SURVEYED = TOWN.with(
                    events(
                            "{'type':'inspection','id':'survey','sites':[{'bridge':'B5','damage':'complete','repairDays':10},{'bridge':'B6','damage':'complete','repairDays':20},{'bridge':'B7','damage':'complete','repairDays':30}]}"))
            .with(FEW_SAMPLES);

    private static Events events(String json) {
        return Respan.events(
                new Source("test", json.replace('\'', '"').getBytes(UTF_8)), EventDefaults.readAt(START), new Notes());
    }

    /** Runs the manual's example as it stands, from the project's root. */
    @Test
    void theExampleInTheManualRuns(@TempDir Path scratch) throws Exception {
        String page = Files.readString(ROOT.resolve("docs/api.md"));
        Path source = Files.writeString(
                scratch.resolve("Night.java"), page.split("```java\n")[1].split("```")[0]);
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .directory(ROOT.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
                .isEqualTo(page.split("```text\n")[1].split("```")[0]);
        assertThat(java.waitFor()).isZero();
    }

    @Test
    void itForecastsPlansAndRoutes() {
        assertThat(SURVEYED.forecast().resilienceLoss().mean())
                .isCloseTo(10 / 2.0 + 20 / 9.0 + 30 / 18.0, within(1e-6));
        assertThat(SURVEYED.plan()).extracting(PlannedRepair::finishDay).containsExactly(10.0, 30.0, 60.0);
        assertThat(SURVEYED.route("B", "D")).extracting(way -> way.pOpen()).containsOnly(0.0);
        assertThat(SURVEYED.conditionAt(Days.after(START, 12)).subList(3, 7))
                .extracting(BridgeCondition::status)
                .containsExactly(
                        BridgeStatus.UNKNOWN, BridgeStatus.REOPENED, BridgeStatus.UNDER_REPAIR, BridgeStatus.WAITING);
        assertThat(SURVEYED.warnings()).anyMatch(warning -> warning.contains("has no time"));
    }

    @Test
    void laterEventsReviseEarlierOnesAndLeaveTheSituationAsItWas() {
        Situation withdrawn = SURVEYED.with(events("{'id':'survey','cancelled':true}"));
        Situation superseded = SURVEYED.withoutCrewChanges()
                .with(events(
                        "{'type':'inspection','id':'survey','revision':0,'sites':[{'bridge':'B5','damage':'none'}]}"));

        assertThat(Stream.of(withdrawn, superseded, SURVEYED))
                .extracting(situation -> situation.plan().size())
                .containsExactly(0, 3, 3);
        assertThat(superseded.warnings()).containsAll(SURVEYED.warnings());
    }

    @Test
    void aTrialOfCrewsIsSetAgainstTheSituation() {
        Trial trial = SURVEYED.trial(events("{'type':'crews','crews':3}"));

        assertThat(trial.versusLive().extraLoss().mean()).isCloseTo(-20 / 9.0, within(1e-6));
    }

    @Test
    void onALiveClockTheConditionIsWhatWasReportedByThen() {
        Region own = TOWN.region();
        Region live = new Region(
                own.id(),
                own.inventory(),
                own.roads(),
                own.trips(),
                own.logistics(),
                FEW_SAMPLES,
                new ClockSettings(ClockSettings.Mode.LIVE, 1),
                List.of());
        Situation mended = Respan.reopen(live)
                .with(
                        events(
                                "{'type':'inspection','sites':[{'bridge':'B1','damage':'complete','repairDays':10}]} {'type':'inspection','time':'2026-04-01T00:00:00Z','sites':[{'bridge':'B1','repaired':true}]}"));

        assertThat(Stream.of(5, 20, 40)
                        .map(day -> mended.conditionAt(Days.after(START, day)).get(0)))
                .extracting(bridge -> bridge.status().label() + " " + bridge.overdue())
                .containsExactly("under-repair false", "awaiting-inspection true", "reopened false");
    }

    /** B7 reopens on day 30, when one trip still takes 15 minutes for 7: Q = 13/15. B6 on day 50 makes it whole. */
    @Test
    void aPolicyAddedFromOutsideWorksWhereverOneIsNamed() {
        Situation changed = SURVEYED.with(events("{'type':'crews','policy':'longest-first'}"));
        Settings added = FEW_SAMPLES.with(1, PolicyName.of("longest-first"), 4);

        assertThat(Respan.policies()).startsWith("severity-first").endsWith("longest-first");
        assertThat(changed.plan()).extracting(PlannedRepair::bridge).containsExactly("B7", "B6", "B5");
        assertThat(SURVEYED.compare(List.of(FEW_SAMPLES, added))
                        .json()
                        .at("/results/1/resilienceLoss/mean")
                        .asDouble())
                .isCloseTo(30 / 2.0 + 20 * 2 / 15.0, within(1e-6));
        assertThat(Json.text(changed.forecast())).contains("\"policy\":\"longest-first\"");
        assertThat(Json.read(Json.bytes(added), Settings.class, "stored")).isEqualTo(added);
        assertThatThrownBy(() -> events("{'type':'crews','policy':'longest'}"))
                .hasMessageContaining("optimised, longest-first");
        assertThatThrownBy(() -> SURVEYED.with(FEW_SAMPLES.with(1, PolicyName.of("gredy"), 4)))
                .isInstanceOf(InputException.class);
    }
}
