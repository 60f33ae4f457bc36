package respan.restoration.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import respan.engine.damage.Assessor;
import respan.engine.network.Network;
import respan.engine.restoration.Episode;
import respan.engine.restoration.EventLog;
import respan.engine.restoration.Forecaster;
import respan.engine.restoration.Ledger;
import respan.engine.restoration.RouteFinder;
import respan.engine.restoration.Settlement;
import respan.formats.hazard.EventDefaults;
import respan.formats.hazard.HazardReader;
import respan.formats.json.Json;
import respan.formats.region.RegionReader;
import respan.formats.text.Source;
import respan.messaging.DamageMessage;
import respan.messaging.DeadLetters;
import respan.messaging.RegionDamage;
import respan.messaging.Topics;
import respan.model.Notes;
import respan.model.event.HazardEvent;
import respan.model.region.Region;
import respan.model.result.PlannedRepair;

/**
 * Throws random reports, hazards, revisions, withdrawals, closes, region loads and restarts at the ledger of two live regions,
 * through the damage service's messages, the real topology and the settlements. A few lines of plain logic say which bridges
 * were last reported closed.
 */
class LedgerModelTest {
    private static final List<String> REGIONS = List.of("north", "south");
    private static final List<String> BRIDGES = List.of("a", "b", "c", "d");
    private static final Instant NOW = Instant.now();
    private static final int DAYS_BACK = 1500;

    /** One version as its sender means it. A null region is everywhere, and a null bridge is no report. */
    private record Sent(
            String id,
            int revision,
            String region,
            int day,
            boolean withdrawn,
            String bridge,
            boolean closed,
            String body) {
        HazardEvent event() {
            String json = "{'id':'%s','revision':%d,'time':'%s',%s%s}"
                    .formatted(
                            id,
                            revision,
                            NOW.plus(Duration.ofDays(day - DAYS_BACK)),
                            region == null ? "" : "'region':'" + region + "',",
                            body);
            return new HazardReader(EventDefaults.readAt(NOW), new Notes())
                    .read(new Source("test", json.replace('\'', '"').getBytes(UTF_8)))
                    .get(0);
        }
    }

    @TempDir
    Path folder;

    /** Of each event the highest revision that is not in the future, if it is for this region; then each bridge's last report. */
    private static Set<String> lastReportedClosed(List<Sent> sent, String region) {
        Map<String, Sent> winners = new HashMap<>();
        sent.stream()
                .filter(version -> version.day <= DAYS_BACK)
                .sorted(Comparator.comparingInt(Sent::revision))
                .forEach(version -> winners.put(version.id, version));
        Map<String, Boolean> closed = new HashMap<>();
        winners.values().stream()
                .filter(version -> version.bridge != null && (version.region == null || version.region.equals(region)))
                .sorted(Comparator.comparingInt(Sent::day).thenComparing(Sent::id))
                .forEach(version -> closed.put(version.bridge, version.closed));
        return closed.keySet().stream().filter(closed::get).collect(Collectors.toSet());
    }

    private static Sent randomVersion(Random random, String id, int revision) {
        String region = random.nextInt(3) == 0 ? null : REGIONS.get(random.nextInt(2));
        String bridge = BRIDGES.get(random.nextInt(BRIDGES.size()));
        int day = random.nextInt(15) == 0 ? DAYS_BACK + 365 : random.nextInt(DAYS_BACK);
        int kind = random.nextInt(20);
        if (kind < 2) {
            return new Sent(id, revision, null, 0, true, null, false, "'cancelled':true");
        }
        if (kind < 8) {
            String finding = List.of(
                            "'damage':'complete','repairDays':30",
                            "'damage':'extensive'",
                            "'damage':'slight'",
                            "'repaired':true")
                    .get(random.nextInt(4));
            return new Sent(
                    id,
                    revision,
                    region,
                    day,
                    false,
                    bridge,
                    finding.matches(".*(complete|extensive).*"),
                    "'type':'inspection','sites':[{'bridge':'%s',%s}]".formatted(bridge, finding));
        }
        if (kind == 8) {
            return new Sent(
                    id,
                    revision,
                    requireNonNullElse(region, "north"),
                    day,
                    false,
                    null,
                    false,
                    "'type':'close-episode'");
        }
        return new Sent(
                id,
                revision,
                region,
                day,
                false,
                null,
                false,
                kind < 12
                        ? "'type':'lahar','sites':[{'bridge':'%s','depth':%d}]".formatted(bridge, random.nextInt(2))
                        : "'type':'earthquake','lat':%d,'lon':10,'magnitude':%s"
                                .formatted(random.nextInt(3) == 0 ? -45 : 45, 3 + random.nextInt(5) / 2.0));
    }

    /** One trip has four roads, each over its own bridge, of 1, 2, 3 and 4 minutes. */
    private Region region(String id) throws IOException {
        Files.writeString(
                folder.resolve("bridges.csv"),
                "id,lat,lon,class,links\na,45,10,HWB5,a\nb,45,10.01,HWB5,b\nc,45,10.02,HWB5,c\nd,45,10.03,HWB5,d\n");
        Files.writeString(folder.resolve("roads.csv"), "id,from,to,minutes\na,s,t,1\nb,s,t,2\nc,s,t,3\nd,s,t,4\n");
        Files.writeString(folder.resolve("trips.csv"), "origin,destination,trips\ns,t,1\n");
        Files.writeString(
                folder.resolve("region.yaml"),
                "{id: %s, bridges: bridges.csv, roads: roads.csv, trips: trips.csv, samples: 8, clock: {mode: live}}"
                        .formatted(id));
        return RegionReader.open(folder, new Notes()).region();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBridgeLastReportedClosedIsNeverOpenAndTheOrderChangesNothing(int seed) throws IOException {
        Random random = new Random(seed);
        List<Sent> versions = new ArrayList<>();
        for (int event = 0; event < 40; event++) {
            for (int revision = random.nextInt(2), last = revision + random.nextInt(3); revision <= last; revision++) {
                versions.add(randomVersion(random, "e" + event, revision));
            }
        }
        List<Region> regions = List.of(region("north"), region("south"));
        Set<List<Object>> endStates = new HashSet<>();
        int closuresChecked = 0;
        int settlements = 0;
        for (int order = 0; order < 3; order++) {
            Collections.shuffle(versions, random);
            try (Pipeline pipeline = new Pipeline()) {
                if (order == 0) {
                    regions.forEach(pipeline::load);
                }
                for (Sent version : versions) {
                    pipeline.send(version);
                    int chance = random.nextInt(20);
                    if (chance == 0) {
                        pipeline.load(regions.get(random.nextInt(2)));
                    } else if (chance == 1) {
                        pipeline.send(pipeline.sent.get(random.nextInt(pipeline.sent.size())));
                    } else if (chance < 7) {
                        closuresChecked += pipeline.restartAndCheck();
                    }
                }
                regions.stream()
                        .filter(region -> !pipeline.loaded.containsKey(region.id()))
                        .forEach(pipeline::load);
                closuresChecked += pipeline.restartAndCheck();
                settlements += pipeline.archive.size();
                endStates.add(regions.stream().<Object>map(pipeline::state).toList());
            }
        }
        assertThat(endStates).hasSize(1);
        assertThat(closuresChecked).isPositive();
        assertThat(settlements).isPositive();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("respan.seeds", 12));
    }

    /** The services without Kafka. Only what a topic would hold outlasts a restart. */
    private static final class Pipeline implements AutoCloseable {
        final List<Sent> sent = new ArrayList<>();
        final Map<String, Region> loaded = new TreeMap<>();
        final List<byte[]> archive = new ArrayList<>();
        private final TopologyTestDriver driver = new TopologyTestDriver(
                LedgerProcessor.topology(new DeadLetters("restoration", value -> value, new SimpleMeterRegistry())));
        private final TestInputTopic<String, String> input =
                driver.createInputTopic(Topics.BRIDGE_DAMAGE, new StringSerializer(), new StringSerializer());
        private final Map<String, RegionDamage> damage = new TreeMap<>();
        private final Map<String, Map<EventLog.Version, Supplier<Optional<HazardEvent>>>> hazardTopic = new HashMap<>();
        private final List<DamageMessage> damageTopic = new ArrayList<>();
        private final Map<String, String> ledgerTopic = new HashMap<>();
        private int loads;

        void send(Sent version) {
            sent.add(version);
            HazardEvent event = version.event();
            Map<EventLog.Version, Supplier<Optional<HazardEvent>>> earlier =
                    hazardTopic.computeIfAbsent(version.id, id -> new LinkedHashMap<>());
            damage.values()
                    .forEach(region -> publish(region.after(earlier, EventLog.Version.of(event, false), event, NOW)));
            earlier.putIfAbsent(EventLog.Version.of(event, false), () -> Optional.of(event));
        }

        void load(Region region) {
            RegionDamage version = new RegionDamage(
                    region.id(), "%064d".formatted(++loads), region.clock(), new Assessor(region.inventory())::assess);
            hazardTopic
                    .values()
                    .forEach(versions -> version.kept(versions.keySet(), NOW)
                            .forEach(kept ->
                                    publish(version.of(versions.get(kept).get().orElseThrow()))));
            publish(List.of(new DamageMessage.RegionAssessed(1, region.id(), version.hash())));
            damage.put(region.id(), version);
            loaded.put(region.id(), region);
        }

        private void publish(List<DamageMessage> messages) {
            messages.forEach(message -> input.pipeInput(message.region(), Json.text(message)));
            damageTopic.addAll(messages);
            driver.createOutputTopic(Topics.LEDGER, new StringDeserializer(), new StringDeserializer())
                    .readKeyValuesToList()
                    .forEach(record -> ledgerTopic.compute(record.key, (key, old) -> record.value));
        }

        private EventIndex index(Region region) {
            return new EventIndex(
                    region.id(),
                    region.clock(),
                    ledgerTopic.entrySet().stream()
                            .filter(record -> record.getKey().startsWith(region.id() + "/"))
                            .map(record -> new EventIndex.Hashed(
                                    Json.read(record.getValue().getBytes(UTF_8), LedgerRecord.class, "ledger")
                                            .entry()))
                            .toList(),
                    archive.stream()
                            .map(json -> Json.read(json, EventIndex.Settled.class, "archive"))
                            .toList(),
                    NOW);
        }

        private Ledger ledger(EventIndex index) {
            return new Ledger(
                    index.live().stream()
                            .map(entry -> ((DamageMessage.Closing) damageTopic.get((int) entry.closingOffset()))
                                    .with(
                                            damageTopic
                                                    .subList((int) entry.firstOffset(), (int) entry.closingOffset())
                                                    .stream()
                                                    .map(message -> ((DamageMessage.OneBridge) message).damage())
                                                    .toList()))
                            .toList(),
                    index.settlement().resumesAt());
        }

        private Episode episode(Region region) {
            return Episode.newest(region, new Network(region), region.settings(), ledger(index(region)));
        }

        /** Settles what it can, reads everything afresh, and returns the number of closed bridges that it checked. */
        int restartAndCheck() {
            int checked = 0;
            for (Region region : loaded.values()) {
                EventIndex index = index(region);
                index.nextToSettle()
                        .ifPresent(through -> archive.add(Json.bytes(new EventIndex.Settled(
                                1,
                                index.digest(through),
                                Settlement.of(region, new Network(region), ledger(index), through)))));
                Episode episode = episode(region);
                Set<String> closed = lastReportedClosed(sent, region.id());
                List<PlannedRepair> plan =
                        Forecaster.forecast(episode, 1, (done, soFar) -> {}).plan();
                double bestQ = BRIDGES.stream()
                        .filter(bridge -> !closed.contains(bridge))
                        .mapToDouble(bridge -> 1.0 / (1 + BRIDGES.indexOf(bridge)))
                        .max()
                        .orElse(0);

                assertThat(episode.damage())
                        .filteredOn(risk -> closed.contains(risk.bridge().id()))
                        .allSatisfy(risk -> assertThat(risk.damage().pClosed()).isCloseTo(1, within(1e-9)));
                assertThat(RouteFinder.find(episode, 0, 1, 10_000, 1, done -> {}))
                        .noneMatch(way -> way.pOpen() > 0 && !Collections.disjoint(way.bridges(), closed));
                assertThat(IntStream.range(0, 8).mapToObj(episode::knownFunctionality))
                        .allMatch(q -> q <= bestQ + 1e-6);
                assertThat(plan.stream()
                                .map(PlannedRepair::bridge)
                                .collect(Collectors.toSet())
                                .containsAll(closed))
                        .as("%s has %s", plan, closed)
                        .isTrue();
                checked += closed.size();
            }
            return checked;
        }

        List<Object> state(Region region) {
            EventIndex index = index(region);
            Episode episode = episode(region);
            return List.of(
                    index.digest(Instant.MAX),
                    index.held.stream().map(LedgerRecord.Entry::header).toList(),
                    episode.damage(),
                    Forecaster.forecast(episode, 1, (done, soFar) -> {}).forecast());
        }

        @Override
        public void close() {
            driver.close();
        }
    }
}
