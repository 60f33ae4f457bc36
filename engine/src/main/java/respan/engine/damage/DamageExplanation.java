package respan.engine.damage;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import respan.model.Notes;
import respan.model.region.Bridge;

/**
 * The inputs, factors and assumptions behind one bridge's damage, recorded so that it can be explained. Assumptions
 * also go to the event's notes.
 */
final class DamageExplanation {
    final Bridge bridge;
    final Map<String, Double> factors = new LinkedHashMap<>();
    final Notes notes;

    DamageExplanation(Bridge bridge, Notes notes) {
        this.bridge = bridge;
        this.notes = notes;
    }

    double use(String factor, double value) {
        factors.put(factor, value);
        return value;
    }

    void assume(String assumption) {
        notes.add(assumption, bridge.id());
    }

    /** An inventory column's value, or else the default, which is reported. */
    double given(String column, @Nullable Double value, double otherwise) {
        if (value == null) {
            assume("No " + column + " is given; " + otherwise + " is assumed");
        }
        return use(column, requireNonNullElse(value, otherwise));
    }

    /** More than one span means piers. So does an unknown number, unless the class is for single spans. */
    boolean hasPiers() {
        Integer spans = bridge.spans();
        if (spans != null || "HWB3".equals(bridge.seismicClass()) || "HWB4".equals(bridge.seismicClass())) {
            return spans != null && spans > 1;
        }
        assume("No spans are given; piers are assumed, which is the weaker case");
        return true;
    }
}
