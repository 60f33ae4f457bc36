package respan.model.risk;

import java.util.List;
import org.jspecify.annotations.Nullable;
import respan.model.event.EventType;
import respan.model.event.GroundMotion;
import respan.model.event.PointSource;
import respan.model.event.SiteReadings;

/**
 * Where hazards come from, and how often. Sources are independent Poisson processes.
 *
 * @param flows floods and lahars
 * @param assumptions what was supplied because the file did not say
 */
public record Sources(List<Area> earthquakes, List<Flow> flows, List<String> assumptions) {
    public static final double DAYS_A_YEAR = 365.25;

    public record Corner(double lat, double lon) {}

    /**
     * Epicentres spread evenly over a polygon, with truncated Gutenberg–Richter magnitudes.
     *
     * @param corners a single corner is a point source
     * @param ratePerYear of mainshocks between the two magnitudes
     * @param beta the b-value times ln 10
     */
    public record Area(
            String id,
            List<Corner> corners,
            double ratePerYear,
            double minMagnitude,
            double maxMagnitude,
            double beta,
            @Nullable Double depthKm,
            @Nullable Double rake,
            @Nullable GroundMotion model,
            @Nullable Aftershocks aftershocks) {
        public PointSource earthquake(Corner epicentre, double magnitude) {
            return new PointSource(epicentre.lat(), epicentre.lon(), depthKm, magnitude, rake, model);
        }
    }

    /**
     * The model of Reasenberg and Jones (1989): t days after a mainshock of magnitude M, aftershocks of m or more come
     * at 10^(a + b (M − m)) (t + c)^−p a day.
     *
     * @param days how long the sequence is followed
     */
    public record Aftershocks(double a, double b, double p, double cDays, double days, double minMagnitude) {}

    /**
     * A source of floods or lahars: a river or a volcano's valley. The levels go from the most frequent to the rarest.
     */
    public record Flow(String id, EventType hazard, List<Level> levels) {
        /** The annual rate of events that reach this level but not the next. */
        public double ratePerYear(int level) {
            return 1 / levels.get(level).returnPeriodYears()
                    - (level + 1 < levels.size() ? 1 / levels.get(level + 1).returnPeriodYears() : 0);
        }
    }

    /** The intensities that are reached or exceeded once in a return period, on average. */
    public record Level(double returnPeriodYears, SiteReadings readings) {}

    /** The annual rate of events from all sources together, without aftershocks. */
    public double ratePerYear() {
        return earthquakes.stream().mapToDouble(Area::ratePerYear).sum()
                + flows.stream()
                        .mapToDouble(flow -> 1 / flow.levels().get(0).returnPeriodYears())
                        .sum();
    }
}
