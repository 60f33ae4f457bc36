package respan.http;

import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** How much the service takes on at once, so that too much brings a refusal and not a crash. */
@Singleton
class RequestLimits {
    private final int perSecond;
    private final int atOnce;
    private final long bodyBytes;
    private final Map<String, Integer> thisSecond = new HashMap<>();
    private long second;
    private int inProgress;
    private long bytesInProgress;

    RequestLimits(
            @ConfigProperty(name = "respan.limits.requests-per-second") int perSecond,
            @ConfigProperty(name = "respan.limits.requests-at-once") int atOnce,
            @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize bodySize) {
        this.perSecond = perSecond;
        this.atOnce = atOnce;
        this.bodyBytes = bodySize.asLongValue();
    }

    synchronized void count(String caller) {
        long now = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        if (now != second) {
            second = now;
            thisSecond.clear();
        }
        if (thisSecond.merge(caller, 1, Integer::sum) > perSecond) {
            throw Problems.of(
                    Status.TOO_MANY_REQUESTS,
                    "This is more than " + perSecond
                            + " requests a second. Put several events in one, or raise respan.limits.requests-per-second.");
        }
    }

    /** Returns what to run when the request ends. */
    synchronized Runnable enter(HttpServerRequest request) {
        String stated = request.getHeader("Content-Length");
        // A body of unstated length may be as long as any.
        long bytes = stated != null
                ? Long.parseLong(stated)
                : request.getHeader("Transfer-Encoding") != null ? bodyBytes : 0;
        if (bytes > bodyBytes) {
            throw Problems.of(
                    Status.REQUEST_ENTITY_TOO_LARGE,
                    "The body is over " + (bodyBytes >> 20)
                            + " MB. Clip it to the region, or give the service more memory with -Xmx.");
        }
        // Small bodies are bounded by their number, so a large upload never shuts out an inspection.
        long large = bytes > UnpackingTurn.LIGHT_BYTES ? bytes : 0;
        if (inProgress >= atOnce || bytesInProgress + large > 2 * bodyBytes) {
            throw Problems.of(
                    Status.TOO_MANY_REQUESTS,
                    "The service has all the requests that it can hold. Send this one again in a moment.");
        }
        inProgress++;
        bytesInProgress += large;
        return () -> leave(large);
    }

    private synchronized void leave(long bytes) {
        inProgress--;
        bytesInProgress -= bytes;
    }
}
