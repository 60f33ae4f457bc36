package respan.model.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * One line of the dispatch plan. Its start and finish allow the bridge its expected work (the chance that the repair is
 * needed times its length), so that one crew's lines never overlap.
 *
 * @param crew numbered from 1
 * @param pNeeded the chance that the bridge needs this repair
 * @param startIfNeeded over the samples that need it, when crews follow the plan; null if none does
 */
public record PlannedRepair(
        int rank,
        String bridge,
        int crew,
        @JsonProperty("pNeeded") double pNeeded,
        double startDay,
        double finishDay,
        @Nullable Range startIfNeeded,
        @Nullable Range finishIfNeeded) {
    public record Range(double p05, double p50, double p95) {}
}
