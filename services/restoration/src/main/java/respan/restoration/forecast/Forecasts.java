package respan.restoration.forecast;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.smallrye.reactive.messaging.MutinyEmitter;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.jboss.logging.Logger;
import respan.api.Outlook;
import respan.api.Situation;
import respan.formats.json.Json;
import respan.messaging.Background;
import respan.messaging.BlobStore;
import respan.messaging.Broker;
import respan.messaging.CloudEvents;
import respan.messaging.Topics;
import respan.messaging.UrgentWork;
import respan.model.result.Forecast;
import respan.restoration.ledger.LedgerStreams;
import respan.restoration.ledger.RegionLedger;
import respan.restoration.ledger.RegionState;
import respan.restoration.ledger.RegionStates;

/** Keeps each owned region's forecast up with its ledger, off the stream's thread, and publishes it as it sharpens. */
@Startup
@Singleton
class Forecasts {
    private static final Logger LOG = Logger.getLogger(Forecasts.class);
    private static final CloudEvents SENDER = new CloudEvents("restoration");
    private static final int REGIONS_AT_ONCE = 4;
    private static final int FIRST_PUBLICATION = 16;

    /** A burst of events folds into one forecast: it starts once the ledger has been still for this long. */
    private static final Duration QUIET = Duration.ofMillis(150);

    /** But an unbroken stream of events must not put it off for ever. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(3);

    private static final Duration BETWEEN_PUBLICATIONS = Duration.ofMillis(500);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(10);

    /** A region's way to its next forecast. */
    private static final class Progress {
        String seenInputs = "";
        Instant seenAt = Instant.MIN;
        Future<?> job = CompletableFuture.completedFuture(null);
        volatile Instant waitingSince = Instant.now();
        volatile Instant notBefore = Instant.MIN;
    }

    private final RegionStates states;
    private final LedgerStreams streams;
    private final BlobStore blobs;
    private final MutinyEmitter<ProducerRecord<String, byte[]>> channel;
    private final UrgentWork urgent;
    private final int threads;
    private final Timer duration;
    private final Counter failures;
    private final Map<String, Progress> progress = new HashMap<>();
    private final ExecutorService jobs = Executors.newFixedThreadPool(REGIONS_AT_ONCE);
    private final Background scheduler;

    Forecasts(
            RegionStates states,
            LedgerStreams streams,
            BlobStore blobs,
            @Channel("restoration-forecasts-out") MutinyEmitter<ProducerRecord<String, byte[]>> channel,
            @ConfigProperty(name = "respan.threads") Optional<Integer> threads,
            UrgentWork urgent,
            MeterRegistry metrics) {
        this.urgent = urgent;
        this.states = states;
        this.streams = streams;
        this.blobs = blobs;
        this.channel = channel;
        this.threads = threads.orElse(Runtime.getRuntime().availableProcessors());
        this.duration = Timer.builder("respan.forecast")
                .description("Computing a complete forecast")
                .register(metrics);
        this.failures = Counter.builder("respan.forecast.failures")
                .description("Forecasts that failed and will be tried again")
                .register(metrics);
        this.scheduler = new Background("forecasts", Duration.ofMillis(25), this::schedule);
    }

    private void schedule() {
        List<RegionState> owned =
                states.all().stream().filter(streams.ownership()).toList();
        progress.keySet().removeIf(region -> states.find(region).isEmpty());
        Instant now = Instant.now();
        for (RegionState state : owned) {
            Progress region = progress.computeIfAbsent(state.id(), id -> new Progress());
            if (!state.ledger().inputs.equals(region.seenInputs)) {
                region.seenInputs = state.ledger().inputs;
                region.seenAt = now;
            }
            if (!state.needsForecast()) {
                region.waitingSince = now;
            } else if (region.job.isDone()
                    && now.isAfter(region.notBefore)
                    && (now.isAfter(region.seenAt.plus(QUIET)) || isOverdue(region))) {
                region.job = jobs.submit(() -> run(state.ledger(), region));
            }
        }
    }

    private static boolean isOverdue(Progress region) {
        return Instant.now().isAfter(region.waitingSince.plus(LONGEST_SILENCE));
    }

    private void run(RegionLedger ledger, Progress region) {
        String id = ledger.region.id();
        Instant started = Instant.now();
        try {
            Situation situation = ledger.situation.on(threads, done -> stopIfSuperseded(ledger, region));
            publish(urgent.run(() -> situation.outlook(watcher(ledger, region))), ledger, region);
            duration.record(Duration.between(started, Instant.now()));
        } catch (CancellationException superseded) {
            LOG.debugf("The forecast for %s gives way to a newer one", id);
        } catch (RuntimeException | Error e) {
            failures.increment();
            region.notBefore = Instant.now().plus(AFTER_FAILURE);
            LOG.errorf(e, "The forecast for %s failed, and will be tried again", id);
        }
    }

    /** Publishes at each doubling of the samples, unless that would be in quick succession. */
    private BiConsumer<Integer, Supplier<Outlook>> watcher(RegionLedger ledger, Progress region) {
        AtomicReference<Instant> lastWord = new AtomicReference<>(Instant.now());
        return (done, soFar) -> {
            boolean milestone = done >= FIRST_PUBLICATION
                    && Integer.bitCount(done) == 1
                    && done < ledger.region.settings().samples();
            if (milestone
                    && Instant.now().isAfter(requireNonNull(lastWord.get()).plus(BETWEEN_PUBLICATIONS))) {
                publish(soFar.get(), ledger, region);
                lastWord.set(Instant.now());
            }
        };
    }

    private void stopIfSuperseded(RegionLedger ledger, Progress region) {
        Optional<RegionState> current = states.find(ledger.region.id());
        if (jobs.isShutdown()
                || current.isEmpty()
                || (!current.get().ledger().inputs.equals(ledger.inputs) && !isOverdue(region))) {
            throw new CancellationException();
        }
    }

    private void publish(Outlook result, RegionLedger ledger, Progress region) {
        Forecast forecast = result.forecast();
        if (streams.ownership().negate().test(states.find(forecast.region()).orElseThrow(CancellationException::new))) {
            throw new CancellationException();
        }
        Broker.write(
                channel,
                List.of(SENDER.record(
                        Topics.FORECASTS,
                        forecast.region(),
                        "forecast",
                        ledger.inputs + "/" + forecast.samples(),
                        blobs.fit(Json.bytes(forecast)))));
        region.waitingSince = Instant.now();
        RegionState.Published published = new RegionState.Published(
                Topics.FORMAT_VERSION, ledger.inputs, forecast, result.plan(), result.present());
        // Second, so that a crash between the two makes the forecast again and users' topic is never left behind.
        Broker.write(
                channel,
                List.of(new ProducerRecord<>(Topics.PLANS, forecast.region(), blobs.fit(Json.bytes(published)))));
        states.await(
                forecast.region(),
                state -> state.isEmpty() || published.equals(state.get().published()),
                Duration.ofSeconds(5));
    }

    void stop(@Observes ShutdownEvent shutdown) {
        scheduler.stop();
        jobs.shutdown();
    }
}
