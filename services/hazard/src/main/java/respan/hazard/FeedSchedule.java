package respan.hazard;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import respan.messaging.Topics;
import respan.model.InputException;

/** When one feed is next polled, and how long ago it last answered. */
final class FeedSchedule {
    private static final Logger LOG = Logger.getLogger(FeedSchedule.class);
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    /** Other replicas, and this one after a restart, learn a feed's age to within this. */
    private static final Duration BETWEEN_RECORDS = Duration.ofSeconds(30);

    record Polled(int formatVersion, Instant at) {}

    private final String name;
    private final Duration interval;
    private final FeedContext context;
    private final Counter failureCount;
    private final Instant started;
    private volatile Instant succeeded = Instant.MIN;
    private Instant due = Instant.MIN;
    private int failures;

    FeedSchedule(String name, Duration interval, FeedContext context, MeterRegistry metrics) {
        this.name = name;
        this.interval = interval;
        this.context = context;
        this.started = context.clock().instant();
        this.failureCount = Counter.builder("respan.feed.failures")
                .description("Requests to a feed's source that failed")
                .tag("feed", name)
                .register(metrics);
        io.micrometer.core.instrument.Gauge.builder("respan.feed.age", this::ageSeconds)
                .description("Time since the feed was last read in full")
                .baseUnit("seconds")
                .tag("feed", name)
                .register(metrics);
    }

    /** Doubles with each failure, and is never less than the source asked for. */
    static Duration backOff(Duration first, int failures, Throwable cause) {
        Duration doubled =
                Collections.min(List.of(first.multipliedBy(1L << Math.min(failures - 1, 20)), LONGEST_BACK_OFF));
        Duration asked = cause instanceof FeedFailure failure ? failure.retryAfter : Duration.ZERO;
        return Collections.max(List.of(doubled, Collections.min(List.of(asked, LONGEST_RETRY_AFTER))));
    }

    void countFailure() {
        failureCount.increment();
    }

    void pollIfDue(Runnable feed) {
        Instant now = context.clock().instant();
        if (now.isBefore(due)) {
            return;
        }
        try {
            feed.run();
            if (recorded().filter(at -> now.isBefore(at.plus(BETWEEN_RECORDS))).isEmpty()) {
                context.memory().put(key(), new Polled(Topics.FORMAT_VERSION, now));
            }
            succeeded = now;
            failures = 0;
            due = now.plus(interval);
        } catch (RuntimeException | Error e) {
            countFailure();
            Duration pause = backOff(interval, ++failures, e);
            due = context.clock().instant().plus(pause);
            boolean isExpected = e instanceof FeedFailure || e instanceof InputException || e instanceof KafkaException;
            LOG.warnf(
                    isExpected ? null : e,
                    "The %s feed will try again in %d s: %s",
                    name,
                    pause.toSeconds(),
                    e.getMessage());
        }
    }

    double ageSeconds() {
        Instant last = Collections.max(List.of(succeeded, recorded().orElse(started)));
        return Duration.between(last, context.clock().instant()).toMillis() / 1000.0;
    }

    private Optional<Instant> recorded() {
        return context.memory().get(key(), Polled.class).map(Polled::at);
    }

    private String key() {
        return "polled/" + name;
    }
}
