package respan.engine.fragility;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionException;
import java.util.function.IntFunction;
import respan.engine.restoration.Workers;
import respan.engine.statistics.KeyedRandom;

/** The seed and threads of a derivation. Results come back in order, so that none depends on the threads. */
public record Workload(long seed, int threads, Listener listener) {
    /** Receives progress, on the calling thread. */
    public interface Listener {
        void reached(String unit, int done, int total);
    }

    /** The same workload with no progress reports, for a step inside work that reports its own. */
    public Workload silent() {
        return new Workload(seed, threads, (unit, done, total) -> {});
    }

    /** The random numbers of one numbered piece of work. They depend only on the seed, the subject and the number. */
    public SplittableRandom random(String subject, long piece) {
        return new SplittableRandom(KeyedRandom.key(KeyedRandom.key(seed, subject), piece));
    }

    public <T> List<T> map(String unit, int count, IntFunction<T> compute) {
        List<T> results = new ArrayList<>();
        try {
            Workers.inOrder(count, threads, compute, (result, piece) -> {
                results.add(result);
                listener.reached(unit, piece + 1, count);
            });
        } catch (CompletionException e) {
            throw e.getCause() instanceof DerivationException cause ? cause : e;
        }
        return results;
    }
}
