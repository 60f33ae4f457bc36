package respan.study;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jboss.logging.Logger;
import respan.messaging.Broker;

/** A thread in a consumer group. After any failure it joins afresh, so that it is given again what it had not committed. */
final class GroupMember {
    private static final Logger LOG = Logger.getLogger(GroupMember.class);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);
    private static final Duration BETWEEN_WARNINGS = Duration.ofSeconds(30);

    /** What the thread does with its consumer. It returns once the flag says that the service is stopping. */
    @FunctionalInterface
    interface Work {
        void run(KafkaConsumer<String, byte[]> consumer, BooleanSupplier stopping);
    }

    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread;

    GroupMember(Broker broker, String group, int recordsAtOnce, Work work) {
        Map<String, Object> settings = broker.with(Map.of(
                ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                false,
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                recordsAtOnce,
                // A dead member is missed within seconds, while a live one may compute for long between polls.
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                1000,
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                (int) Duration.ofHours(1).toMillis(),
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                8000,
                ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
                CooperativeStickyAssignor.class.getName()));
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        thread = new Thread(() -> keepWorking(settings, work), group);
        thread.setDaemon(true);
        thread.start();
    }

    void askToStop() {
        stop.countDown();
    }

    void awaitStop() {
        try {
            thread.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keepWorking(Map<String, Object> settings, Work work) {
        Instant nextWarning = Instant.MIN;
        try {
            do {
                try (KafkaConsumer<String, byte[]> consumer =
                        new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
                    work.run(consumer, () -> stop.getCount() == 0);
                } catch (RuntimeException | Error e) {
                    if (stop.getCount() > 0 && Instant.now().isAfter(nextWarning)) {
                        nextWarning = Instant.now().plus(BETWEEN_WARNINGS);
                        LOG.warnf(
                                e instanceof KafkaException ? null : e,
                                "A member of %s will try again: %s",
                                Thread.currentThread().getName(),
                                e.toString());
                    }
                }
            } while (!stop.await(AFTER_FAILURE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
