package respan.restoration;

import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import respan.messaging.JsonReply;
import respan.messaging.Problems;

/**
 * Runs the requests that sample. Live forecasts come first: a question gets one thread, and few run at once. Routes have
 * places of their own, so that a rescuer never waits behind a what-if.
 */
@Singleton
class Questions {
    private static final Duration LONGEST = Duration.ofMinutes(5);

    private final Semaphore whatIfs = new Semaphore(2);
    private final Semaphore routes = new Semaphore(4);
    private final CurrentVertxRequest request;

    Questions(CurrentVertxRequest request) {
        this.request = request;
    }

    Response answer(Supplier<Object> question) {
        return answer(whatIfs, "Two questions are being answered already. Ask again in a moment.", question);
    }

    Response answerRoute(Supplier<Object> question) {
        return answer(routes, "Four routes are being found already. Ask again in a moment.", question);
    }

    /** The engine stops when its thread is interrupted, which it is if the client leaves or the time is up. */
    private Response answer(Semaphore places, String whenFull, Supplier<Object> question) {
        if (!places.tryAcquire()) {
            throw Problems.of(Response.Status.TOO_MANY_REQUESTS, whenFull);
        }
        RoutingContext context = request.getCurrent();
        FutureTask<Object> work = new FutureTask<>(question::get);
        long timer = context.vertx().setTimer(LONGEST.toMillis(), id -> work.cancel(true));
        try {
            context.addEndHandler(ended -> work.cancel(true));
            if (context.response().closed()) {
                work.cancel(false);
            }
            work.run();
            return JsonReply.ok(work.get());
        } catch (CancellationException | InterruptedException e) {
            throw Problems.of(
                    Response.Status.SERVICE_UNAVAILABLE,
                    "The answer would take over five minutes. Ask for less, or use the command line.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            // The interrupt was for this question, not for the thread's next request.
            Thread.interrupted();
            context.vertx().cancelTimer(timer);
            places.release();
        }
    }
}
