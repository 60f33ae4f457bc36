package respan.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/**
 * A thread that repeats a step until the service stops. Whatever the step throws is logged, and it runs again. It is for loops
 * that turn several times a second, which Quarkus's scheduler cannot do.
 */
public final class Background {
    private static final Logger LOG = Logger.getLogger(Background.class);
    private static final Duration AFTER_ERROR = Duration.ofSeconds(1);

    private final ScheduledExecutorService thread;
    private final Future<?> repeats;

    public Background(String name, Duration pause, Runnable step) {
        thread = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "respan-" + name));
        AtomicReference<Instant> nextWarning = new AtomicReference<>(Instant.MIN);
        repeats = thread.scheduleWithFixedDelay(
                () -> {
                    try {
                        step.run();
                    } catch (Error e) {
                        // Left to the executor, it would end the repeats without a word.
                        LOG.errorf(e, "The %s thread failed, and will try again", name);
                        LockSupport.parkNanos(AFTER_ERROR.toNanos());
                    } catch (RuntimeException e) {
                        if (!thread.isShutdown() && Instant.now().isAfter(requireNonNull(nextWarning.get()))) {
                            nextWarning.set(Instant.now().plusSeconds(30));
                            LOG.warnf(
                                    e instanceof KafkaException ? null : e,
                                    "The %s thread will try again: %s",
                                    name,
                                    e.toString());
                        }
                    }
                },
                0,
                pause.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    /** Takes a step for every item even if some fail, so that one region cannot stop the rest. Throws the first failure. */
    public static <T> void forEach(Collection<T> items, Consumer<T> step) {
        RuntimeException first = null;
        for (T item : items) {
            try {
                step.accept(item);
            } catch (KafkaException everyItemWouldFail) {
                throw everyItemWouldFail;
            } catch (RuntimeException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }

    public void stop() {
        repeats.cancel(false);
        thread.shutdown();
        try {
            thread.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
