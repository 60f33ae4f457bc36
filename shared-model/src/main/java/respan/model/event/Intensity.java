package respan.model.event;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import respan.model.Labelled;

/** A measure of a hazard's strength at a bridge. */
public enum Intensity implements Labelled {
    PGA("g", 5),
    SA03("g", 15),
    SA10("g", 10),
    DISCHARGE("m3/s", 400_000),
    DEPTH("m", 200),
    VELOCITY("m/s", 50);

    private final String unit;
    private final double plausibleLimit;

    Intensity(String unit, double plausibleLimit) {
        this.unit = unit;
        this.plausibleLimit = plausibleLimit;
    }

    public String unit() {
        return unit;
    }

    /** Above this, a value is taken for a mistake of units. */
    public double plausibleLimit() {
        return plausibleLimit;
    }

    public static List<Intensity> of(EventType hazard) {
        return hazard.intensities;
    }

    /** An unmodifiable copy whose order is the same in every process, as hashes and output need. */
    public static <V> Map<Intensity, V> inOrder(Map<Intensity, V> values) {
        Map<Intensity, V> ordered = new EnumMap<>(Intensity.class);
        values.forEach(
                (intensity, value) -> ordered.put(intensity, requireNonNull(value, "an intensity has no value")));
        return Collections.unmodifiableMap(ordered);
    }
}
