package respan.model.risk;

import java.util.List;
import java.util.Map;
import respan.model.event.EventType;

/**
 * What may be strengthened, and for how much.
 *
 * @param shortlist how many bridges that just make or miss the budget are tried in combinations; with 0, the choice
 *     rests on estimates alone
 */
public record RetrofitOptions(double budget, List<Measure> measures, int shortlist, List<String> assumptions) {
    /**
     * The retrofit on offer at one bridge.
     *
     * @param strength the factor on the bridge's medians, for each hazard
     */
    public record Measure(String bridge, double cost, Map<EventType, Double> strength) {}
}
