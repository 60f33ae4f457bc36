package respan.model.region;

import com.fasterxml.jackson.annotation.JsonIgnore;
import respan.model.Labelled;

/** How a region's clock runs. A live clock follows real time and ignores {@code daysPerSecond}. */
public record ClockSettings(Mode mode, double daysPerSecond) {
    public static final double FASTEST = 100_000;
    public static final ClockSettings DEFAULTS = new ClockSettings(Mode.SIMULATED, 1);

    public enum Mode implements Labelled {
        SIMULATED,
        LIVE
    }

    @JsonIgnore
    public boolean isLive() {
        return mode == Mode.LIVE;
    }
}
