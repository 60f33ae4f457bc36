package respan.model.risk;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import respan.model.region.Metric;
import respan.model.region.Policy;
import respan.model.region.PolicyName;

/**
 * Loss exceedance curves: how often a region suffers an episode with each loss or more. Maps are keyed by hazard, for
 * that hazard alone; by {@link #TOGETHER}; and by {@link #FLOOD_FIRST}.
 *
 * @param years the length of history that would hold as many events as were drawn
 * @param samples each holds a first event of every hazard, and what follows it
 * @param bridgesNotCovered the bridges that no source reaches: they count as never damaged, but nothing is known
 * @param bias the multi-hazard bias of each loss's annual mean, as defined in {@link Point}
 */
public record RiskCurves(
        String region,
        Metric metric,
        @JsonProperty("policy") PolicyName policyName,
        int crews,
        double years,
        int samples,
        long seed,
        int bridgesNotCovered,
        Loss connectivityLoss,
        Loss resilienceLoss,
        Loss repairCost,
        Map<String, Estimate> bias,
        List<String> assumptions) {
    public static final List<String> LOSS_NAMES = List.of("connectivityLoss", "resilienceLoss", "repairCost");
    public static final String TOGETHER = "together";

    /** All hazards, but with no flood or lahar in an episode that an earthquake began, as in Gehl and D'Ayala (2018). */
    public static final String FLOOD_FIRST = "floodFirst";

    /** With a policy that ships with Respan. */
    public RiskCurves(
            String region,
            Metric metric,
            Policy policy,
            int crews,
            double years,
            int samples,
            long seed,
            int bridgesNotCovered,
            Loss connectivityLoss,
            Loss resilienceLoss,
            Loss repairCost,
            Map<String, Estimate> bias,
            List<String> assumptions) {
        this(
                region,
                metric,
                (PolicyName) policy,
                crews,
                years,
                samples,
                seed,
                bridgesNotCovered,
                connectivityLoss,
                resilienceLoss,
                repairCost,
                bias,
                assumptions);
    }

    /** Fails for an added policy, which only {@link #policyName} can give. */
    public Policy policy() {
        return policyName.builtIn();
    }

    /** One kind of loss. Its curve omits a level whose rates equal the next level's, and any that no sample reached. */
    public record Loss(String unit, Map<String, Estimate> annualMean, List<Point> curve) {}

    /**
     * One level of a loss.
     *
     * @param ratePerYear of episodes with this loss or more
     * @param bias eq. 5 of Gehl and D'Ayala (2018): the rate together over the sum of the rates alone, less 1; null where under 30 samples reach the loss alone
     * @param samplesReaching with all hazards together; under about 30, the errors are themselves unsure
     */
    public record Point(
            double loss,
            Map<String, Estimate> ratePerYear,
            @Nullable Estimate bias,
            @Nullable Estimate biasFloodFirst,
            int samplesReaching) {}

    /** In the order of {@link #LOSS_NAMES}. */
    public List<Loss> losses() {
        return List.of(connectivityLoss, resilienceLoss, repairCost);
    }
}
