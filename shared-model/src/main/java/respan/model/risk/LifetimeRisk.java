package respan.model.risk;

import java.util.List;
import java.util.Map;
import respan.model.region.Bridge;

/**
 * Each bridge's chance of damage and of collapse, from hazard curves (Ceresa et al., section 5).
 *
 * @param statistics of the hazard, with the central one first
 */
public record LifetimeRisk(List<String> statistics, List<Row> bridges, List<String> assumptions) {
    public static final List<Integer> EXPOSURE_YEARS = List.of(1, 50, 100);

    /** Those of the Italian building code, which the paper uses. */
    public static final List<Integer> RETURN_PERIOD_YEARS = List.of(30, 50, 72, 101, 140, 201, 475, 975, 2475);

    /** One bridge's figures, by statistic of the hazard; empty when no curve covers the bridge. */
    public record Row(Bridge bridge, Map<String, Figures> figures) {}

    /**
     * One bridge under one curve.
     *
     * @param within by years of exposure
     * @param given by return period, for those that the curve spans
     * @param extrapolated the share of each yearly rate that comes from shaking outside the curve
     */
    public record Figures(Map<Integer, Chances> within, Map<Integer, Chances> given, Chances extrapolated) {}

    /** The chances of slight damage or worse, and of complete damage. */
    public record Chances(double damage, double collapse) {}
}
