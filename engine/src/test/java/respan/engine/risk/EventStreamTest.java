package respan.engine.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static respan.engine.risk.SimpleHazards.area;
import static respan.engine.risk.SimpleHazards.level;
import static respan.engine.risk.SimpleHazards.sources;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import respan.engine.Fixtures;
import respan.model.Days;
import respan.model.event.EventHeader;
import respan.model.event.EventType;
import respan.model.event.HazardEvent;
import respan.model.event.Intensity;
import respan.model.event.PointSource;
import respan.model.event.SiteReadings;
import respan.model.risk.Sources;

class EventStreamTest {
    private static List<HazardEvent> simulate(Sources sources, int years) {
        EventStream stream = new EventStream(sources, 1, Fixtures.START, years, null);
        return Stream.generate(stream::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList();
    }

    private static List<PointSource> earthquakes(List<HazardEvent> events) {
        return events.stream().map(event -> (PointSource) event.body()).toList();
    }

    /** Within four standard deviations of a Poisson count. */
    private static <T> void assertCount(List<T> events, Predicate<T> counted, double expected) {
        assertThat((double) events.stream().filter(counted).count())
                .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }

    @Test
    void earthquakesFollowGutenbergRichterEvenlyOverAnAreaThatCrossesTheAntimeridian() {
        List<Sources.Corner> triangle =
                List.of(new Sources.Corner(0, 179), new Sources.Corner(0, -179), new Sources.Corner(1, 179));
        List<HazardEvent> events = simulate(sources(area(triangle, 5, 7, 4)), 5000);
        List<PointSource> quakes = earthquakes(events);

        assertCount(quakes, quake -> true, 20_000);
        assertCount(quakes, quake -> quake.magnitude() >= 6, 20_000 * (0.1 - 0.01) / (1 - 0.01));
        // The part east of 180 degrees is a triangle of half the size.
        assertCount(quakes, quake -> quake.lon() < 0, 20_000 / 4.0);
        assertThat(quakes).allMatch(quake -> quake.magnitude() <= 7 && Math.abs(quake.lon()) >= 179);
        assertThat(events.stream().map(event -> event.header().time())).isSorted();
    }

    @Test
    void aLevelIsReachedOnceInItsReturnPeriod() {
        Sources lahars = sources(new Sources.Flow("v", EventType.LAHAR, List.of(level(0.5, 1), level(1, 3))));
        List<Double> depths = simulate(lahars, 5000).stream()
                .map(event -> ((SiteReadings) event.body()).sites().get(0))
                .map(site -> site.intensities().get(Intensity.DEPTH))
                .toList();

        assertCount(depths, depth -> depth >= 1, 10_000);
        assertCount(depths, depth -> depth >= 3, 5000);
    }

    @Test
    void aftershocksDecayByOmorisLaw() {
        Sources.Aftershocks california = new Sources.Aftershocks(-1.67, 0.91, 1.08, 0.05, 90, 4.5);
        List<Sources.Corner> point = List.of(new Sources.Corner(10, 10));
        List<HazardEvent> events = simulate(
                sources(new Sources.Area("z", point, 0.1, 7, 7, Math.log(10), null, null, null, california)), 3000);
        List<EventHeader> headers = events.stream().map(HazardEvent::header).toList();
        Map<String, Instant> mainshocks = headers.stream()
                .filter(header -> !header.id().matches(".*-a\\d+"))
                .collect(Collectors.toMap(EventHeader::id, EventHeader::time));
        List<Double> lags = headers.stream()
                .map(header -> Days.between(mainshocks.get(header.id().replaceFirst("-a\\d+$", "")), header.time()))
                .toList();

        for (double day : new double[] {1, 90}) {
            double each = Math.pow(10, -1.67)
                    * (Math.pow(10, 0.91 * 2.5) - 1)
                    * (Math.pow(0.05, -0.08) - Math.pow(day + 0.05, -0.08))
                    / 0.08;
            assertCount(lags, lag -> lag > 0 && lag <= day, mainshocks.size() * each);
        }
        // Half the 49 km rupture is 0.22 degrees.
        assertThat(earthquakes(events)).allMatch(quake -> Math.abs(quake.lat() - 10) < 0.221);
    }
}
