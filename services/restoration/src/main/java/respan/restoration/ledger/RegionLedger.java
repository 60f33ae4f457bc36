package respan.restoration.ledger;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import respan.api.ListedEvent;
import respan.api.RegionModel;
import respan.api.Situation;
import respan.engine.restoration.Ledger;
import respan.engine.restoration.Settlement;
import respan.messaging.Broker;
import respan.model.Notes;
import respan.model.damage.Assessment;
import respan.model.event.EventHeader;
import respan.model.region.Region;

/** One version of a region with its events, and what follows from them. Immutable. */
public final class RegionLedger {
    public final Region region;
    public final String regionHash;
    public final EventIndex index;

    /** Of the events that are not settled. It computes on one thread, since live forecasts come first. */
    public final Situation situation;

    /** A hash of all that the forecast depends on. */
    public final String inputs;

    private final Map<LedgerRecord.Entry, Assessment> assessments = new HashMap<>();

    /** Reads from the log only those events that the previous ledger, of the same version of the region, did not hold. */
    RegionLedger(
            RegionModel model, String regionHash, EventIndex index, @Nullable RegionLedger previous, DamageLog log) {
        this.region = model.region();
        this.regionHash = regionHash;
        this.index = index;
        this.inputs = index.digest(Instant.MAX);
        List<LedgerRecord.Entry> unread = new ArrayList<>();
        for (LedgerRecord.Entry entry : index.live()) {
            Optional.ofNullable(previous)
                    .map(known -> known.assessments.get(entry))
                    .ifPresentOrElse(held -> assessments.put(entry, held), () -> unread.add(entry));
        }
        assessments.putAll(log.assessments(region.id(), unread));
        this.situation = model.with(
                        new Ledger(assessments.values(), index.settlement().resumesAt()))
                .on(1, done -> {});
    }

    public List<Settlement.Span> archivedEpisodes() {
        return index.settlements.stream()
                .flatMap(settlement -> settlement.episodes().stream())
                .toList();
    }

    /** With the events that one episode needs, read back from the log if they are archived. */
    public Situation around(Settlement.Span episode, Broker broker) {
        try (DamageLog log = new DamageLog(broker)) {
            List<LedgerRecord.Entry> needed = index.entries.stream()
                    .filter(entry -> episode.needs(entry.header()))
                    .toList();
            return situation
                    .model()
                    .with(new Ledger(log.assessments(region.id(), needed).values()))
                    .on(1, done -> {});
        }
    }

    /** Every event, whether it counts, is archived or is held, in time order. */
    public List<ListedEvent> events() {
        Map<String, ListedEvent> live =
                situation.events().stream().collect(Collectors.toMap(ListedEvent::id, event -> event));
        return Stream.concat(
                        index.entries.stream()
                                .map(entry -> Objects.requireNonNullElseGet(
                                        live.get(entry.header().id()), () -> inBrief(entry, false))),
                        index.held.stream().map(entry -> inBrief(entry, true)))
                .sorted(Comparator.comparing(ListedEvent::time))
                .toList();
    }

    private static ListedEvent inBrief(LedgerRecord.Entry entry, boolean held) {
        EventHeader header = entry.header();
        return new ListedEvent(
                header.id(),
                header.type(),
                header.time(),
                header.revision(),
                header.cancelled(),
                entry.bridges(),
                entry.bridgesDamagedMean(),
                false,
                !held,
                false,
                held,
                header.scenario(),
                null,
                List.of());
    }

    public List<String> heldIds() {
        return index.held.stream().map(entry -> entry.header().id()).distinct().toList();
    }

    /** What an answer assumes, and what it leaves out. */
    public List<String> caveats() {
        Notes held = new Notes();
        heldIds()
                .forEach(id ->
                        held.add("Events dated in the future are held until their time, and are not counted", id));
        return Stream.concat(held.lines().stream(), situation.assumptions().stream())
                .toList();
    }
}
