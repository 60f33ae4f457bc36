package respan.engine.restoration;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import respan.model.damage.Assessment;
import respan.model.event.EventHeader;
import respan.model.region.Settings;

/** The winning version of each of a region's events. Any order of arrival gives the same ledger. */
public final class Ledger {
    private final List<Assessment> entries;

    final @Nullable EventHeader resumesAt;

    public Ledger(Collection<Assessment> versions) {
        this(versions, null);
    }

    /** A ledger's later part, with an episode known to begin at some event. Earlier ones only inform the later. */
    public Ledger(Collection<Assessment> versions, @Nullable EventHeader resumesAt) {
        this.resumesAt = resumesAt;
        Map<String, Assessment> winners = new HashMap<>();
        for (Assessment version : versions) {
            winners.merge(
                    version.header().id(),
                    version,
                    (held, other) -> other.header().replaces(held.header()) ? other : held);
        }
        entries = winners.values().stream()
                .sorted(Comparator.comparing(Assessment::header, EventHeader.CHRONOLOGY))
                .toList();
    }

    /** In event-time order, withdrawals included. */
    public List<Assessment> entries() {
        return entries;
    }

    /** The entries that take effect. */
    public List<Assessment> inForce() {
        return entries.stream().filter(entry -> !entry.header().cancelled()).toList();
    }

    /** The settings with the crews and policy that are in force at a time. */
    public Settings settingsAt(Settings initial, Instant time) {
        Settings settings = initial;
        for (Assessment entry : entries) {
            if (!entry.header().time().isAfter(time)) {
                settings = Timeline.changed(settings, entry.crews());
            }
        }
        return settings;
    }

    /** The same part of a ledger, with other entries. */
    public Ledger with(Collection<Assessment> versions) {
        return new Ledger(versions, resumesAt);
    }
}
