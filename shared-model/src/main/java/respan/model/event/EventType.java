package respan.model.event;

import respan.model.Labelled;

/** Events of the same instant take effect in this order, so an inspection describes what the hazard left. */
public enum EventType implements Labelled {
    FLOOD,
    LAHAR,
    EARTHQUAKE,
    INSPECTION,
    CREWS,
    /** A cancellation that does not repeat the type of what it cancels. */
    WITHDRAWAL,
    CLOSE_EPISODE
}
