package respan.http;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.faulttolerance.exceptions.BulkheadException;
import org.eclipse.microprofile.faulttolerance.exceptions.TimeoutException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import respan.formats.json.Json;
import respan.model.InputException;

/** Answers every HTTP error as application/problem+json (RFC 9457). */
public class Problems {
    public static final String MEDIA_TYPE = "application/problem+json";

    private static final Logger LOG = Logger.getLogger(Problems.class);

    public static WebApplicationException of(Response.Status status, String detail) {
        return new WebApplicationException(detail, status);
    }

    @ServerExceptionMapper
    public Response answer(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return problem(
                            Response.Status.REQUEST_ENTITY_TOO_LARGE,
                            "The service lacks the memory for this request. Make it smaller, or raise -Xmx.")
                    .build();
        }
        if (failure instanceof InputException) {
            return problem(Response.Status.BAD_REQUEST, String.valueOf(failure.getMessage()))
                    .build();
        }
        if (failure instanceof WebApplicationException refusal) {
            return problem(refusal.getResponse().getStatusInfo(), String.valueOf(refusal.getMessage()))
                    .build();
        }
        if (failure instanceof BulkheadException) {
            return problem(
                            Response.Status.TOO_MANY_REQUESTS,
                            "As many questions of this kind as there is room for are being answered already. Ask again in a moment.")
                    .build();
        }
        if (failure instanceof TimeoutException || failure instanceof CancellationException) {
            return problem(
                            Response.Status.SERVICE_UNAVAILABLE,
                            "The answer would take over five minutes. Ask for less, or use the command line.")
                    .build();
        }
        if (failure instanceof KafkaException) {
            LOG.warnf("Kafka did not answer: %s", failure.getMessage());
            return problem(
                            Response.Status.SERVICE_UNAVAILABLE,
                            "Kafka did not confirm the request. Send it again; a repeat changes nothing.")
                    .header("Retry-After", 5)
                    .build();
        }
        LOG.error("A request failed", failure);
        return problem(Response.Status.INTERNAL_SERVER_ERROR, "The request failed; the service's log has the cause.")
                .build();
    }

    private static Response.ResponseBuilder problem(Response.StatusType status, String detail) {
        return Response.status(status).type(MEDIA_TYPE).entity(body(status, detail));
    }

    static byte[] body(Response.StatusType status, String detail) {
        return Json.bytes(Json.object()
                .put("type", "about:blank")
                .put("title", status.getReasonPhrase())
                .put("status", status.getStatusCode())
                .put("detail", detail));
    }
}
