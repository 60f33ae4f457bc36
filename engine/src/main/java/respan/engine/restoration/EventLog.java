package respan.engine.restoration;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import respan.model.event.EventHeader;
import respan.model.event.EventType;
import respan.model.event.HazardEvent;
import respan.model.region.ClockSettings;

/**
 * Decides which version of an event counts for a region. The winner is picked first, and only then is it asked where it
 * reaches, so a revision that moves an event takes its damage away from where it was. The answer depends on the versions
 * alone, never on their order of arrival.
 */
public final class EventLog {
    /** Senders' clocks differ, so an event this little ahead of ours is not in the future. */
    public static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    /**
     * One version of an event, without its values.
     *
     * @param imported whether it was copied in with a region, and so says nothing of any other
     */
    public record Version(EventHeader header, @Nullable String region, boolean insisted, boolean imported) {
        public static Version of(HazardEvent event, boolean imported) {
            return new Version(event.header(), event.region(), event.insisted(), imported);
        }

        private boolean mayReach(String id) {
            return region == null || region.equals(id);
        }
    }

    private static final Comparator<Version> BEST_FIRST =
            (one, other) -> Boolean.compare(other.header.replaces(one.header), one.header.replaces(other.header));

    private EventLog() {}

    /** Whether a live region holds this event back until its time. A change of crews may be planned ahead. */
    public static boolean isHeld(EventHeader event, Instant now) {
        return !event.cancelled()
                && event.type() != EventType.CREWS
                && event.time().minus(CLOCK_SKEW).isAfter(now);
    }

    /**
     * The winning version of each event that may reach a region, in the order that the events first appear.
     *
     * @param region null for bridges that belong to no region, which every event may reach
     */
    public static List<HazardEvent> winners(List<HazardEvent> events, @Nullable String region) {
        Map<String, Map<Version, HazardEvent>> byId = new LinkedHashMap<>();
        for (HazardEvent event : events) {
            Version version =
                    region == null ? new Version(event.header(), null, false, false) : Version.of(event, false);
            byId.computeIfAbsent(event.header().id(), id -> new LinkedHashMap<>())
                    .putIfAbsent(version, event);
        }
        return byId.values().stream()
                .flatMap(versions -> counting(versions.keySet(), requireNonNullElse(region, ""), Instant.MAX).stream()
                        .map(versions::get))
                .toList();
    }

    /**
     * The versions of one event that a running region keeps, best first: the winner, if it may reach the region. A live
     * region passes over scenarios unless the sender insists. While it holds the winner back, it also keeps the version that
     * stands until then. A held version for another region is kept too, since it will take the event away.
     */
    public static List<Version> kept(Collection<Version> versions, String region, ClockSettings clock, Instant now) {
        return clock.isLive()
                ? counting(
                        versions.stream()
                                .filter(version -> !version.header.scenario() || version.insisted)
                                .toList(),
                        region,
                        now)
                : counting(versions, region, Instant.MAX);
    }

    private static List<Version> counting(Collection<Version> versions, String region, Instant now) {
        boolean movable = isOneEvent(versions, region);
        List<Version> counting = new ArrayList<>();
        for (Version version : versions.stream().sorted(BEST_FIRST).toList()) {
            boolean own = version.mayReach(region);
            // A withdrawal that names a region withdraws the event from that region alone.
            boolean movesIt = movable && !version.imported && !version.header.cancelled();
            if ((own || (movesIt && isHeld(version.header, now)))
                    && counting.stream().noneMatch(better -> better.header.equals(version.header))) {
                counting.add(version);
            }
            if ((own || movesIt) && !isHeld(version.header, now)) {
                break;
            }
        }
        return counting.stream().anyMatch(version -> version.mayReach(region)) ? counting : List.of();
    }

    /**
     * Whether a version for another region can be a correction of this region's. Two regions that each have the same revision
     * are using one id for events of their own, and an imported event belongs to its region alone.
     */
    private static boolean isOneEvent(Collection<Version> versions, String region) {
        Map<Integer, Set<Optional<String>>> regionsByRevision = new HashMap<>();
        versions.stream()
                .filter(version -> !version.imported && !version.header.cancelled())
                .forEach(version -> regionsByRevision
                        .computeIfAbsent(version.header.revision(), revision -> new HashSet<>())
                        .add(Optional.ofNullable(version.region)));
        return regionsByRevision.values().stream().allMatch(regions -> regions.size() == 1)
                && versions.stream().noneMatch(version -> version.imported && version.mayReach(region));
    }
}
