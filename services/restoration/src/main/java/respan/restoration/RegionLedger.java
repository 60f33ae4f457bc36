package respan.restoration;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import respan.engine.damage.DamageTable;
import respan.engine.restoration.Caveats;
import respan.engine.restoration.Episode;
import respan.engine.restoration.Ledger;
import respan.model.Notes;
import respan.model.damage.Assessment;
import respan.model.region.Region;
import respan.model.result.BridgeRisk;

/** One version of a region with its events, and what follows from them. Immutable; the costly parts are lazy. */
final class RegionLedger {
    final PreparedRegion prepared;
    final Region region;
    final String regionHash;
    final EventIndex index;

    /** The events that are not settled, in full. */
    final Ledger ledger;

    private final Map<LedgerRecord.Entry, Assessment> assessments = new HashMap<>();
    /** A hash of all that the forecast depends on. */
    final String inputs;

    private @Nullable Episode episode;

    private final Object tabulating = new Object();
    private @Nullable DamageTable table;
    private @Nullable List<BridgeRisk> damage;

    /** Only what the previous one, of the same version of the region, lacks is read from the log. */
    RegionLedger(
            PreparedRegion prepared,
            String regionHash,
            EventIndex index,
            @Nullable RegionLedger previous,
            DamageLog log) {
        this.prepared = prepared;
        this.region = prepared.region;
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
        this.ledger = new Ledger(assessments.values(), index.settlement().resumesAt());
    }

    synchronized Episode episode() {
        if (episode == null) {
            episode = Episode.newest(region, prepared.network(), region.settings(), ledger);
        }
        return episode;
    }

    /** Under a lock of its own, so that a route never waits for it. */
    DamageTable table() {
        synchronized (tabulating) {
            if (table == null) {
                table = episode().damageTable();
            }
            return table;
        }
    }

    List<BridgeRisk> damage() {
        synchronized (tabulating) {
            if (damage == null) {
                damage = table().rows();
            }
            return damage;
        }
    }

    List<String> heldIds() {
        return index.held.stream().map(entry -> entry.header().id()).distinct().toList();
    }

    /** What an answer from the episode assumes, and what it leaves out. */
    List<String> caveats() {
        Notes held = new Notes();
        heldIds()
                .forEach(id ->
                        held.add("Events dated in the future are held until their time, and are not counted", id));
        return Stream.concat(held.lines().stream(), Caveats.of(episode()).stream())
                .toList();
    }
}
