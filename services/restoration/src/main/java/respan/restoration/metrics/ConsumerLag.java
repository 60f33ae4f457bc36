package respan.restoration.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import respan.messaging.Broker;
import respan.messaging.Topics;

/** Asks the broker how far behind each service is. A service's own figure would vanish just when it stops. */
@Startup
@Singleton
class ConsumerLag {
    private static final Logger LOG = Logger.getLogger(ConsumerLag.class);

    private static final Map<String, List<String>> TOPICS_BY_GROUP = Map.of(
            "respan-damage", List.of(Topics.HAZARD_EVENTS, Topics.REGIONS),
            "respan-restoration", List.of(Topics.BRIDGE_DAMAGE),
            "respan-studies", List.of("respan.study-shards"));

    private final Admin admin;
    private final Map<String, Double> lags = new ConcurrentHashMap<>();

    ConsumerLag(Broker broker, MeterRegistry metrics) {
        this.admin = broker.admin();
        for (String group : TOPICS_BY_GROUP.keySet()) {
            Gauge.builder("respan.consumer.lag", () -> lags.getOrDefault(group, Double.NaN))
                    .description("Records that a consumer group has yet to finish; NaN when the broker does not say")
                    .baseUnit("records")
                    .tag("group", group)
                    .register(metrics);
        }
    }

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void measure() {
        TOPICS_BY_GROUP.forEach((group, topics) -> {
            try {
                lags.put(group, lag(group, topics));
            } catch (KafkaException e) {
                LOG.debugf("The lag of %s is not known: %s", group, e.getMessage());
                lags.remove(group);
            }
        });
    }

    private double lag(String group, List<String> topics) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                Broker.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        List<TopicPartition> partitions = Broker.await(
                        admin.describeTopics(topics).allTopicNames())
                .values()
                .stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(part -> new TopicPartition(topic.name(), part.partition())))
                .toList();
        Map<TopicPartition, Long> starts = offsets(partitions, OffsetSpec.earliest());
        return offsets(partitions, OffsetSpec.latest()).entrySet().stream()
                .mapToDouble(end -> {
                    OffsetAndMetadata read = committed.get(end.getKey());
                    return end.getValue()
                            - Math.max(starts.getOrDefault(end.getKey(), 0L), read == null ? 0 : read.offset());
                })
                .sum();
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        ListOffsetsResult answer = admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)));
        return Broker.await(answer.all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, found -> found.getValue().offset()));
    }
}
