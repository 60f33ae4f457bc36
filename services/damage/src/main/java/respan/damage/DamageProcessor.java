package respan.damage;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;
import respan.messaging.Broker;
import respan.messaging.RangeReader;

/** Reads events and regions, and publishes their damage in the same transaction that marks them read. */
@Liveness
@Singleton
public class DamageProcessor implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(DamageProcessor.class);
    private static final String INPUT = "damage-events-in";

    private static final int RECORDS_A_TRANSACTION = 100;

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    /** Some minutes of them, in case a restart cures what trying again does not. */
    private static final int FAILURES_BEFORE_RESTART = 100;

    /** A commit under a membership that has since ended is refused. */
    private record Membership(ConsumerGroupMetadata group, Set<TopicPartition> partitions) {}

    private final DamageTransactions transactions;
    private final KafkaClientService clients;
    private final Broker broker;
    private final Assessments assessments;
    private final Counter published;
    private final AtomicInteger failures = new AtomicInteger();
    private final BlockingQueue<ConsumerRecord<byte[], byte[]>> waiting = new LinkedBlockingQueue<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "respan-damage");
        thread.setDaemon(true);
        return thread;
    });
    private volatile boolean stopping;

    DamageProcessor(
            @ConfigProperty(name = "respan.instance") String instance,
            KafkaClientService clients,
            Broker broker,
            Assessments assessments,
            MeterRegistry metrics) {
        this.transactions = new DamageTransactions(broker, instance);
        this.clients = clients;
        this.broker = broker;
        this.assessments = assessments;
        this.published = Counter.builder("respan.damage.records")
                .description("Records published by the damage service")
                .register(metrics);
    }

    // Not @Blocking: Vert.x would warn of a worker that waits out a broker's absence.
    @Incoming(INPUT)
    @SuppressWarnings("unchecked")
    CompletionStage<Void> consume(KafkaRecordBatch<byte[], byte[]> batch) {
        IncomingKafkaRecordBatchMetadata<byte[], byte[]> metadata =
                batch.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow();
        metadata.getRecords().forEach(waiting::add);
        boolean hasRoom = waiting.size() < RECORDS_A_TRANSACTION;
        CompletableFuture<Void> done = CompletableFuture.runAsync(this::publishWaiting, worker);
        return hasRoom ? batch.ack() : done.thenCompose(nothing -> batch.ack());
    }

    /** Batches that arrive during one transaction share the next, or a steady trickle would outrun a slow broker. */
    private void publishWaiting() {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        while (waiting.drainTo(records, RECORDS_A_TRANSACTION) > 0) {
            publishUntilDone(records);
            records.clear();
        }
    }

    private void publishUntilDone(List<ConsumerRecord<byte[], byte[]>> records) {
        // Moving on from a failed batch would leave it waiting for the next. What this replica no longer owns is left
        // to its owner.
        while (!stopping) {
            try {
                transactions.open();
                Membership member = Broker.await(clients.getConsumer(INPUT)
                        .runOnPollingThread(consumer -> {
                            return new Membership(consumer.groupMetadata(), Set.copyOf(consumer.assignment()));
                        })
                        .subscribeAsCompletionStage());
                publish(records, member);
                failures.set(0);
                break;
            } catch (RuntimeException | Error e) {
                failures.incrementAndGet();
                transactions.discard();
                LOG.warnf("Damage could not be published; trying again: %s", e.toString());
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
        }
    }

    /** The committed offsets alone say what is done, since a batch may have been fetched before a rebalance. */
    private void publish(Iterable<ConsumerRecord<byte[], byte[]>> records, Membership member) {
        Map<TopicPartition, Long> readSoFar = CommittedOffsets.read(broker, member.partitions());
        List<ProducerRecord<String, byte[]>> answers = new ArrayList<>();
        Map<TopicPartition, Long> advanced = new HashMap<>();
        Consumer<ConsumerRecord<?, byte[]>> answer = record -> {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            answers.addAll(assessments.answer(record, readSoFar));
            readSoFar.put(partition, record.offset() + 1);
            advanced.put(partition, record.offset() + 1);
        };
        for (ConsumerRecord<byte[], byte[]> record : records) {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            long unread = readSoFar.getOrDefault(partition, 0L);
            if (member.partitions().contains(partition) && record.offset() >= unread) {
                if (record.offset() > unread) {
                    try (RangeReader skipped = broker.rangeReader(record.topic())) {
                        skipped.read(record.partition(), unread, record.offset() - 1, answer::accept);
                    }
                }
                answer.accept(record);
            }
        }
        if (!advanced.isEmpty()) {
            transactions.commit(answers, advanced, member.group());
            published.increment(answers.size());
        }
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("damage")
                .status(failures.get() < FAILURES_BEFORE_RESTART)
                .build();
    }

    /** Until a crashed run's transaction is ended, no consumer can read past it. */
    void start(@Observes StartupEvent startup) {
        worker.execute(() -> {
            try {
                transactions.open();
            } catch (KafkaException triedAgainWithTheFirstBatch) {
                transactions.discard();
            }
        });
    }

    void stop(@Observes ShutdownEvent shutdown) {
        stopping = true;
        worker.execute(transactions::discard);
    }
}
