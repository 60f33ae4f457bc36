package respan.damage;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import respan.engine.restoration.EventLog;
import respan.formats.json.Json;
import respan.messaging.Broker;
import respan.messaging.CloudEvents;
import respan.messaging.HazardRecords;
import respan.messaging.RangeReader;
import respan.messaging.Topics;
import respan.model.InputException;
import respan.model.event.GaugeReading;
import respan.model.event.HazardEvent;
import respan.model.event.PointSource;

/**
 * Every version of each event on the hazard topic, and where it lies. It is rebuilt from the topic alone, so it is the same
 * after a restart and on any replica. Not thread-safe.
 */
@Singleton
class EventVersions {
    /** One event of one record. A grid is fetched only when it has a rival, or has to be assessed again. */
    private final class Arrival {
        final TopicPartition partition;
        final long offset;
        final int index;
        final boolean imported;
        EventLog.@Nullable Version version;

        @Nullable
        HazardEvent small;

        Arrival(ConsumerRecord<?, byte[]> record, int index, @Nullable HazardEvent event) {
            this.partition = new TopicPartition(record.topic(), record.partition());
            this.offset = record.offset();
            this.index = index;
            this.imported = HazardRecords.isImported(record);
            this.version = event == null ? null : EventLog.Version.of(event, imported);
            // Feeds revise these many times a day, and they take less room than their header.
            this.small = event != null && (event.body() instanceof GaugeReading || event.body() instanceof PointSource)
                    ? event
                    : null;
        }

        Optional<HazardEvent> event() {
            if (small != null) {
                return Optional.of(small);
            }
            List<HazardEvent> events = new ArrayList<>();
            reader.read(partition.partition(), offset, offset, record -> events.addAll(hazards.readable(record)));
            return events.stream().skip(index).findFirst();
        }

        Optional<EventLog.Version> version() {
            if (version == null) {
                version = event().map(event -> EventLog.Version.of(event, imported))
                        .orElse(null);
            }
            return Optional.ofNullable(version);
        }
    }

    private final HazardRecords hazards;
    private final RangeReader reader;
    private final Map<String, List<Arrival>> byId = new HashMap<>();
    private final Map<Integer, Long> unread = new HashMap<>();

    EventVersions(Broker broker, HazardRecords hazards) {
        this.hazards = hazards;
        this.reader = broker.rangeReader(Topics.HAZARD_EVENTS);
    }

    /** Takes in the records before these offsets. */
    void catchUp(Map<TopicPartition, Long> readSoFar) {
        readSoFar.forEach((partition, end) -> {
            long from = unread.getOrDefault(partition.partition(), 0L);
            if (partition.topic().equals(Topics.HAZARD_EVENTS) && from < end) {
                reader.read(partition.partition(), from, end - 1, this::addUnread);
                unread.put(partition.partition(), end);
            }
        });
    }

    /** Takes in the next record, with all its events. */
    void add(ConsumerRecord<?, byte[]> record, List<HazardEvent> events) {
        if (record.offset() >= unread.getOrDefault(record.partition(), 0L)) {
            for (int index = 0; index < events.size(); index++) {
                add(events.get(index).header().id(), new Arrival(record, index, events.get(index)));
            }
            unread.put(record.partition(), record.offset() + 1);
        }
    }

    /** An event's versions before these offsets, and in the first events of the record at them, each with a way to its values. */
    Map<EventLog.Version, Supplier<Optional<HazardEvent>>> before(
            String id, Map<TopicPartition, Long> readSoFar, ConsumerRecord<?, ?> record, int index) {
        TopicPartition own = new TopicPartition(record.topic(), record.partition());
        Map<EventLog.Version, Supplier<Optional<HazardEvent>>> versions = new LinkedHashMap<>();
        byId.getOrDefault(id, List.of()).stream()
                .filter(arrival -> arrival.offset < readSoFar.getOrDefault(arrival.partition, 0L)
                        || (arrival.partition.equals(own)
                                && arrival.offset == record.offset()
                                && arrival.index < index))
                .forEach(arrival ->
                        arrival.version().ifPresent(version -> versions.putIfAbsent(version, arrival::event)));
        return versions;
    }

    /** Whether the topic has more than one version of the event. */
    boolean hasRivals(String id) {
        return byId.getOrDefault(id, List.of()).size() > 1;
    }

    private void addUnread(ConsumerRecord<String, byte[]> record) {
        if (record.offset() < unread.getOrDefault(record.partition(), 0L)) {
            return;
        }
        Optional<String> grid = idOfGrid(record);
        grid.ifPresent(id -> add(id, new Arrival(record, 0, null)));
        add(record, grid.isPresent() ? List.of() : hazards.readable(record));
    }

    private void add(String id, Arrival arrival) {
        List<Arrival> arrivals = byId.computeIfAbsent(id, key -> new ArrayList<>(1));
        if (arrival.version == null
                || arrivals.stream().noneMatch(earlier -> Objects.equals(earlier.version, arrival.version))) {
            arrivals.add(arrival);
        }
    }

    private static Optional<String> idOfGrid(ConsumerRecord<?, byte[]> record) {
        if (!HazardRecords.isOurs(record) || record.value() == null) {
            return Optional.empty();
        }
        try {
            JsonNode event = Json.read(record.value(), JsonNode.class, CloudEvents.place(record));
            return event.has("grid") ? Optional.ofNullable(event.path("id").textValue()) : Optional.empty();
        } catch (InputException borrowedHeaders) {
            return Optional.empty();
        }
    }

    @PreDestroy
    void close() {
        reader.close();
    }
}
