package respan.standalone;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import respan.engine.damage.Assessor;
import respan.engine.restoration.EventLog;
import respan.engine.restoration.Ledger;
import respan.formats.hazard.BareReports;
import respan.formats.hazard.EventDefaults;
import respan.formats.hazard.HazardReader;
import respan.formats.text.Field;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.damage.Assessment;
import respan.model.event.EventHeader;
import respan.model.event.GaugeReading;
import respan.model.event.HazardEvent;
import respan.model.event.Intensity;
import respan.model.region.ClockSettings;

/** The flags that supply what a hazard file lacks, and the reading of such files. */
final class EventOptions {
    static final String HAZARD_FILES =
            "JSON events, a ShakeMap, an earthquake catalogue, USGS discharge, a depth raster or a table of values by bridge.";
    static final String STRICT = "Stop at a row or value that cannot be used, instead of listing it and going on.";

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The id of an event whose file gives none. Default: a hash of its values.")
    @Nullable
    String id;

    @Option(
            names = "--time",
            paramLabel = "TIME",
            description = "The ISO 8601 time of an event whose file gives none. Default: now.")
    @Nullable
    String time;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description = "The type of an event whose file gives none: earthquake, flood, lahar, inspection or crews.")
    @Nullable
    String type;

    @Option(
            names = "--epsg",
            paramLabel = "CODE",
            description = "The coordinate system of a projected raster that names none.")
    @Nullable
    String epsg;

    @Option(
            names = "--depth-unit",
            paramLabel = "UNIT",
            description = "The unit of a depth raster: m, cm or ft. Default: m.")
    @Nullable
    String depthUnit;

    @Option(names = "--strict", description = STRICT)
    boolean strict;

    void enforce(Notes warnings) {
        if (strict) {
            warnings.requireNothingRefused();
        }
    }

    EventDefaults defaults() {
        return new EventDefaults(
                Field.option("--id", id),
                Field.option("--time", time),
                Field.option("--type", type),
                Field.option("--epsg", epsg),
                Field.option("--depth-unit", depthUnit),
                Instant.now());
    }

    /** Reads and assesses hazard files. The region's id is null for an inventory on its own, which every event reaches. */
    Ledger ledger(List<Path> files, @Nullable String region, ClockSettings clock, Assessor assessor, Notes warnings) {
        HazardReader reader = new HazardReader(defaults(), warnings);
        Map<List<Object>, EventHeader> seen = new HashMap<>();
        List<HazardEvent> events = new ArrayList<>();
        boolean anyForThisRegion = false;
        boolean any = false;
        for (HazardFiles file : HazardFiles.group(files)) {
            for (HazardEvent event : file.read(reader)) {
                any = true;
                EventHeader header = event.header();
                if (clock.isLive() && Intensity.of(header.type()).isEmpty() && EventLog.isHeld(header, Instant.now())) {

                    warnings.refuse(
                            "Reports dated in the future are left out, since the region's clock is live; correct their time",
                            header.id(),
                            new InputException(
                                    file.path() + ", event " + header.id() + ", field time",
                                    header.time() + " is in the future, and the region's clock is live",
                                    "Correct it"));
                    anyForThisRegion = true;
                    continue;
                }
                if (clock.isLive() && EventLog.isHeld(header, Instant.now())) {
                    warnings.add(
                            "Hazards dated in the future are counted here, but a running live region holds them until their time",
                            header.id());
                }
                events.add(event);
                if (region != null && !event.mayReach(region)) {
                    warnings.add("Events for another region are left out", header.id());
                    continue;
                }
                anyForThisRegion = true;
                EventHeader earlier =
                        header.cancelled() ? null : seen.putIfAbsent(List.of(header.id(), header.revision()), header);
                if (earlier != null && earlier.conflictsWith(header)) {
                    warnings.add(
                            "Events come twice with the same revision and different values, and only one counts; give the right one a higher revision",
                            header.id());
                }
                requireKnownBridge(event, assessor, file.path());
            }
        }
        List<Assessment> assessments = new ArrayList<>();
        for (HazardEvent event : EventLog.winners(BareReports.inOrder(events), region)) {
            assessor.assess(event)
                    .ifPresentOrElse(
                            assessments::add,
                            () -> warnings.add(
                                    event.body() instanceof GaugeReading
                                            ? "No bridge names the gauges of these events"
                                            : "Events cover none of the bridges; check the positions",
                                    event.header().id()));
        }
        enforce(warnings);
        if (!any) {
            throw new InputException(
                    files.get(0).toString(),
                    "it holds no event that could harm a bridge",
                    "See what \"respan check\" finds in it");
        }
        if (!anyForThisRegion) {
            throw new InputException(
                    files.get(0) + ", field region",
                    "every event is for another region than " + region,
                    "Correct that field, or remove it");
        }
        return new Ledger(assessments);
    }

    private static void requireKnownBridge(HazardEvent event, Assessor assessor, Path file) {
        List<String> named = event.body().namedBridges();
        if (!named.isEmpty() && assessor.unknownBridges(event).size() == named.size()) {
            throw new InputException(
                    file + ", event " + event.header().id() + ", field sites",
                    "the inventory has none of its bridges, such as " + Field.quoted(named.get(0)),
                    "Use the ids of the bridges file");
        }
    }
}
