package respan.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import respan.model.result.Forecast;
import respan.model.result.PlannedRepair;

/**
 * A forecast with all that a running service publishes beside it.
 *
 * @param plan the dispatch plan, in order of start
 * @param present null unless the region's clock is live
 */
public record Outlook(
        Forecast forecast,
        List<PlannedRepair> plan,
        @Nullable Present present) {}
