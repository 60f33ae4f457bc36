package respan.restoration.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import respan.messaging.Background;
import respan.model.damage.Assessment;
import respan.model.event.EventHeader;
import respan.restoration.ledger.HazardLog;
import respan.restoration.ledger.LedgerStreams;
import respan.restoration.ledger.RegionLedger;
import respan.restoration.ledger.RegionState;
import respan.restoration.ledger.RegionStates;

/** Times each event from its record in Kafka to the first forecast that includes it, on the replica that owns the region. */
@Startup
@Singleton
class PipelineDelay {
    private static final Duration RESOLUTION = Duration.ofMillis(100);

    /**
     * A region's last forecast.
     *
     * @param since when the region was first seen; events that had been waiting for it were not delayed by the pipeline
     */
    private record Answered(Instant since, String inputs, Set<EventHeader> events) {}

    private final RegionStates states;
    private final LedgerStreams streams;
    private final HazardLog log;
    private final Timer delay;
    private final Map<String, Answered> answered = new HashMap<>();
    private final Background thread;

    PipelineDelay(RegionStates states, LedgerStreams streams, HazardLog log, MeterRegistry metrics) {
        this.states = states;
        this.streams = streams;
        this.log = log;
        this.delay = Timer.builder("respan.pipeline.delay")
                .description("From an event's record in Kafka to the first forecast that includes it")
                .register(metrics);
        this.thread = new Background("delay", RESOLUTION, this::look);
    }

    private void look() {
        Instant now = Instant.now();
        answered.keySet().removeIf(region -> states.find(region).isEmpty());
        for (RegionState state : states.all()) {
            Answered before = answered.computeIfAbsent(state.id(), region -> new Answered(now, "", Set.of()));
            RegionLedger ledger = state.ledger();
            if (state.forecast() == null || state.isStale() || before.inputs().equals(ledger.inputs)) {
                continue;
            }
            Set<EventHeader> events = ledger.situation.assessments().stream()
                    .map(Assessment::header)
                    .collect(Collectors.toSet());
            if (streams.ownership().test(state)) {
                log
                        .arrivalsOf(events.stream()
                                .filter(event -> !before.events().contains(event))
                                .map(EventHeader::id)
                                .toList())
                        .stream()
                        .filter(arrival -> arrival.isAfter(before.since().minus(RESOLUTION)))
                        .forEach(arrival -> delay.record(Duration.between(arrival, now)));
            }
            answered.put(state.id(), new Answered(before.since(), ledger.inputs, events));
        }
    }

    void stop(@Observes ShutdownEvent shutdown) {
        thread.stop();
    }
}
