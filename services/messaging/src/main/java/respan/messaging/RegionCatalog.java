package respan.messaging;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import respan.formats.json.ContentHash;
import respan.formats.json.Json;
import respan.model.InputException;
import respan.model.region.Region;

/** The regions that have been loaded, as the log of their versions in Kafka tells. */
@Singleton
public class RegionCatalog {
    private static final Logger LOG = Logger.getLogger(RegionCatalog.class);

    record Stored(int formatVersion, Region region) {}

    private final Broker broker;
    private final BlobStore blobs;
    private final TopicReader reader;
    private final NavigableMap<Long, RegionVersion> log = new TreeMap<>();
    private final Map<String, Region> contents = new HashMap<>();
    private Instant checked = Instant.MIN;

    RegionCatalog(Broker broker, BlobStore blobs) {
        this.broker = broker;
        this.blobs = blobs;
        this.reader = broker.reader(Topics.REGIONS);
    }

    /** Each region's hash, by id. */
    public synchronized Map<String, String> current() {
        reader.catchUp(this::append);
        Map<String, String> hashes = replay(log);
        contents.keySet().retainAll(hashes.values());
        return hashes;
    }

    /** Each region's content by its hash, as it was at most a second ago. */
    public synchronized Map<String, Region> recent() {
        if (Instant.now().isAfter(checked.plusSeconds(1))) {
            current();
            checked = Instant.now();
        }
        return replay(log).values().stream().collect(Collectors.toMap(hash -> hash, this::content));
    }

    /** Each region's hash as it was before an offset of the log. */
    public synchronized Map<String, String> before(long offset) {
        reader.readTo(Map.of(new TopicPartition(Topics.REGIONS, 0), offset), this::append);
        return replay(log.headMap(offset));
    }

    public synchronized Region content(String hash) {
        Region known = contents.get(hash);
        if (known != null) {
            return known;
        }
        contents.keySet().retainAll(replay(log).values());
        Region region = read(blobs.get(hash), "region blob " + hash);
        contents.put(hash, region);
        return region;
    }

    /** From the bytes that it is stored as. */
    public static Region read(byte[] content, String place) {
        return Optional.ofNullable(StoredJson.read(content, Stored.class, place).region())
                .orElseThrow(() -> new InputException(place, "it holds no region", "Give a file that Respan wrote"));
    }

    public static String hash(Region region) {
        return ContentHash.of(stored(region));
    }

    private static byte[] stored(Region region) {
        return Json.bytes(new Stored(Topics.FORMAT_VERSION, region));
    }

    /** Stores a region unless it already has this content, and returns its hash. */
    public String publish(Region region) {
        byte[] content = stored(region);
        String hash = ContentHash.of(content);
        if (!hash.equals(current().get(region.id()))) {
            announce(new RegionVersion(region.id(), blobs.put(content)));
        }
        return hash;
    }

    public void delete(String region) {
        announce(new RegionVersion(region, null));
    }

    private void announce(RegionVersion version) {
        broker.write(List.of(new ProducerRecord<>(Topics.REGIONS, 0, version.region(), Json.bytes(version))));
    }

    private void append(ConsumerRecord<String, byte[]> record) {
        try {
            log.put(record.offset(), RegionVersion.read(record));
        } catch (InputException e) {
            LOG.warn(e.getMessage());
        }
    }

    private static Map<String, String> replay(Map<Long, RegionVersion> versions) {
        Map<String, String> hashes = new TreeMap<>();
        versions.values().forEach(version -> version.applyTo(hashes));
        return hashes;
    }

    @PreDestroy
    synchronized void close() {
        reader.close();
    }
}
