package respan.model.event;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.Comparator;

/**
 * What names one version of an event.
 *
 * @param digest a hash of the event's values, which tells a repeat from a different event under the same id
 * @param scenario whether the event is made up, as for an exercise
 */
public record EventHeader(
        String id,
        EventType type,
        Instant time,
        int revision,
        boolean cancelled,
        String digest,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        boolean scenario) {
    /** The order in which events take effect. */
    public static final Comparator<EventHeader> CHRONOLOGY = Comparator.comparing(EventHeader::time)
            .thenComparing(EventHeader::type)
            .thenComparing(EventHeader::id);

    // Total, so that the winner does not depend on the order of arrival. The earlier time wins because an event that
    // gives no time is stamped when read, and reading it again must change nothing.
    private static final Comparator<EventHeader> PRECEDENCE = Comparator.comparingInt(EventHeader::revision)
            .thenComparing(EventHeader::cancelled)
            .thenComparing(EventHeader::time, Comparator.reverseOrder())
            .thenComparing(EventHeader::digest)
            .thenComparing(EventHeader::scenario, Comparator.reverseOrder());

    public EventHeader {
        requireNonNull(id, "the event's id is missing");
        requireNonNull(type, "type is missing");
        requireNonNull(time, "time is missing");
        requireNonNull(digest, "digest is missing");
    }

    /** A real event. */
    public EventHeader(String id, EventType type, Instant time, int revision, boolean cancelled, String digest) {
        this(id, type, time, revision, cancelled, digest, false);
    }

    /** The same values under another name or time. */
    public EventHeader as(String otherId, Instant otherTime) {
        return new EventHeader(otherId, type, otherTime, revision, cancelled, digest, scenario);
    }

    /** Whether this version beats another of the same event. */
    public boolean replaces(EventHeader other) {
        return PRECEDENCE.compare(this, other) > 0;
    }

    /** Two versions that claim the same revision with different values: one of them must lose. */
    public boolean conflictsWith(EventHeader other) {
        return revision == other.revision && !cancelled && !other.cancelled && !digest.equals(other.digest);
    }
}
