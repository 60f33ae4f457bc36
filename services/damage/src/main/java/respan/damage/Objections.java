package respan.damage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import respan.engine.restoration.EventLog;
import respan.formats.hazard.BareReports;
import respan.messaging.RegionDamage;
import respan.model.event.HazardEvent;

/** Why one version of an event did less than its sender meant. A sender on Kafka gets no receipt, so these become dead letters. */
final class Objections {
    private final HazardEvent event;
    private final boolean repeat;
    private final Set<EventLog.Version> earlier;
    private final Set<String> strays;
    private boolean taken;
    private boolean passedOver;
    private boolean lostConflict;

    Objections(HazardEvent event, EventLog.Version version, Set<EventLog.Version> earlier) {
        this.event = event;
        this.earlier = earlier;
        this.strays = new TreeSet<>(event.body().namedBridges());
        // An event that gives no time has a later one each time it is read.
        this.repeat = earlier.stream()
                .anyMatch(other -> Objects.equals(other.region(), version.region())
                        && other.insisted() == version.insisted()
                        && !other.header().time().isAfter(event.header().time())
                        && other.header()
                                .as(other.header().id(), event.header().time())
                                .equals(event.header()));
    }

    /** Notes what a region made of the event. */
    void consider(RegionDamage region, List<String> unknownBridges, boolean changed) {
        if (event.mayReach(region.id())) {
            strays.retainAll(new HashSet<>(unknownBridges));
            taken |= changed;
            boolean isPassedOver = region.clock().isLive() && event.header().scenario() && !event.insisted();
            passedOver |= isPassedOver;
            lostConflict |= !changed
                    && !isPassedOver
                    && region.kept(earlier, Instant.MAX).stream()
                            .anyMatch(winner -> winner.header().conflictsWith(event.header())
                                    && winner.header().replaces(event.header()));
        }
    }

    /** Each follows the event's name. */
    List<String> reasons() {
        if (repeat) {
            return BareReports.isNamedByValues(event.header())
                            && earlier.stream()
                                    .noneMatch(other -> other.header().equals(event.header()))
                    ? List.of(
                            "has no id or time, and the same values as an earlier one, so it was taken for a repeat. If it is a new report, give it an id or a time")
                    : List.of();
        }
        List<String> reasons = new ArrayList<>();
        if (!strays.isEmpty()) {
            reasons.add(
                    "names bridges that no loaded region has; its other sites were used. Load their region, or correct them in a higher revision: "
                            + String.join(", ", strays));
        }
        if (lostConflict) {
            reasons.add("came twice with different values under revision "
                    + event.header().revision() + ", and only one counts. Send the right one with a higher revision");
        }
        if (passedOver && !taken) {
            reasons.add(
                    "is a scenario, which live regions take only as a trial. To make it count, add \"insist\": true");
        }
        return reasons;
    }
}
