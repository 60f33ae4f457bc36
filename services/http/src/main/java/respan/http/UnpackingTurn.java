package respan.http;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import respan.formats.text.Source;

/** Large and packed bodies are read a few at a time, since each may fill much of the heap. */
@RequestScoped
class UnpackingTurn {
    static final int LIGHT_BYTES = 1 << 17;

    private static final Semaphore TURNS = new Semaphore(Runtime.getRuntime().maxMemory() < 1L << 30 ? 1 : 2, true);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    @Provider
    static class Interceptor implements ReaderInterceptor {
        private final UnpackingTurn turn;

        Interceptor(UnpackingTurn turn) {
            this.turn = turn;
        }

        @Override
        public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
            Object body = context.proceed();
            if (body instanceof byte[] bytes) {
                Source source = new Source("request body", bytes);
                if (bytes.length > LIGHT_BYTES || source.startsWith('P', 'K') || source.startsWith(0x1f, 0x8b)) {
                    turn.take();
                }
            }
            return body;
        }
    }

    private boolean taken;

    void take() {
        try {
            taken = taken || TURNS.tryAcquire(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!taken) {
            throw Problems.of(
                    Response.Status.TOO_MANY_REQUESTS,
                    "The service is busy with other large files. Send this one again in a moment.");
        }
    }

    @PreDestroy
    void release() {
        if (taken) {
            TURNS.release();
        }
    }
}
