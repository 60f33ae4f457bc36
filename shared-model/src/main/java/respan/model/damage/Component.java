package respan.model.damage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import respan.model.Labelled;

/**
 * A part of a bridge. It fails in the most severe of its modes that is reached. A model of the whole bridge has one
 * component.
 *
 * @param correlation the Dunnett–Sobel coefficient t: the capacity is t U + √(1 − t²) V, with U common to the bridge
 * @param demand in a hydraulic model, what loads it
 * @param modes mildest first
 */
public record Component(
        String name, double correlation, @Nullable Demand demand, List<FailureMode> modes) {
    public static final String WHOLE_BRIDGE = "bridge";
    public static final double STRONGEST_CORRELATION = 0.99;

    public enum Demand implements Labelled {
        /** Scour depth over foundation depth. */
        PIER_SCOUR,
        /** Water depth over deck height, where there are piers. */
        PIER_WATER,
        /** Water depth over deck height. */
        DECK_WATER
    }

    public Component {
        name = requireNonNullElse(name, WHOLE_BRIDGE);
        modes = List.copyOf(requireNonNull(modes, "a component needs modes"));
        if (!(correlation >= 0 && correlation <= STRONGEST_CORRELATION)) {
            throw new IllegalArgumentException("a component's correlation must be from 0 to 0.99");
        }
    }

    public static Component wholeBridge(List<FailureMode> modes) {
        return new Component(WHOLE_BRIDGE, 0, null, modes);
    }

    public Component withModes(UnaryOperator<FailureMode> change) {
        return new Component(
                name, correlation, demand, modes.stream().map(change).toList());
    }

    /** The component under an intensity: every threshold is lowered by that intensity's logarithm. */
    public Component loaded(double logIntensity) {
        return withModes(mode -> mode.withCurve(mode.threshold() - logIntensity, mode.beta()));
    }
}
