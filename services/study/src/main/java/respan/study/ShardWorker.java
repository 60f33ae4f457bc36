package respan.study;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import respan.engine.risk.ShardedStudy;
import respan.formats.json.Json;
import respan.messaging.BlobStore;
import respan.messaging.Broker;
import respan.messaging.CloudEvents;
import respan.messaging.DeadLetters;
import respan.messaging.StoredJson;
import respan.messaging.Topics;
import respan.messaging.UrgentWork;
import respan.model.InputException;

/**
 * Computes shards one at a time, and commits each only once Kafka has its part. A shard that is computed twice gives
 * the same part, so a worker may die at any moment.
 */
@Singleton
class ShardWorker implements GroupMember.Work {
    static final String GROUP = "respan-studies";

    private static final Duration POLL = Duration.ofMillis(500);
    private static final long BETWEEN_CHECKS_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long WHILE_FORECASTING_NANOS = Duration.ofMillis(20).toNanos();

    private final Broker broker;
    private final BlobStore blobs;
    private final StudyCatalog catalog;
    private final PreparedStudies studies;
    private final UrgentWork urgent;
    private final DeadLetters deadLetters;
    private final Timer duration;
    private final Counter givenWay;

    ShardWorker(
            Broker broker,
            BlobStore blobs,
            StudyCatalog catalog,
            PreparedStudies studies,
            UrgentWork urgent,
            MeterRegistry metrics) {
        this.urgent = urgent;
        this.broker = broker;
        this.blobs = blobs;
        this.catalog = catalog;
        this.studies = studies;
        deadLetters = new DeadLetters("study", blobs::fit, metrics);
        duration = Timer.builder("respan.study.shard")
                .description("Computing a shard")
                .register(metrics);
        givenWay = Counter.builder("respan.study.pauses")
                .description("Times that a shard waited for a live forecast")
                .register(metrics);
    }

    @Override
    public void run(KafkaConsumer<String, byte[]> consumer, BooleanSupplier stopping) {
        consumer.subscribe(List.of(StudyTopics.SHARDS));
        boolean uncommitted = false;
        while (!stopping.getAsBoolean()) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                take(record, stopping);
                uncommitted = true;
            }
            uncommitted = uncommitted && !stopping.getAsBoolean() && !commit(consumer);
        }
    }

    private static boolean commit(KafkaConsumer<String, byte[]> consumer) {
        try {
            consumer.commitSync();
            return true;
        } catch (RebalanceInProgressException | CommitFailedException groupIsChanging) {
            return false;
        }
    }

    private void take(ConsumerRecord<String, byte[]> record, BooleanSupplier stopping) {
        Shard shard;
        try {
            shard = StoredJson.read(
                    blobs.resolve(requireNonNullElse(record.value(), new byte[0])),
                    Shard.class,
                    CloudEvents.place(record));
        } catch (InputException e) {
            broker.write(List.of(deadLetters.of(CloudEvents.place(record), record.value(), e)));
            return;
        }
        Optional<Submission> submission = wanted(shard);
        if (submission.isEmpty()) {
            return;
        }
        try {
            ShardedStudy<?, ?, ?> study = studies.of(submission.get());
            Instant started = Instant.now();
            JsonNode answer = compute(study, shard, checkpoint(shard, stopping));
            duration.record(Duration.between(started, Instant.now()));
            send(
                    Shard.key(shard.study(), shard.round(), shard.number()),
                    new Part(Topics.FORMAT_VERSION, answer, null));
        } catch (CancellationException abandoned) {
            // Either the study has ended, or the service is stopping and leaves the shard uncommitted for another.
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            send(Shard.failureKey(shard.study()), new Part(Topics.FORMAT_VERSION, null, Part.reason(shard.study(), e)));
        }
    }

    private Optional<Submission> wanted(Shard shard) {
        return catalog.find(shard.study())
                .filter(entry -> entry.standing().goesOn() && entry.standing().round() <= shard.round())
                .map(StudyCatalog.Entry::submission);
    }

    private static <Q> JsonNode compute(ShardedStudy<Q, ?, ?> study, Shard shard, Runnable checkpoint) {
        Q question = Json.read(Json.bytes(shard.question()), study.questionType(), "study " + shard.study());
        return Json.object().pojoNode(study.compute(question, shard.number(), checkpoint));
    }

    /** Between samples, a shard waits for any live forecast in this process, and stops if it is no longer wanted. */
    private Runnable checkpoint(Shard shard, BooleanSupplier stopping) {
        AtomicLong lastCheck = new AtomicLong(System.nanoTime());
        return () -> {
            if (urgent.isUnderWay()) {
                givenWay.increment();
                while (urgent.isUnderWay() && !stopping.getAsBoolean()) {
                    LockSupport.parkNanos(WHILE_FORECASTING_NANOS);
                }
            }
            boolean due = System.nanoTime() - lastCheck.get() > BETWEEN_CHECKS_NANOS;
            if (stopping.getAsBoolean() || (due && wanted(shard).isEmpty())) {
                throw new CancellationException();
            }
            if (due) {
                lastCheck.set(System.nanoTime());
            }
        };
    }

    private void send(String key, Part part) {
        broker.write(List.of(new ProducerRecord<>(StudyTopics.PARTS, 0, key, blobs.fit(Json.bytes(part)))));
    }
}
