package respan.model.event;

import java.util.List;
import respan.model.Labelled;

/** Events of the same instant take effect in this order, so an inspection describes what the hazard left. */
public enum EventType implements Labelled {
    FLOOD(Intensity.DISCHARGE, Intensity.DEPTH, Intensity.VELOCITY),
    LAHAR(Intensity.DEPTH),
    EARTHQUAKE(Intensity.PGA, Intensity.SA03, Intensity.SA10),
    INSPECTION,
    CREWS,
    /** A cancellation that does not repeat the type of what it cancels. */
    WITHDRAWAL,
    CLOSE_EPISODE;

    /** Empty for what is no hazard. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
    final List<Intensity> intensities;

    EventType(Intensity... intensities) {
        this.intensities = List.of(intensities);
    }
}
