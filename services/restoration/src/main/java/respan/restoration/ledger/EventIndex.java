package respan.restoration.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import respan.engine.restoration.EventLog;
import respan.engine.restoration.Settlement;
import respan.formats.json.ContentHash;
import respan.formats.json.Json;
import respan.model.event.EventHeader;
import respan.model.region.ClockSettings;

/** All of a region's events in brief, and how much of them is settled. Immutable. */
public final class EventIndex {
    /** Events are seldom revised after this long. A settlement is also made no more often than this. */
    private static final Duration SETTLES_IN = Duration.ofDays(30);

    /** A value on the archive topic. The digest is of the region and the events that the settlement rests on. */
    record Settled(int formatVersion, String digest, Settlement settlement) {}

    /** An entry with a hash of its header, which is worked out once. */
    record Hashed(LedgerRecord.Entry entry, long hash) {
        Hashed(LedgerRecord.Entry entry) {
            this(entry, HexFormat.fromHexDigitsToLong(ContentHash.brief(Json.bytes(entry.header()))));
        }
    }

    /** The winning versions in event-time order, withdrawals included. */
    public final List<LedgerRecord.Entry> entries;

    /** On a live clock, the versions that will win when their time comes, soonest first. */
    public final List<LedgerRecord.Entry> held;

    /** The settlements that still hold, oldest first. */
    public final List<Settlement> settlements;

    private final String salt;
    private final NavigableMap<Instant, Long> hashThrough = new TreeMap<>();

    EventIndex(
            String regionHash,
            ClockSettings clock,
            Collection<Hashed> versions,
            Collection<Settled> archive,
            Instant now) {
        // Stored settlements and forecasts of a live region without this mark leave out older reports, so they must not
        // match.
        this.salt = clock.isLive() ? regionHash + "/known-condition" : regionHash;
        Predicate<Hashed> isHeld =
                version -> clock.isLive() && EventLog.isHeld(version.entry().header(), now);
        Map<String, Hashed> winners = new HashMap<>();
        versions.stream()
                .filter(isHeld.negate())
                .forEach(version -> winners.merge(
                        version.entry().header().id(),
                        version,
                        (best, other) ->
                                other.entry().header().replaces(best.entry().header()) ? other : best));
        Map<String, List<EventHeader>> rivals = Stream.concat(
                        winners.values().stream(), versions.stream().filter(isHeld))
                .map(version -> version.entry().header())
                .collect(Collectors.groupingBy(EventHeader::id));
        this.held = versions.stream()
                .filter(isHeld)
                .map(Hashed::entry)
                .filter(entry -> requireNonNull(rivals.get(entry.header().id())).stream()
                        .noneMatch(rival -> rival.replaces(entry.header())
                                && (!EventLog.isHeld(rival, now)
                                        || !rival.time().isAfter(entry.header().time()))))
                .sorted(Comparator.comparing(LedgerRecord.Entry::header, EventHeader.CHRONOLOGY))
                .toList();
        List<Hashed> ordered = winners.values().stream()
                .sorted(Comparator.comparing(winner -> winner.entry().header(), EventHeader.CHRONOLOGY))
                .toList();
        long sum = 0;
        for (Hashed winner : ordered) {
            sum += winner.hash();
            hashThrough.put(winner.entry().header().time(), sum);
        }
        this.entries = ordered.stream().map(Hashed::entry).toList();
        this.settlements = archive.stream()
                .filter(settled ->
                        settled.digest().equals(digest(settled.settlement().through())))
                .map(Settled::settlement)
                .sorted(Comparator.comparing(Settlement::through))
                .toList();
    }

    /** A hash of the region and its events up to a time. */
    String digest(Instant through) {
        Map.Entry<Instant, Long> last = hashThrough.floorEntry(through);
        return ContentHash.brief((salt + (last == null ? 0 : last.getValue())).getBytes(UTF_8));
    }

    /** Whether the time of a held event has come. */
    boolean isOutdated(Instant now) {
        return !held.isEmpty() && !EventLog.isHeld(held.get(0).header(), now);
    }

    Settlement settlement() {
        return settlements.isEmpty() ? Settlement.NONE : settlements.get(settlements.size() - 1);
    }

    /** The entries that the forecast needs in full. */
    List<LedgerRecord.Entry> live() {
        Settlement settlement = settlement();
        return entries.stream()
                .filter(entry -> settlement.needs(entry.header(), entry.canStartEpisode()))
                .toList();
    }

    /** The time up to which events can now be settled, if that is worth a new settlement. */
    Optional<Instant> nextToSettle() {
        NavigableSet<Instant> times = entries.stream()
                .map(LedgerRecord.Entry::header)
                .filter(header -> !header.cancelled())
                .map(EventHeader::time)
                .collect(Collectors.toCollection(TreeSet::new));
        return Optional.ofNullable(
                        times.isEmpty() ? null : times.floor(times.last().minus(SETTLES_IN)))
                .filter(through ->
                        !through.minus(SETTLES_IN).isBefore(settlement().through()));
    }
}
