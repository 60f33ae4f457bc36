package respan.model.damage;

import respan.model.Labelled;

/** The Hazus damage states, in order of severity. */
public enum DamageState implements Labelled {
    NONE,
    SLIGHT,
    MODERATE,
    EXTENSIVE,
    COMPLETE;

    /** The functional loss of this state, unless a model says otherwise. */
    public FunctionalLoss usualLoss() {
        return switch (this) {
            case NONE -> FunctionalLoss.OPEN;
            case SLIGHT -> FunctionalLoss.SLOWED;
            case MODERATE -> FunctionalLoss.LANES_CLOSED;
            case EXTENSIVE, COMPLETE -> FunctionalLoss.CLOSED;
        };
    }

    public DamageState worseOf(DamageState other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
