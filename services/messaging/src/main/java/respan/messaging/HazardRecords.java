package respan.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import respan.formats.hazard.EventDefaults;
import respan.formats.hazard.EventJson;
import respan.formats.hazard.EventWriter;
import respan.formats.hazard.GridBytes;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.event.HazardEvent;

/** Hazard events to and from their Kafka records. */
@Singleton
public class HazardRecords {
    private final BlobStore blobs;

    HazardRecords(BlobStore blobs) {
        this.blobs = blobs;
    }

    /** Stores the event's grid first, if it has one. */
    public ProducerRecord<String, byte[]> write(HazardEvent event, CloudEvents sender) {
        GridBytes.of(event.body()).ifPresent(blobs::put);
        return sender.record(
                Topics.HAZARD_EVENTS,
                event.header().id(),
                event.header().type().label(),
                blobs.fit(EventWriter.json(event)));
    }

    /** An event with no time takes the record's, which is the same at every reading. */
    public List<HazardEvent> read(ConsumerRecord<?, byte[]> record, Notes warnings) {
        byte[] value = blobs.resolve(requireNonNullElse(record.value(), new byte[0]));
        return new EventJson(
                        EventDefaults.readAt(Instant.ofEpochMilli(record.timestamp())),
                        hash -> blobs.get(hash.text()),
                        warnings)
                .read(new Source(CloudEvents.place(record), value));
    }

    /** For reading a record again: one that is bad has its dead letter already. */
    public List<HazardEvent> readable(ConsumerRecord<?, byte[]> record) {
        try {
            return read(record, new Notes());
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException alreadyADeadLetter) {
            return List.of();
        }
    }

    /** Whether Respan wrote the record, which then holds one event, in one form, under its id. */
    public static boolean isOurs(ConsumerRecord<?, ?> record) {
        return source(record).startsWith("/respan/");
    }

    /** Whether the record was written for one region of this service, as an import's are. */
    public static boolean isImported(ConsumerRecord<?, ?> record) {
        return source(record).equals("/respan/restoration");
    }

    private static String source(ConsumerRecord<?, ?> record) {
        Header source = record.headers().lastHeader("ce_source");
        return source == null || source.value() == null ? "" : new String(source.value(), UTF_8);
    }
}
