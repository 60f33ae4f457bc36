package respan.restoration.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import respan.engine.restoration.EventLog;
import respan.formats.json.Json;
import respan.formats.region.RegionReader;
import respan.formats.region.SettingsReader;
import respan.formats.text.Field;
import respan.messaging.CloudEvents;
import respan.messaging.DamageMessage;
import respan.messaging.DeadLetters;
import respan.messaging.Topics;
import respan.model.InputException;
import respan.model.damage.Assessment;
import respan.model.event.EventHeader;

/** Gathers an event's bridge records until its closing record, and enters it in the ledger if it beats what is there. */
public final class LedgerProcessor extends ContextualProcessor<byte[], byte[], String, byte[]> {
    private static final String AWAITING_CLOSING = "awaiting-closing";
    private static final String WINNERS = "winners";

    /** Parts an event's key from the mark of a version that arrived before its time. Events' ids are on one line. */
    private static final String FUTURE = "\n";

    private record Waiting(int formatVersion, long offset, double pDamage) {}

    private record Winner(int formatVersion, EventHeader header) {}

    private final DeadLetters deadLetters;

    private LedgerProcessor(DeadLetters deadLetters) {

        this.deadLetters = deadLetters;
    }

    static Topology topology(DeadLetters deadLetters) {
        Topology topology = new Topology()
                .addSource("damage", new ByteArrayDeserializer(), new ByteArrayDeserializer(), Topics.BRIDGE_DAMAGE)
                .addProcessor("ledger", () -> new LedgerProcessor(deadLetters), "damage");
        for (String topic : List.of(Topics.LEDGER, Topics.DEAD_LETTERS)) {
            topology.addSink(topic, topic, new StringSerializer(), new ByteArraySerializer(), "ledger");
        }
        for (String store : List.of(AWAITING_CLOSING, WINNERS)) {
            topology.addStateStore(
                    Stores.keyValueStoreBuilder(
                            Stores.inMemoryKeyValueStore(store), Serdes.String(), Serdes.ByteArray()),
                    "ledger");
        }
        return topology;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata at = context().recordMetadata().orElseThrow();
        String place = CloudEvents.place(at.topic(), at.partition(), at.offset());
        try {
            DamageMessage message = message(record.key(), record.value(), place);
            if (message instanceof DamageMessage.OneBridge bridge) {
                store(AWAITING_CLOSING)
                        .put(
                                LedgerRecord.batchKey(bridge, bridge.event(), bridge.revision())
                                        + bridge.damage().bridge(),
                                Json.bytes(new Waiting(
                                        Topics.FORMAT_VERSION,
                                        at.offset(),
                                        bridge.damage().pDamage())));
            } else if (message instanceof DamageMessage.Closing closing) {
                if (Boolean.TRUE.equals(closing.retracted())) {
                    retract(closing);
                } else {
                    close(closing, at, place);
                }
            } else {
                switchVersion(message);
            }
        } catch (InputException e) {
            ProducerRecord<String, byte[]> letter = deadLetters.of(place, record.value(), e);
            send(Topics.DEAD_LETTERS, letter.key(), letter.value(), letter.headers());
        }
    }

    public static DamageMessage message(byte @Nullable [] key, byte[] value, String place) {
        DamageMessage message = Json.read(value, DamageMessage.class, place);
        if (message.formatVersion() != Topics.FORMAT_VERSION) {
            throw new InputException(
                    place,
                    "formatVersion " + message.formatVersion() + " is unknown",
                    "Upgrade the restoration service");
        }
        if (!Arrays.equals(
                key, RegionReader.id(Field.option(place, message.region())).getBytes(UTF_8))) {
            throw new InputException(place, "the key is not the region's id", "Key each record by its region");
        }
        if (message.regionHash() != null && !message.regionHash().matches("[0-9a-f]{64}")) {
            throw new InputException(
                    place, "regionHash is no region's hash", "Copy it from GET /api/v1/regions, or leave it out");
        }
        if (message instanceof DamageMessage.Closing closing
                && closing.change() != null
                && closing.change().policyName() != null) {
            SettingsReader.policy(Field.option(
                    place + ", field policy", closing.change().policyName().label()));
        }
        return message;
    }

    private void close(DamageMessage.Closing closing, RecordMetadata at, String place) {
        List<Waiting> bridges = new ArrayList<>();
        for (KeyValue<String, byte[]> waiting :
                scan(AWAITING_CLOSING, LedgerRecord.batchKey(closing, closing.event(), closing.revision()))) {
            bridges.add(Json.read(waiting.value, Waiting.class, place));
            store(AWAITING_CLOSING).delete(waiting.key);
        }
        if (bridges.size() != closing.count()) {
            throw new InputException(
                    place,
                    "event " + closing.event() + " closes with a count of " + closing.count() + " after "
                            + bridges.size() + " bridge records",
                    "Publish them all again, then the closing record");
        }
        EventHeader header = closing.with(List.of()).header();
        String key = LedgerRecord.key(closing.region(), closing.regionHash(), closing.event());
        if (EventLog.isHeld(header, Instant.ofEpochMilli(context().currentSystemTimeMs()))) {
            // A live region needs the version that stands until this one's time, so it must not be overwritten.
            key += FUTURE + header.revision() + "/" + header.time();
        }
        byte[] stored = store(WINNERS).get(key);
        EventHeader held =
                stored == null ? null : Json.read(stored, Winner.class, key).header();
        if (held == null || header.replaces(held)) {
            store(WINNERS).put(key, Json.bytes(new Winner(Topics.FORMAT_VERSION, header)));
            LedgerRecord.Entry entry = new LedgerRecord.Entry(
                    header,
                    bridges.stream().anyMatch(bridge -> bridge.pDamage() >= Assessment.STARTS_AN_EPISODE),
                    bridges.size(),
                    bridges.stream().mapToDouble(Waiting::pDamage).sum(),
                    at.partition(),
                    bridges.stream().mapToLong(Waiting::offset).min().orElse(at.offset()),
                    at.offset());
            enter(key, new LedgerRecord(Topics.FORMAT_VERSION, closing.region(), closing.regionHash(), entry));
        }
        if (held != null && held.conflictsWith(header)) {
            throw new InputException(
                    place,
                    "revision " + closing.revision() + " of event " + closing.event()
                            + " came twice with different values, and only one counts",
                    "Send the right one with a higher revision");
        }
    }

    private void retract(DamageMessage.Closing closing) {
        String key = LedgerRecord.key(closing.region(), closing.regionHash(), closing.event());
        for (KeyValue<String, byte[]> entry : scan(WINNERS, key)) {
            if (entry.key.equals(key) || entry.key.startsWith(key + FUTURE)) {
                remove(entry.key);
            }
        }
    }

    private void remove(String key) {
        store(WINNERS).delete(key);
        send(Topics.LEDGER, key, null, new RecordHeaders());
    }

    /** The region's earlier versions, or all of it if it is deleted, are of no more use. */
    private void switchVersion(DamageMessage assessed) {
        enter(
                assessed.region(),
                new LedgerRecord(Topics.FORMAT_VERSION, assessed.region(), assessed.regionHash(), null));
        for (KeyValue<String, byte[]> entry : scan(WINNERS, assessed.region() + "/")) {
            if (!LedgerRecord.appliesTo(entry.key, assessed.regionHash())) {
                remove(entry.key);
            }
        }
    }

    private void enter(String key, LedgerRecord entry) {
        send(Topics.LEDGER, key, Json.bytes(entry), new RecordHeaders());
    }

    private void send(String topic, String key, byte @Nullable [] value, Headers headers) {
        context().forward(new Record<>(key, value, context().currentSystemTimeMs(), headers), topic);
    }

    private List<KeyValue<String, byte[]>> scan(String store, String prefix) {
        List<KeyValue<String, byte[]>> found = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store(store).prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(found::add);
        }
        return found;
    }

    private KeyValueStore<String, byte[]> store(String name) {
        return context().getStateStore(name);
    }
}
