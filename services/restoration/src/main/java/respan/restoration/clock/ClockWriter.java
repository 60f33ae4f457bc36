package respan.restoration.clock;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import respan.messaging.Broker;
import respan.messaging.Caller;
import respan.restoration.ledger.RegionClock;
import respan.restoration.ledger.RegionState;
import respan.restoration.ledger.RegionStates;

/**
 * Stores clocks one at a time, each made from the one before, whichever replica is asked. Otherwise the ticker, starting a
 * new episode's clock, could overwrite a user's change of the same moment.
 *
 * <p>Kafka has no compare-and-set, so all replicas write under one transactional id. Taking that id shuts out its last
 * holder, whose commit then fails, and who starts again from the clock as it now stands.
 */
@Singleton
public class ClockWriter {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final int LONGEST_PAUSE_MILLIS = 400;

    private final RegionStates states;
    private final Map<String, Object> settings;
    private @Nullable KafkaProducer<String, byte[]> producer;

    ClockWriter(RegionStates states, Broker broker) {
        this.states = states;
        this.settings = broker.with(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, "respan-clocks",
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 10_000,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, 5000,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 4000,
                ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 10,
                ProducerConfig.LINGER_MS_CONFIG, 0));
    }

    /** Returns once the new clock has come back from Kafka. A region that has been deleted is left alone. */
    public synchronized void change(String region, BiFunction<RegionState, Instant, RegionClock> next) {
        Instant deadline = Instant.now().plus(PATIENCE.dividedBy(2));
        while (true) {
            try {
                attempt(region, next);
                return;
            } catch (KafkaException | IllegalStateException shutOutOrAway) {
                close();
                if (Instant.now().isAfter(deadline)) {
                    throw new KafkaException("The clock of " + region + " could not be stored", shutOutOrAway);
                }
                // Two replicas that tried again at once would keep shutting each other out.
                LockSupport.parkNanos(
                        Duration.ofMillis(ThreadLocalRandom.current().nextInt(LONGEST_PAUSE_MILLIS))
                                .toNanos());
            }
        }
    }

    private void attempt(String region, BiFunction<RegionState, Instant, RegionClock> next) {
        KafkaProducer<String, byte[]> open = open();
        states.refresh(PATIENCE);
        RegionState state = states.find(region).orElse(null);
        RegionClock clock = state == null ? null : next.apply(state, Instant.now());
        if (state == null || clock == null || clock.equals(state.storedClock())) {
            return;
        }
        open.beginTransaction();
        Future<?> sent = open.send(Caller.sign(clock.toRecord(region), Caller.name()));
        open.commitTransaction();
        Broker.await(sent);
        if (!states.await(
                region,
                found -> found.isEmpty() || !Objects.equals(found.get().storedClock(), state.storedClock()),
                PATIENCE)) {
            // Taking the id again waits for this transaction to close.
            close();
        }
    }

    private KafkaProducer<String, byte[]> open() {
        KafkaProducer<String, byte[]> open = producer;
        if (open == null) {
            open = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
            producer = open;
            open.initTransactions();
        }
        return open;
    }

    @PreDestroy
    synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
