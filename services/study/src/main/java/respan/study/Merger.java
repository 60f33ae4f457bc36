package respan.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import respan.engine.risk.ShardedStudy;
import respan.formats.json.Json;
import respan.messaging.BlobStore;
import respan.messaging.Broker;
import respan.messaging.StoredJson;
import respan.messaging.Topics;

/**
 * Takes each study through its rounds. It keeps nothing but the parts on their topic: whenever a round is complete it
 * runs the study again from its start on them, in order, until it meets a round that has not been answered. So any
 * replica can take over, and the order in which parts arrive makes no difference.
 */
@Singleton
class Merger implements GroupMember.Work {
    static final String GROUP = "respan-study-mergers";

    private static final Duration POLL = Duration.ofMillis(300);
    private static final TopicPartition PARTS = new TopicPartition(StudyTopics.PARTS, 0);

    /** Leaves a study at the round that it waits for. */
    private static final class Unanswered extends RuntimeException {
        final int round;
        final int shards;
        final transient Object question;

        Unanswered(int round, int shards, Object question) {
            super(null, null, false, false);
            this.round = round;
            this.shards = shards;
            this.question = question;
        }
    }

    private final Broker broker;
    private final BlobStore blobs;
    private final StudyCatalog catalog;
    private final PreparedStudies studies;
    private final StudyTopics topics;

    /** By key. */
    private final Map<String, byte[]> parts = new HashMap<>();

    Merger(Broker broker, BlobStore blobs, StudyCatalog catalog, PreparedStudies studies, StudyTopics topics) {
        this.broker = broker;
        this.blobs = blobs;
        this.catalog = catalog;
        this.studies = studies;
        this.topics = topics;
    }

    /** No offset is ever committed, so whoever is given the partition reads it from its beginning. */
    @Override
    public void run(KafkaConsumer<String, byte[]> consumer, BooleanSupplier stopping) {
        consumer.subscribe(List.of(StudyTopics.PARTS));
        parts.clear();
        while (!stopping.getAsBoolean()) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                parts.compute(requireNonNullElse(record.key(), ""), (key, held) -> record.value());
            }
            if (!consumer.assignment().contains(PARTS)) {
                parts.clear();
            } else if (consumer.currentLag(PARTS).orElse(1) == 0) {
                List<StudyCatalog.Entry> open = catalog.all().stream()
                        .filter(entry -> entry.standing().goesOn())
                        .toList();
                open.forEach(this::advance);
                forgetAllBut(open.stream().map(entry -> entry.submission().id()).collect(Collectors.toSet()));
            }
        }
    }

    private void advance(StudyCatalog.Entry entry) {
        Standing next;
        try {
            next = next(entry.submission(), entry.standing());
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            next = entry.standing()
                    .stopped(
                            Standing.State.FAILED,
                            Part.reason(entry.submission().id(), e));
        }
        if (!next.equals(entry.standing())) {
            catalog.report(entry.submission().id(), next);
        }
    }

    private Standing next(Submission submission, Standing standing) {
        String id = submission.id();
        if (parts.containsKey(Shard.failureKey(id))) {
            return standing.stopped(
                    Standing.State.FAILED, part(Shard.failureKey(id)).error());
        }
        int done = standing.shards()
                - (int) missing(id, standing.round(), standing.shards()).count();
        if (done < standing.shards()) {
            return Standing.running(standing.round(), done, standing.shards());
        }
        try {
            return standing.done(blobs.put(Json.bytes(replay(id, studies.of(submission)))));
        } catch (Unanswered waiting) {
            // The shards go out before the standing that says so, since sending them twice does no harm.
            send(id, waiting);
            return Standing.running(waiting.round, 0, waiting.shards);
        }
    }

    private <Q, P, R> R replay(String id, ShardedStudy<Q, P, R> study) {
        AtomicInteger rounds = new AtomicInteger();
        return study.run((question, shards, inOrder) -> {
            int round = rounds.incrementAndGet();
            if (missing(id, round, shards).findAny().isPresent()) {
                throw new Unanswered(round, shards, question);
            }
            IntStream.range(0, shards)
                    .mapToObj(number -> Shard.key(id, round, number))
                    .forEach(key -> inOrder.accept(Json.read(
                            Json.bytes(requireNonNull(part(key).answer())), study.partType(), "part " + key)));
        });
    }

    /** In turn over the partitions, so that every worker has an even share. */
    private void send(String id, Unanswered round) {
        int partitions = topics.shardPartitions();
        JsonNode question = Json.object().pojoNode(round.question);
        broker.write(missing(id, round.round, round.shards)
                .mapToObj(number -> new ProducerRecord<>(
                        StudyTopics.SHARDS,
                        Math.floorMod((long) id.hashCode() + number, partitions),
                        Shard.key(id, round.round, number),
                        blobs.fit(Json.bytes(new Shard(Topics.FORMAT_VERSION, id, round.round, number, question)))))
                .toList());
    }

    private IntStream missing(String id, int round, int shards) {
        return IntStream.range(0, shards).filter(number -> !parts.containsKey(Shard.key(id, round, number)));
    }

    private Part part(String key) {
        return StoredJson.read(blobs.resolve(requireNonNull(parts.get(key))), Part.class, "part " + key);
    }

    private void forgetAllBut(Set<String> open) {
        List<String> ended = parts.keySet().stream()
                .filter(key -> !open.contains(Shard.studyOf(key)))
                .toList();
        broker.write(ended.stream()
                .map(key -> new ProducerRecord<String, byte[]>(StudyTopics.PARTS, 0, key, null))
                .toList());
        ended.forEach(parts::remove);
    }
}
