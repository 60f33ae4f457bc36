package respan.engine.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import respan.engine.Fixtures;
import respan.engine.damage.Assessor;
import respan.model.damage.Assessment;
import respan.model.event.EventBody;
import respan.model.event.EventHeader;
import respan.model.event.EventType;
import respan.model.event.HazardEvent;
import respan.model.event.Intensity;
import respan.model.event.PointSource;
import respan.model.event.SiteReadings;
import respan.model.region.Region;
import respan.model.risk.Sources;

/** Sources and single events that are simple enough for closed forms. */
final class SimpleHazards {
    private SimpleHazards() {}

    /** Earthquakes with a b-value of 1 and no aftershocks. */
    static Sources.Area area(List<Sources.Corner> corners, double least, double most, double ratePerYear) {
        return new Sources.Area("fault", corners, ratePerYear, least, most, Math.log(10), null, null, null, null);
    }

    /** One magnitude at one place. */
    static Sources.Area fault(double lat, double lon, double magnitude, double ratePerYear) {
        return area(List.of(new Sources.Corner(lat, lon)), magnitude, magnitude, ratePerYear);
    }

    /** A flood or lahar that is sure to bring down bridge A. */
    static Sources.Flow flow(String id, EventType hazard, double returnPeriodYears) {
        return new Sources.Flow(id, hazard, List.of(level(returnPeriodYears, 3)));
    }

    static Sources.Level level(double returnPeriodYears, double metresAtA) {
        return new Sources.Level(returnPeriodYears, depth(metresAtA, "A"));
    }

    static SiteReadings depth(double metres, String... bridges) {
        return new SiteReadings(Arrays.stream(bridges)
                .map(bridge -> new SiteReadings.Site(bridge, Map.of(Intensity.DEPTH, metres), 0))
                .toList());
    }

    static Sources sources(Sources.Area area, Sources.Flow... flows) {
        return new Sources(List.of(area), List.of(flows), List.of());
    }

    static Sources sources(Sources.Flow... flows) {
        return new Sources(List.of(), List.of(flows), List.of());
    }

    static Assessment earthquake(Region region, double lat, double lon, double magnitude) {
        return assess(region, EventType.EARTHQUAKE, new PointSource(lat, lon, null, magnitude, null, null));
    }

    static Assessment assess(Region region, EventType hazard, EventBody body) {
        return new Assessor(region.inventory())
                .assess(new HazardEvent(new EventHeader("e", hazard, Fixtures.START, 1, false, "e"), null, body))
                .orElseThrow();
    }
}
