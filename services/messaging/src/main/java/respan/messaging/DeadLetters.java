package respan.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import respan.formats.json.Json;
import respan.model.InputException;

/** Makes the records that say what a service could not use, and why. */
public final class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);
    private static final int LONGEST_REASON = 2000;
    private static final int LONGEST_PREVIEW = 2000;

    private final String service;
    private final CloudEvents events;
    private final UnaryOperator<byte[]> fit;
    private final Counter count;

    /** The operator makes a value fit a record; see {@link BlobStore#fit}. */
    public DeadLetters(String service, UnaryOperator<byte[]> fit, MeterRegistry metrics) {
        this.service = service;
        this.events = new CloudEvents(service);
        this.fit = fit;
        this.count = Counter.builder("respan.dead.letters")
                .description("Records that could not be used")
                .tag("service", service)
                .register(metrics);
    }

    public ProducerRecord<String, byte[]> of(String place, byte @Nullable [] value, String reason) {
        byte[] original = requireNonNullElse(value, new byte[0]);
        String brief = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
        LOG.warnf("Dead letter: %s", brief.replaceAll("\\p{Cntrl}", " "));
        count.increment();
        ObjectNode letter = CloudEvents.value()
                .put("service", service)
                .put("record", place)
                .put("reason", brief)
                .put("preview", new String(original, 0, Math.min(original.length, LONGEST_PREVIEW), UTF_8))
                .put("originalBase64", original);
        return events.record(Topics.DEAD_LETTERS, place, "dead-letter", fit.apply(Json.bytes(letter)));
    }

    /** A fault of ours is a reason too: the record is kept, and the stream goes on. */
    public ProducerRecord<String, byte[]> of(String place, byte @Nullable [] value, RuntimeException failure) {
        return of(place, value, "", failure);
    }

    /** The same, with some words before the reason on what was lost by it. */
    public ProducerRecord<String, byte[]> of(
            String place, byte @Nullable [] value, String subject, RuntimeException failure) {
        if (failure instanceof InputException) {
            return of(place, value, subject + failure.getMessage());
        }
        LOG.errorf(failure, "Failed on %s", place);
        return of(place, value, place + ": " + subject + "the " + service + " service failed on it: " + failure);
    }
}
