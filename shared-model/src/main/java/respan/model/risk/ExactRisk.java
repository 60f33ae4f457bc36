package respan.model.risk;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import respan.model.event.EventType;

/**
 * The distribution of a small network's connectivity loss, found without sampling.
 *
 * @param connectivityLoss one point for each loss that the network can have
 * @param posterior null when there is no evidence
 */
public record ExactRisk(
        String region,
        List<Point> connectivityLoss,
        @Nullable Posterior posterior,
        List<String> assumptions) {
    /**
     * One level of loss. Rates are keyed as in {@link RiskCurves}, with {@link RiskCurves#FLOOD_FIRST} for all hazards.
     *
     * @param ratePerYear of this loss or more
     * @param bias the multi-hazard bias, eq. 5 of Gehl and D'Ayala (2018): the joint rate over the sum of the rates
     *     alone, less 1
     */
    public record Point(
            double loss,
            Map<String, Double> ratePerYear,
            @Nullable Double bias) {}

    /**
     * The posterior distribution of the events that produce the evidence.
     *
     * @param pClosed by bridge
     * @param pEarlierDamage the chance that an earlier flood or lahar had left repairs to do
     */
    public record Posterior(
            double ratePerYear, Map<String, Double> pClosed, List<Cause> causes, double pEarlierDamage) {}

    /** The event's source, and its range of magnitudes or its level. */
    public record Cause(
            String source,
            EventType hazard,
            @Nullable Double minMagnitude,
            @Nullable Double maxMagnitude,
            @Nullable Double returnPeriodYears,
            double probability) {
        public Cause with(double newProbability) {
            return new Cause(source, hazard, minMagnitude, maxMagnitude, returnPeriodYears, newProbability);
        }
    }
}
