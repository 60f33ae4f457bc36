package respan.formats.result;

import java.util.Optional;
import respan.model.damage.Assessment;
import respan.model.event.Intensity;

/** Chooses the one intensity that stands for a hazard on a map. */
public final class MappedIntensity {
    private MappedIntensity() {}

    /** Empty if the event is not a hazard, or gives no intensity at any bridge. */
    public static Optional<Intensity> of(Assessment event) {
        return Intensity.of(event.header().type()).stream()
                .filter(intensity -> event.bridges().stream()
                        .anyMatch(damage -> damage.intensities().containsKey(intensity)))
                .findFirst();
    }
}
