package respan.formats.hazard;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import respan.model.event.EventHeader;
import respan.model.event.HazardEvent;
import respan.model.event.Inspection;
import respan.model.event.Intensity;

/**
 * Keeps the order of reports that give no time, and so all have the time of reading. Those with no id either are named after
 * their values, so a bridge reported closed, repaired and closed again would have its last report taken for a repeat of its
 * first. Changes of crews and closes of an episode are treated alike.
 */
public final class BareReports {
    private BareReports() {}

    /** Whether the event is a report that was named after its values, with or without a mark or a number. */
    public static boolean isNamedByValues(EventHeader event) {
        return isReport(event) && event.id().startsWith(bareName(event));
    }

    private static boolean isBare(EventHeader event) {
        return isReport(event) && event.id().equals(bareName(event));
    }

    private static String bareName(EventHeader event) {
        return EventDefaults.nameFromValues(event.type(), event.digest(), null);
    }

    /** Puts each report that has the time of reading a millisecond after the one before it on the same bridge. */
    public static List<HazardEvent> staggered(List<HazardEvent> events, Instant readAt) {
        return staggered(
                events, event -> isReport(event) && event.time().equals(readAt.truncatedTo(ChronoUnit.MILLIS)));
    }

    /** Staggers the reports that have no id or time, and numbers any whose name has been used. */
    public static List<HazardEvent> inOrder(List<HazardEvent> events) {
        return inOrder(events, event -> "");
    }

    /** The same for events that join a log of others. A mark in each such name tells it from the like of it there. */
    public static List<HazardEvent> inOrder(List<HazardEvent> events, Function<EventHeader, String> mark) {
        Map<List<Object>, Integer> uses = new HashMap<>();
        List<HazardEvent> named = new ArrayList<>();
        for (HazardEvent event : staggered(events, BareReports::isBare)) {
            EventHeader header = event.header();
            if (isBare(header)) {
                int use = uses.merge(List.of(header.id(), Optional.ofNullable(event.region())), 1, Integer::sum);
                named.add(event.with(
                        header.as(header.id() + mark.apply(header) + (use == 1 ? "" : "-" + use), header.time())));
            } else {
                named.add(event);
            }
        }
        return named;
    }

    private static List<HazardEvent> staggered(List<HazardEvent> events, Predicate<EventHeader> lacksTime) {
        Map<String, Instant> lastByBridge = new HashMap<>();
        List<HazardEvent> staggered = new ArrayList<>();
        for (HazardEvent event : events) {
            EventHeader header = event.header();
            List<String> bridges = !lacksTime.test(header)
                    ? List.of()
                    : event.body() instanceof Inspection report ? report.namedBridges() : List.of("");
            Instant time = bridges.stream()
                    .filter(lastByBridge::containsKey)
                    .map(bridge -> requireNonNull(lastByBridge.get(bridge)).plusMillis(1))
                    .reduce(header.time(), BinaryOperator.maxBy(Comparator.naturalOrder()));
            bridges.forEach(bridge -> lastByBridge.put(bridge, time));
            staggered.add(event.with(header.as(header.id(), time)));
        }
        return staggered;
    }

    private static boolean isReport(EventHeader event) {
        return !event.cancelled() && Intensity.of(event.type()).isEmpty();
    }
}
