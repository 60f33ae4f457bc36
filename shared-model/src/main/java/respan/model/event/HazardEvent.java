package respan.model.event;

import org.jspecify.annotations.Nullable;

/**
 * A hazard, an inspection, a change of crews, or the withdrawal of one.
 *
 * @param region the only region that the event reaches; when null it reaches all that it touches
 * @param insisted whether the sender wants a scenario to count on live regions too
 */
public record HazardEvent(EventHeader header, @Nullable String region, EventBody body, boolean insisted) {
    public HazardEvent(EventHeader header, @Nullable String region, EventBody body) {
        this(header, region, body, false);
    }

    /** Marked as made up. */
    public HazardEvent asScenario() {
        return with(new EventHeader(
                header.id(),
                header.type(),
                header.time(),
                header.revision(),
                header.cancelled(),
                header.digest(),
                true));
    }

    /** A scenario that live regions take as well. A real event is left as it is. */
    public HazardEvent insistedOn() {
        return new HazardEvent(header, region, body, header.scenario());
    }

    public HazardEvent with(EventHeader otherHeader) {
        return new HazardEvent(otherHeader, region, body, insisted);
    }

    /** The same event for one region alone. */
    public HazardEvent limitedTo(String regionId) {
        return new HazardEvent(header, regionId, body, insisted);
    }

    public boolean mayReach(String regionId) {
        return region == null || region.equals(regionId);
    }
}
