package respan.restoration.ledger;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import respan.messaging.DamageMessage;
import respan.model.event.EventHeader;

/**
 * A value on the ledger topic: the winning version of one event for one version of a region or, with no entry, word that
 * the region's events have all been assessed for that version.
 */
public record LedgerRecord(
        int formatVersion,
        String region,
        @Nullable String regionHash,
        @Nullable Entry entry) {
    private static final String ANY_VERSION = "any";

    /** An assessment in brief, and where it lies on the bridge-damage topic. */
    public record Entry(
            EventHeader header,
            boolean canStartEpisode,
            int bridges,
            double bridgesDamagedMean,
            int partition,
            long firstOffset,
            long closingOffset) {}

    /** Region ids and hashes hold no slash, so keys cannot collide. */
    static String key(String region, @Nullable String regionHash, String event) {
        return region + "/" + requireNonNullElse(regionHash, ANY_VERSION) + "/" + event;
    }

    /** What the records of one assessment share. The length keeps one event's id from being the prefix of another's. */
    static String batchKey(DamageMessage message, String event, int revision) {
        return key(message.region(), message.regionHash(), revision + "/" + event.length() + "/" + event);
    }

    static String regionOf(String key) {
        return key.split("/", 2)[0];
    }

    /** Whether the entry with this key counts for a version of its region. */
    static boolean appliesTo(String key, @Nullable String regionHash) {
        String version = key.split("/", 3)[1];
        return regionHash != null && (version.equals(regionHash) || version.equals(ANY_VERSION));
    }
}
