package respan.model.risk;

import java.util.List;
import respan.model.region.Metric;

/**
 * Which bridges to strengthen. The loss and the choices are measured on samples that the search did not see.
 *
 * @param unit of every loss
 * @param samples in the search, and as many again in the measurement
 * @param choices the chosen set first, then the sets of the plain rankings
 * @param lossAvoidedInSearch by the chosen set on the search's own samples, which flatter it
 * @param ranking most loss avoided for the money first, on the search's samples
 */
public record RetrofitPlan(
        String region,
        Metric metric,
        double budget,
        String unit,
        int samples,
        long seed,
        Estimate resilienceLoss,
        List<Choice> choices,
        double lossAvoidedInSearch,
        List<Ranked> ranking,
        List<String> assumptions) {
    /**
     * One way to spend the budget.
     *
     * @param versusChosen its loss avoided less the chosen set's, sample by sample
     */
    public record Choice(
            String method, List<String> bridges, double cost, Estimate lossAvoided, Estimate versusChosen) {}

    /**
     * One bridge strengthened alone.
     *
     * @param replayed whether the loss avoided was simulated; if not, it is estimated from the bridge's part in the
     *     recoveries
     */
    public record Ranked(String bridge, double cost, double lossAvoided, boolean replayed, boolean chosen) {}
}
