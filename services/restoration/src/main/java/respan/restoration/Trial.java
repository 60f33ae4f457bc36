package respan.restoration;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import respan.engine.damage.Assessor;
import respan.engine.damage.DamageTable;
import respan.engine.restoration.AnalysisWindow;
import respan.engine.restoration.Episode;
import respan.engine.restoration.EventLog;
import respan.engine.restoration.Forecaster;
import respan.engine.restoration.Ledger;
import respan.engine.statistics.Summaries;
import respan.formats.hazard.BareReports;
import respan.formats.region.SettingsReader;
import respan.model.Days;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.damage.Assessment;
import respan.model.event.CrewChange;
import respan.model.event.EventHeader;
import respan.model.event.HazardEvent;
import respan.model.event.Intensity;
import respan.model.region.Region;
import respan.model.region.Settings;
import respan.model.result.Forecast;
import respan.model.result.PlannedRepair;
import respan.model.result.Statistic;

/**
 * What would follow from some events. It is computed from a copy of the ledger, and nothing is stored.
 *
 * @param day of the last event tried; the bridges' statuses are for this day
 * @param footprint of the last hazard tried
 * @param versusLive only for changes of crews or policy, which leave the damage as it is
 */
record Trial(
        double day,
        Forecast forecast,
        List<PlannedRepair> schedule,

        @Schema(type = SchemaType.ARRAY, implementation = Object.class)
        ArrayNode bridges,

        List<ListedEvent> events,
        @Nullable HazardMap footprint,
        @Nullable VersusLive versusLive,
        List<String> warnings) {

    /**
     * The region without the change, on the same samples.
     *
     * @param extraLoss the trial's resilience loss less that forecast's, sample by sample
     */
    record VersusLive(Forecast forecast, Statistic extraLoss) {}

    /** The events are added to the earlier ones, and replace any of the same id. */
    static Trial of(
            PreparedRegion prepared, Ledger earlier, List<HazardEvent> events, Settings settings, Notes warnings) {
        Region region = prepared.region;
        List<HazardEvent> given = BareReports.inOrder(events);
        Ledger tried = assess(region, given, warnings);
        Set<String> ids = given.stream()
                .filter(event -> event.mayReach(region.id()))
                .map(event -> event.header().id())
                .collect(Collectors.toSet());
        List<Assessment> entries = new ArrayList<>(tried.entries());
        for (Assessment entry : earlier.entries()) {
            if (ids.contains(entry.header().id())) {
                warnings.add(
                        "The trial replaces live events of the same id",
                        entry.header().id());
            } else {
                entries.add(entry);
            }
        }
        Ledger ledger = earlier.with(entries);
        boolean onlyCrews = tried.entries().stream().allMatch(entry -> entry.crews() != null);
        List<Episode> episodes = AnalysisWindow.of(
                region,
                prepared.network(),
                (onlyCrews ? Stream.of(ledger, earlier) : Stream.of(ledger))
                        .map(each -> new AnalysisWindow.Choice(settings, each))
                        .toList());
        Episode episode = episodes.get(0);
        Set<EventHeader> counted =
                episode.events().stream().map(Assessment::header).collect(Collectors.toSet());
        tried.inForce().stream()
                .filter(entry -> !counted.contains(entry.header()) && entry.crews() == null)
                .forEach(entry -> warnings.add(
                        "Events are too weak or too early to be part of the newest episode, which is all that the forecast covers",
                        entry.header().id()));

        Forecaster.Watcher watcher = (done, soFar) -> {};
        Forecaster.Result result = Forecaster.forecast(episode, 1, watcher);
        VersusLive versusLive = onlyCrews ? versus(result, Forecaster.forecast(episodes.get(1), 1, watcher)) : null;
        Instant start = episode.start();
        Instant last = tried.entries().get(tried.entries().size() - 1).header().time();
        double day = start == null ? 0 : Math.max(0, Days.between(start, last));
        DamageTable table = episode.damageTable();
        List<String> overdue =
                region.clock().isLive() ? Present.overdue(Present.due(episode, table, result.plan()), last) : List.of();
        return new Trial(
                day,
                result.forecast(),
                result.plan(),
                BridgeStatus.table(
                        table.rows(), BridgeStatus.of(episode, table, result.plan(), day, region.clock(), overdue)),
                ListedEvent.of(ledger, episode),
                lastFootprint(region, tried, given),
                versusLive,
                warnings.lines());
    }

    private static Ledger assess(Region region, List<HazardEvent> events, Notes warnings) {
        Assessor assessor = new Assessor(region.inventory());
        List<Assessment> assessments = new ArrayList<>();
        List<HazardEvent> winners = EventLog.winners(events, region.id());
        events.stream()
                .filter(event -> !event.mayReach(region.id()))
                .forEach(event -> warnings.add(
                        "Events for another region are left out", event.header().id()));
        for (HazardEvent event : winners) {
            if (event.body() instanceof CrewChange change && change.policy() != null) {
                Settings own = region.settings();
                SettingsReader.requireUsable(own.with(own.crews(), change.policy(), own.samples()), region);
            }
            assessor.assess(event)
                    .ifPresentOrElse(
                            assessments::add,
                            () -> warnings.add(
                                    "Events cover none of the region's bridges",
                                    event.header().id()));
        }
        if (assessments.isEmpty()) {
            throw new InputException(
                    "request body",
                    "no event covers a bridge of " + region.id(),
                    "Check the positions, the bridges' ids and the field region");
        }
        return new Ledger(assessments);
    }

    private static @Nullable HazardMap lastFootprint(Region region, Ledger tried, List<HazardEvent> events) {
        Map<EventHeader, HazardEvent> byHeader = new HashMap<>();
        events.forEach(event -> byHeader.put(event.header(), event));
        return tried.inForce().stream()
                .filter(entry -> !Intensity.of(entry.header().type()).isEmpty())
                .reduce((first, second) -> second)
                .flatMap(entry -> HazardMap.of(region, entry, byHeader.get(entry.header())))
                .orElse(null);
    }

    private static VersusLive versus(Forecaster.Result trial, Forecaster.Result live) {
        double[] differences = new double[trial.resilienceLosses().length];
        Arrays.setAll(differences, sample -> trial.resilienceLosses()[sample] - live.resilienceLosses()[sample]);
        return new VersusLive(live.forecast(), Summaries.of(differences, differences.length));
    }
}
