package respan.formats.hazard;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import respan.model.event.EventHeader;
import respan.model.event.HazardEvent;
import respan.model.event.Inspection;
import respan.model.event.Intensity;

/**
 * Keeps the order of reports that give neither an id nor a time. They are named after their values, so a bridge reported
 * closed, repaired and closed again would have its last report taken for a repeat of its first. Changes of crews and closes
 * of an episode are treated alike.
 */
public final class BareReports {
    private BareReports() {}

    /** Whether the event is such a report. */
    public static boolean isBare(EventHeader event) {
        return Intensity.of(event.type()).isEmpty()
                && event.id().equals(EventDefaults.nameFromValues(event.type(), event.digest(), null));
    }

    /**
     * For events that were read together, and so at one instant. A report on a bridge comes a millisecond after the one before
     * it, and its name is numbered if it has been used.
     */
    public static List<HazardEvent> inOrder(List<HazardEvent> events) {
        return ordered(events, EventHeader::id);
    }

    /** The same for events that join a log of earlier ones: each report's name also has the time of its arrival. */
    public static List<HazardEvent> asNew(List<HazardEvent> events) {
        return ordered(events, event -> event.id() + "-" + event.time().toEpochMilli());
    }

    private static List<HazardEvent> ordered(List<HazardEvent> events, Function<EventHeader, String> name) {
        Map<String, Instant> lastBySubject = new HashMap<>();
        Map<List<Object>, Integer> uses = new HashMap<>();
        List<HazardEvent> ordered = new ArrayList<>();
        for (HazardEvent event : events) {
            EventHeader header = event.header();
            if (!isBare(header)) {
                ordered.add(event);
                continue;
            }
            List<String> subjects = event.body() instanceof Inspection report ? report.namedBridges() : List.of("");
            Instant time = subjects.stream()
                    .filter(lastBySubject::containsKey)
                    .map(subject -> requireNonNull(lastBySubject.get(subject)).plusMillis(1))
                    .max(Comparator.naturalOrder())
                    .orElse(header.time());
            subjects.forEach(subject -> lastBySubject.put(subject, time));
            int use = uses.merge(List.of(header.id(), Optional.ofNullable(event.region())), 1, Integer::sum);
            ordered.add(event.with(header.as(name.apply(header) + (use == 1 ? "" : "-" + use), time)));
        }
        return ordered;
    }
}
