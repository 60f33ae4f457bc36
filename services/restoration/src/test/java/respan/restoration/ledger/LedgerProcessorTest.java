package respan.restoration.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import respan.formats.json.Json;
import respan.messaging.DamageMessage;
import respan.messaging.DeadLetters;
import respan.messaging.Topics;
import respan.model.damage.Assessment;
import respan.model.damage.BridgeDamage;
import respan.model.damage.BridgeResponse;
import respan.model.damage.Condition;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;
import respan.model.damage.FunctionalLoss;
import respan.model.damage.RepairDays;
import respan.model.event.EventHeader;
import respan.model.event.EventType;
import respan.model.event.Intensity;
import respan.model.region.ClockSettings;

class LedgerProcessorTest {
    private static final String FIRST = "1".repeat(64);
    private static final String SECOND = "2".repeat(64);

    private final TopologyTestDriver driver = new TopologyTestDriver(
            LedgerProcessor.topology(new DeadLetters("restoration", value -> value, new SimpleMeterRegistry())));

    @AfterEach
    void close() {
        driver.close();
    }

    private static List<DamageMessage> messages(String hash, int revision, String digest) {
        BridgeDamage damage = new BridgeDamage(
                "B1",
                "m",
                Map.of(Intensity.PGA, 0.1),
                Map.of("K3D", 1.25),
                List.of("Assumed"),
                BridgeResponse.certain(FailureMode.certain(
                        DamageState.SLIGHT,
                        FunctionalLoss.SLOWED,
                        List.of(new RepairDays(2, 1)),
                        List.of(Condition.SCOUR_MINOR))),
                List.of(),
                false);
        return DamageMessage.of(
                "town",
                hash,
                new Assessment(
                        new EventHeader("e", EventType.EARTHQUAKE, Instant.EPOCH, revision, false, digest),
                        null,
                        List.of(damage),
                        List.of()));
    }

    private void send(List<DamageMessage> messages) {
        messages.forEach(message -> send("town", Json.text(message)));
    }

    private void send(String key, String value) {
        driver.createInputTopic(Topics.BRIDGE_DAMAGE, new StringSerializer(), new StringSerializer())
                .pipeInput(key, value);
    }

    private List<KeyValue<String, String>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer())
                .readKeyValuesToList();
    }

    @Test
    void anEventTakesEffectAtItsClosingRecord() {
        List<DamageMessage> messages = messages(FIRST, 1, "x");
        send(messages.subList(0, 1));
        assertThat(read(Topics.LEDGER)).isEmpty();

        send(messages.subList(1, 2));
        LedgerRecord entry = Json.read(read(Topics.LEDGER).get(0).value.getBytes(UTF_8), LedgerRecord.class, "test");
        assertThat(entry.entry())
                .extracting("header.id", "bridges", "firstOffset", "closingOffset")
                .containsExactly("e", 1, 0L, 1L);
    }

    @Test
    void repeatsAndOlderRevisionsChangeNothing() {
        send(messages(FIRST, 2, "x"));
        send(messages(FIRST, 2, "x"));
        send(messages(FIRST, 1, "y"));
        assertThat(read(Topics.LEDGER)).hasSize(1);
        assertThat(read(Topics.DEAD_LETTERS)).isEmpty();
    }

    /** Against the plain rule that the highest revision wins. Each order is that of a region of its own. */
    @Test
    void anyOrderOfArrivalGivesOneLedger() {
        Random random = new Random(1);
        List<EventHeader> versions = new ArrayList<>();
        Map<String, EventHeader> expected = new HashMap<>();
        for (int revision = 1; revision <= 40; revision++) {
            EventHeader version = new EventHeader(
                    "e" + random.nextInt(10),
                    EventType.FLOOD,
                    Instant.ofEpochSecond(random.nextInt(5)),
                    revision,
                    random.nextInt(4) == 0,
                    "d");
            versions.addAll(Collections.nCopies(1 + random.nextInt(2), version));
            expected.put(version.id(), version);
        }
        Set<String> digests = new HashSet<>();
        for (int order = 0; order < 50; order++) {
            String region = "town" + order;
            Collections.shuffle(versions, random);
            versions.forEach(
                    version -> DamageMessage.of(region, FIRST, new Assessment(version, null, List.of(), List.of()))
                            .forEach(message -> send(region, Json.text(message))));
            Map<String, EventIndex.Hashed> compacted = new HashMap<>();
            read(Topics.LEDGER)
                    .forEach(record -> compacted.put(
                            record.key,
                            new EventIndex.Hashed(Json.read(record.value.getBytes(UTF_8), LedgerRecord.class, "test")
                                    .entry())));
            EventIndex index =
                    new EventIndex(FIRST, ClockSettings.DEFAULTS, compacted.values(), List.of(), Instant.now());
            assertThat(index.entries)
                    .extracting(LedgerRecord.Entry::header)
                    .containsExactlyInAnyOrderElementsOf(expected.values())
                    .isSortedAccordingTo(Comparator.comparing(EventHeader::time).thenComparing(EventHeader::id));
            digests.add(index.digest(Instant.MAX));
        }
        assertThat(digests).hasSize(1);
    }

    @Test
    void aNewVersionOfTheRegionDropsTheOldOnesEntries() {
        send(messages(FIRST, 1, "x"));
        send(messages(SECOND, 1, "x"));
        send(List.of(new DamageMessage.RegionAssessed(1, "town", SECOND)));
        assertThat(read(Topics.LEDGER))
                .filteredOn(record -> record.value == null)
                .extracting(record -> record.key)
                .containsExactly("town/" + FIRST + "/e");
    }

    @Test
    void whatCannotBeUsedBecomesADeadLetter() {
        send("town", "not json");
        send("town", (String) null);
        send("town", "{\"kind\":\"bridge\",\"formatVersion\":1,\"region\":\"town\",\"event\":\"e\",\"revision\":1}");
        send("elsewhere", Json.text(messages(FIRST, 1, "x").get(0)));
        send(messages(FIRST, 1, "x").subList(1, 2));
        send(messages(FIRST, 1, "x"));
        send(messages(FIRST, 1, "a"));

        List<String> letters =
                read(Topics.DEAD_LETTERS).stream().map(record -> record.value).toList();
        assertThat(letters).hasSize(6);
        assertThat(letters.subList(3, 6))
                .satisfiesExactly(
                        letter -> assertThat(letter).contains("the key is not"),
                        letter -> assertThat(letter).contains("count of 1 after 0"),
                        letter -> assertThat(letter).contains("came twice with different values"));
        assertThat(read(Topics.LEDGER)).hasSize(1);
    }
}
