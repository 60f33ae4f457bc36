package respan.damage;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import respan.messaging.Broker;
import respan.messaging.Topics;

/** How far the damage service has read, by the offsets that its transactions committed. */
final class CommittedOffsets {
    private static final String GROUP = "respan-damage";
    private static final int OFFSET_ATTEMPTS = 500;
    private static final Duration OFFSET_PAUSE = Duration.ofMillis(5);

    private CommittedOffsets() {}

    /** Kafka leaves out a partition whose last transaction is still closing, which must not pass for one never read. */
    static Map<TopicPartition, Long> read(Broker broker, Set<TopicPartition> owned) {
        Set<TopicPartition> wanted = new HashSet<>(owned);
        wanted.addAll(List.of(new TopicPartition(Topics.REGIONS, 0), new TopicPartition(Topics.HAZARD_EVENTS, 0)));
        for (int attempt = 0; attempt < OFFSET_ATTEMPTS; attempt++) {
            Map<TopicPartition, OffsetAndMetadata> answer = Broker.await(broker.admin()
                    .listConsumerGroupOffsets(
                            Map.of(GROUP, new ListConsumerGroupOffsetsSpec().topicPartitions(wanted)),
                            new ListConsumerGroupOffsetsOptions().requireStable(true))
                    .partitionsToOffsetAndMetadata(GROUP));
            if (answer.keySet().containsAll(wanted)) {
                Map<TopicPartition, Long> offsets = new HashMap<>();
                answer.forEach(
                        (partition, committed) -> offsets.put(partition, committed == null ? 0 : committed.offset()));
                return offsets;
            }
            LockSupport.parkNanos(OFFSET_PAUSE.toNanos());
        }
        throw new KafkaException("An earlier transaction is still open");
    }
}
