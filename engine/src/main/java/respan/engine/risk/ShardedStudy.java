package respan.engine.risk;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import respan.engine.network.Network;
import respan.engine.restoration.Workers;
import respan.model.region.Region;
import respan.model.risk.StudyRequest;

/**
 * A long computation, done in rounds of independent shards. A shard is a function of the round's question and its own
 * number, and the number of shards depends only on the inputs. So the result is the same whichever thread or machine
 * computes each.
 *
 * @param <Q> what a round asks of its shards
 * @param <P> a shard's answer
 * @param <R> the result
 */
public interface ShardedStudy<Q, P, R> {
    /**
     * Has a round's shards computed, and passes on their answers in order. It may throw, to abandon the study or to run
     * it again once the answers have arrived.
     */
    @FunctionalInterface
    interface Rounds<Q, P> {
        void ask(Q question, int shards, Consumer<P> inOrder);
    }

    /** Follows the rounds of a study that runs in this process. */
    @FunctionalInterface
    interface Watcher {
        void reached(int shardsDone, int shards);
    }

    /** Runs the study. It must ask the same questions whenever it gets the same answers, so that it can be replayed. */
    R run(Rounds<Q, P> rounds);

    /** Thread-safe. The checkpoint runs before each sample, and may wait or throw. */
    P compute(Q question, int shard, Runnable checkpoint);

    Class<Q> questionType();

    Class<P> partType();

    default R runHere(int threads, Watcher watcher) {
        return run((question, shards, inOrder) ->
                Workers.inOrder(shards, threads, shard -> compute(question, shard, () -> {}), (part, shard) -> {
                    inOrder.accept(part);
                    watcher.reached(shard + 1, shards);
                }));
    }

    static ShardedStudy<?, ?, ?> of(Region region, Network network, StudyRequest request) {
        return switch (request.kind()) {
            case RISK ->
                new RiskStudy(region, network, request.settings(), requireNonNull(request.sources()), request.years());
            case RETROFIT -> new RetrofitStudy(region, network, request);
            case FORECAST -> new ForecastStudy(region, network, request);
        };
    }
}
