package respan.engine.restoration;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import respan.model.InputException;

/** Threads that compute samples in any order and hand them over in their own, so that no sum depends on the threads. */
public final class Workers {
    /** Enough samples in hand that a slow one leaves no thread idle. */
    private static final int QUEUED_PER_THREAD = 16;

    private Workers() {}

    /** The receiver runs on the calling thread, and may throw to abandon the rest. So does an interrupt. */
    public static <T> void inOrder(int samples, int threads, IntFunction<T> compute, ObjIntConsumer<T> receiver) {
        ExecutorService workers = Executors.newFixedThreadPool(threads);
        try {
            Deque<CompletableFuture<T>> queued = new ArrayDeque<>();
            for (int done = 0; done < samples; done++) {
                while (done + queued.size() < samples && queued.size() < QUEUED_PER_THREAD * threads) {
                    int sample = done + queued.size();
                    queued.add(CompletableFuture.supplyAsync(() -> compute.apply(sample), workers));
                }
                receiver.accept(queued.remove().get(), done);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            // Bad input that only a sample shows is still the user's to mend.
            throw e.getCause() instanceof InputException input ? input : new CompletionException(e.getCause());
        } finally {
            workers.shutdownNow();
        }
    }

    /** Long computations call this often, so that work that nobody waits for any more stops. */
    static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
