package respan.engine.fragility.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import respan.engine.fragility.Observation;
import respan.engine.fragility.Workload;
import respan.engine.statistics.Normal;
import respan.engine.statistics.Summaries;
import respan.model.Labelled;
import respan.model.result.Statistic;

/** The two limit states of Ceresa et al., eqs. 3.3 to 3.5. A pier that fails in shear reaches both, as does a failed foundation. */
public enum LimitState implements Labelled {
    /** A pier yields, or the deck leaves a bearing. */
    DAMAGE(0, 2),
    /** A pier reaches its ultimate rotation, or the deck leaves its seat. */
    COLLAPSE(3, 3);

    private static final int CAPACITY_DRAWS = 200;

    private final int pierMode;
    private final int bearingMode;

    LimitState(int pierMode, int bearingMode) {
        this.pierMode = pierMode;
        this.bearingMode = bearingMode;
    }

    /** The greatest ratio of each mechanism in the bridge. */
    public record Ratios(double rotation, double shear, double unseating, double foundation) {
        /** The bridge's ratio of demand to capacity, the paper's Y: that of its worst mechanism. */
        public double overall() {
            return Math.max(Math.max(rotation, shear), Math.max(unseating, foundation));
        }
    }

    /** One run's ratios of demand to capacity, at the median capacities. */
    public Ratios ratios(BridgeAnalysis.Run run) {
        return ratios(run, new CapacitySpread(0, 0, 0), () -> 0);
    }

    private Ratios ratios(BridgeAnalysis.Run run, CapacitySpread spread, DoubleSupplier deviates) {
        double rotation = 0;
        double shear = 0;
        double unseating = 0;
        double foundation = 0;
        for (Demand demand : run.demands()) {
            if (demand.part() == Demand.Part.PIER) {
                rotation = Math.max(
                        rotation, demand.ratios()[pierMode] / Math.exp(spread.rotation() * deviates.getAsDouble()));
                shear = Math.max(shear, demand.shearRatio() / Math.exp(spread.shear() * deviates.getAsDouble()));
            } else if (demand.part() == Demand.Part.BEARING) {
                unseating = Math.max(
                        unseating, demand.ratios()[bearingMode] / Math.exp(spread.movement() * deviates.getAsDouble()));
            } else if (demand.part() == Demand.Part.FOUNDATION) {
                foundation = Math.max(
                        foundation, demand.worstModeRatio() / Math.exp(spread.movement() * deviates.getAsDouble()));
            }
        }
        return new Ratios(rotation, shear, unseating, foundation);
    }

    /** Φ(μ/σ) of ln Y at each level, over its runs and many draws of the capacities; every level has the same draws. */
    public List<Observation> observe(List<BridgeAnalysis.Stripe> stripes, CapacitySpread spread, Workload workload) {
        List<Observation> points = new ArrayList<>();
        for (BridgeAnalysis.Stripe stripe : stripes) {
            SplittableRandom random = workload.random("capacities", 0);
            double[] logRatios = stripe.runs().stream()
                    .flatMapToDouble(run -> DoubleStream.generate(() -> Math.log(
                                    ratios(run, spread, random::nextGaussian).overall()))
                            .limit(CAPACITY_DRAWS))
                    .toArray();
            Statistic summary = Summaries.of(logRatios, logRatios.length);
            double chance = Normal.cdf(summary.mean() / (summary.se() * Math.sqrt(logRatios.length)));
            points.add(new Observation(
                    stripe.pga(), stripe.runs().size(), chance * stripe.runs().size()));
        }
        return points;
    }
}
