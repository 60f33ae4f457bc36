package respan.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Who makes a change. The name goes in the change's own Kafka record, as the CloudEvents attribute {@code authid}. */
public final class Caller {
    public static final String KEY = "respan.caller";
    private static final String HEADER = "ce_authid";

    private Caller() {}

    /** The holder of the present request's token; outside a request, the service itself. */
    public static String name() {
        RoutingContext request = Arc.container().requestContext().isActive()
                ? Arc.container().instance(CurrentVertxRequest.class).get().getCurrent()
                : null;
        return request == null ? "service" : request.get(KEY, "anonymous");
    }

    public static ProducerRecord<String, byte[]> sign(ProducerRecord<String, byte[]> record, String author) {
        record.headers().remove(HEADER).add(HEADER, author.getBytes(UTF_8));
        return record;
    }
}
