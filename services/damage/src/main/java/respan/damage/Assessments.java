package respan.damage;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import respan.api.RegionModel;
import respan.api.Respan;
import respan.engine.restoration.EventLog;
import respan.messaging.BlobStore;
import respan.messaging.Broker;
import respan.messaging.CloudEvents;
import respan.messaging.DamageMessage;
import respan.messaging.DeadLetters;
import respan.messaging.HazardRecords;
import respan.messaging.RegionCatalog;
import respan.messaging.RegionDamage;
import respan.messaging.RegionVersion;
import respan.messaging.TopicReader;
import respan.messaging.Topics;
import respan.model.Notes;
import respan.model.event.HazardEvent;

/**
 * Decides what the damage service publishes for each record. Every event meets every version of a region exactly once:
 * when the later of the two is read. What has been read is given by offsets, so there is no state to lose.
 */
@Startup
@Singleton
class Assessments {
    private static final CloudEvents SENDER = new CloudEvents("damage");
    private static final TopicPartition REGION_LOG = new TopicPartition(Topics.REGIONS, 0);

    private final Broker broker;
    private final RegionCatalog regions;
    private final HazardRecords hazards;
    private final EventVersions versions;
    private final DeadLetters deadLetters;
    private final Timer assessing;
    private final Map<String, RegionModel> models = new HashMap<>();

    Assessments(
            Broker broker,
            RegionCatalog regions,
            HazardRecords hazards,
            EventVersions versions,
            BlobStore blobs,
            MeterRegistry metrics) {
        this.versions = versions;
        this.broker = broker;
        this.regions = regions;
        this.hazards = hazards;
        this.deadLetters = new DeadLetters("damage", blobs::fit, metrics);
        this.assessing = Timer.builder("respan.damage.assessment")
                .description("Assessing one event for one region")
                .register(metrics);
    }

    /** The offsets are those of the next records to read, before this one. Throws only when Kafka is away. */
    List<ProducerRecord<String, byte[]>> answer(ConsumerRecord<?, byte[]> record, Map<TopicPartition, Long> readSoFar) {
        List<ProducerRecord<String, byte[]>> answers = new ArrayList<>();
        attempt(record, "", answers, () -> {
            versions.catchUp(readSoFar);
            if (record.topic().equals(Topics.REGIONS)) {
                onRegion(record, readSoFar, answers);
            } else {
                onEvents(record, readSoFar, answers);
            }
        });
        return answers;
    }

    /** A failure becomes a dead letter that names its subject, and leaves the other regions and events their damage. */
    private void attempt(
            ConsumerRecord<?, byte[]> record,
            String subject,
            List<ProducerRecord<String, byte[]>> answers,
            Runnable work) {
        try {
            work.run();
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            answers.add(deadLetters.of(CloudEvents.place(record), record.value(), subject, e));
        }
    }

    private void onEvents(
            ConsumerRecord<?, byte[]> record,
            Map<TopicPartition, Long> readSoFar,
            List<ProducerRecord<String, byte[]>> answers) {
        Map<String, String> hashes = regions.before(readSoFar.getOrDefault(REGION_LOG, 0L));
        models.keySet().retainAll(hashes.values());
        List<HazardEvent> events = hazards.read(record, new Notes());
        versions.add(record, events);
        for (int index = 0; index < events.size(); index++) {
            HazardEvent event = events.get(index);
            EventLog.Version version = EventLog.Version.of(event, HazardRecords.isImported(record));
            Map<EventLog.Version, Supplier<Optional<HazardEvent>>> earlier =
                    versions.before(event.header().id(), readSoFar, record, index);
            Objections objections = new Objections(event, version, earlier.keySet());
            hashes.forEach((id, hash) -> attempt(record, subject(event, id), answers, () -> {
                RegionDamage region = region(id, hash);
                List<DamageMessage> messages = region.after(earlier, version, event, arrival(record));
                messages.forEach(message -> answers.add(message.toRecord(SENDER)));
                objections.consider(region, model(hash).unknownBridges(event), !messages.isEmpty());
            }));
            String place = CloudEvents.place(record);
            objections
                    .reasons()
                    .forEach(reason -> answers.add(deadLetters.of(
                            place,
                            record.value(),
                            place + ": event " + event.header().id() + " " + reason)));
        }
    }

    private void onRegion(
            ConsumerRecord<?, byte[]> record,
            Map<TopicPartition, Long> readSoFar,
            List<ProducerRecord<String, byte[]>> answers) {
        RegionVersion loaded = RegionVersion.read(record);
        String hash = loaded.regionHash();
        if (hash != null) {
            RegionDamage region = region(loaded.region(), hash);
            Map<String, List<EventLog.Version>> wanted = new HashMap<>();
            eachStored(readSoFar, (stored, event) -> {
                String id = event.header().id();
                EventLog.Version version = EventLog.Version.of(event, HazardRecords.isImported(stored));
                List<EventLog.Version> kept = wanted.computeIfAbsent(
                        id,
                        key -> new ArrayList<>(region.kept(
                                versions.hasRivals(id)
                                        ? versions.before(id, readSoFar, record, 0)
                                                .keySet()
                                        : List.of(version),
                                arrival(record))));
                if (kept.remove(version)) {
                    attempt(
                            stored,
                            subject(event, region.id()),
                            answers,
                            () -> region.of(event).forEach(message -> answers.add(message.toRecord(SENDER))));
                }
            });
        }
        answers.add(new DamageMessage.RegionAssessed(Topics.FORMAT_VERSION, loaded.region(), hash).toRecord(SENDER));
    }

    private void eachStored(
            Map<TopicPartition, Long> readSoFar, BiConsumer<ConsumerRecord<String, byte[]>, HazardEvent> handler) {
        try (TopicReader reader = broker.reader(Topics.HAZARD_EVENTS)) {
            reader.readTo(readSoFar, record -> {
                if (record.offset()
                        < readSoFar.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L)) {
                    hazards.readable(record).forEach(event -> handler.accept(record, event));
                }
            });
        }
    }

    /** A producer may stamp its record with any time, but it cannot have arrived later than now. */
    private static Instant arrival(ConsumerRecord<?, ?> record) {
        return Instant.ofEpochMilli(Math.min(record.timestamp(), System.currentTimeMillis()));
    }

    private static String subject(HazardEvent event, String region) {
        return "event " + event.header().id() + " was not assessed for region " + region + ": ";
    }

    private RegionDamage region(String id, String hash) {
        RegionModel model = model(hash);
        return new RegionDamage(
                id, hash, model.region().clock(), event -> requireNonNull(assessing.record(() -> model.assess(event))));
    }

    private RegionModel model(String hash) {
        return models.computeIfAbsent(hash, key -> Respan.reopen(regions.content(key)));
    }
}
