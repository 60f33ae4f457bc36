package respan.restoration.ledger;

import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import respan.formats.json.Json;
import respan.messaging.Background;
import respan.messaging.BlobStore;
import respan.messaging.Broker;
import respan.messaging.Topics;

/** Settles the older events of each owned region, so that they leave every replica's memory and every later forecast. */
@Startup
@Singleton
class Archiver {
    /** A ledger this short costs nothing to keep whole. */
    private static final int FEW_EVENTS = 32;

    private final RegionStates states;
    private final LedgerStreams streams;
    private final Broker broker;
    private final BlobStore blobs;

    Archiver(RegionStates states, LedgerStreams streams, Broker broker, BlobStore blobs) {
        this.blobs = blobs;
        this.states = states;
        this.streams = streams;
        this.broker = broker;
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void settleAll() {
        List<RegionLedger> ledgers = states.all().stream()
                .filter(streams.ownership())
                .filter(state -> state.assessed()
                        && state.ledger().situation.assessments().size() > FEW_EVENTS)
                .map(RegionState::ledger)
                .toList();
        Background.forEach(
                ledgers, ledger -> ledger.index.nextToSettle().ifPresent(through -> settle(ledger, through)));
    }

    private void settle(RegionLedger ledger, Instant through) {
        String region = ledger.region.id();
        EventIndex.Settled settled = new EventIndex.Settled(
                Topics.FORMAT_VERSION, ledger.index.digest(through), ledger.situation.settle(through));
        broker.write(List.of(
                new ProducerRecord<>(Topics.ARCHIVE, region + "/" + settled.digest(), blobs.fit(Json.bytes(settled)))));
        states.await(
                region,
                state -> state.filter(found -> found.ledger().equals(ledger)).isEmpty(),
                Duration.ofSeconds(5));
    }
}
