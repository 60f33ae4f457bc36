package respan.restoration.ledger;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import respan.messaging.Broker;
import respan.messaging.CloudEvents;
import respan.messaging.DamageMessage;
import respan.messaging.RangeReader;
import respan.messaging.Topics;
import respan.model.InputException;
import respan.model.damage.Assessment;
import respan.model.damage.BridgeDamage;

/** Reads assessments back from the bridge-damage topic, which is the only place that holds them in full. */
public final class DamageLog implements AutoCloseable {
    /** Reading through this many records of no interest is quicker than asking again. */
    private static final int WORTH_SKIPPING = 2000;

    private final RangeReader reader;

    public DamageLog(Broker broker) {
        reader = broker.rangeReader(Topics.BRIDGE_DAMAGE);
    }

    Map<LedgerRecord.Entry, Assessment> assessments(String region, Collection<LedgerRecord.Entry> entries) {
        Map<LedgerRecord.Entry, Assessment> assessments = new HashMap<>();
        read(region, entries, (entry, closing, bridges) -> assessments.put(entry, closing.with(bridges)));
        return assessments;
    }

    public interface Handler {
        void accept(LedgerRecord.Entry entry, DamageMessage.Closing closing, List<BridgeDamage> bridges);
    }

    public void read(String region, Collection<LedgerRecord.Entry> entries, Handler handler) {
        Deque<LedgerRecord.Entry> unread = entries.stream()
                .sorted(Comparator.comparingInt(LedgerRecord.Entry::partition)
                        .thenComparingLong(LedgerRecord.Entry::firstOffset))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!unread.isEmpty()) {
            LedgerRecord.Entry first = unread.element();
            Map<String, LedgerRecord.Entry> run = new HashMap<>();
            long end = first.closingOffset();
            while (!unread.isEmpty()
                    && unread.element().partition() == first.partition()
                    && unread.element().firstOffset() <= end + WORTH_SKIPPING
                    && !run.containsKey(unread.element().header().id())) {
                LedgerRecord.Entry entry = unread.remove();
                run.put(entry.header().id(), entry);
                end = Math.max(end, entry.closingOffset());
            }
            readRun(region, first, end, run, handler);
        }
    }

    /** Gathers each event's records as the ledger did: by bridge, the last before the closing record. */
    private void readRun(
            String region,
            LedgerRecord.Entry first,
            long end,
            Map<String, LedgerRecord.Entry> wanted,
            Handler handler) {
        Map<String, Map<String, BridgeDamage>> batches = new HashMap<>();
        reader.read(first.partition(), first.firstOffset(), end, record -> {
            DamageMessage message = region.equals(record.key()) ? readable(record) : null;
            if (message instanceof DamageMessage.OneBridge one) {
                LedgerRecord.Entry entry = wanted.get(one.event());
                if (entry != null && record.offset() >= entry.firstOffset()) {
                    batches.computeIfAbsent(
                                    LedgerRecord.batchKey(one, one.event(), one.revision()), key -> new TreeMap<>())
                            .put(one.damage().bridge(), one.damage());
                }
            } else if (message instanceof DamageMessage.Closing closing) {
                Map<String, BridgeDamage> bridges = Objects.requireNonNullElse(
                        batches.remove(LedgerRecord.batchKey(closing, closing.event(), closing.revision())), Map.of());
                LedgerRecord.Entry entry = wanted.get(closing.event());
                if (entry != null && entry.closingOffset() == record.offset() && bridges.size() == entry.bridges()) {
                    handler.accept(entry, closing, List.copyOf(bridges.values()));
                    wanted.remove(closing.event());
                }
            }
        });
        if (!wanted.isEmpty()) {
            throw new InputException(
                    Topics.BRIDGE_DAMAGE,
                    "the damage of event " + wanted.keySet().iterator().next() + " has been deleted from it",
                    "Delete the region and load it again, which assesses its events anew");
        }
    }

    private static @Nullable DamageMessage readable(ConsumerRecord<String, byte[]> record) {
        try {
            return LedgerProcessor.message(
                    record.key().getBytes(java.nio.charset.StandardCharsets.UTF_8),
                    record.value(),
                    CloudEvents.place(record));
        } catch (InputException alreadyADeadLetter) {
            return null;
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
