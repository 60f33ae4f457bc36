package respan.restoration.clock;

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
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import respan.messaging.Background;
import respan.messaging.Broker;
import respan.restoration.ledger.LedgerStreams;
import respan.restoration.ledger.RegionClock;
import respan.restoration.ledger.RegionState;
import respan.restoration.ledger.RegionStates;

/** Advances each owned region's clock: publishes Q at its time, and the repairs that the plan starts and finishes. */
@Startup
@Singleton
class Ticker {
    private final RegionStates states;
    private final LedgerStreams streams;
    private final ClockWriter clocks;
    private final MutinyEmitter<ProducerRecord<String, byte[]>> channel;

    private final Map<String, Announcements> announced = new HashMap<>();
    private final Background thread;

    Ticker(
            RegionStates states,
            LedgerStreams streams,
            ClockWriter clocks,
            @Channel("restoration-functionality-out") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<ProducerRecord<String, byte[]>> channel,
            @ConfigProperty(name = "respan.tick") Duration tick) {
        this.states = states;
        this.streams = streams;
        this.clocks = clocks;
        this.channel = channel;
        this.thread = new Background("clock", tick, this::tick);
    }

    private void tick() {
        Instant now = Instant.now();
        List<RegionState> all = states.all();
        announced.keySet().retainAll(all.stream().map(RegionState::id).collect(Collectors.toSet()));
        Background.forEach(all.stream().filter(streams.ownership()).toList(), state -> {
            Status status = Status.of(state, now);
            if (state.forecast() == null) {
                announced.putIfAbsent(state.id(), Announcements.none());
            } else if (!state.isStale()) {
                advance(state, status, now);
            }
        });
    }

    private void advance(RegionState state, Status status, Instant now) {
        RegionClock clock = state.clock(now);
        boolean running = clock.equals(state.storedClock());
        if (!running && clock.episodeStart() != null) {
            clocks.change(state.id(), RegionState::clock);
        }
        Announcements before = announced.get(state.id());
        if (before == null) {
            // A clock that was already running had its past announced by an earlier owner.
            before = running ? Announcements.none().next(status, state.plan()) : Announcements.none();
        }
        Announcements after = before.next(status, state.plan());
        Broker.write(channel, after.due);
        announced.put(state.id(), after);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        thread.stop();
    }
}
