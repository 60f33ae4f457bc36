package respan.engine.fragility.structure;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import respan.engine.fragility.Observation;

/**
 * Component fragilities and correlations from a bridge's time histories (Gehl and D'Ayala 2018, section 3). A part is
 * named by its index in a run's demands.
 */
public record ComponentStatistics(List<BridgeAnalysis.Stripe> stripes, CapacitySpread spread) {
    /** A floor on demand over capacity, so that a part that never moved still has a logarithm. */
    private static final double LEAST_RATIO = 1e-4;

    /** One run's demands, which name the parts and count their modes. */
    public List<Demand> parts() {
        return stripes.get(0).runs().get(0).demands();
    }

    public List<Observation> observe(int part, int mode) {
        return observe(run -> spread.chance(run.demands().get(part), mode));
    }

    /** The chance that some part reaches the mode given for it; a negative mode leaves the part out. */
    public List<Observation> observeAny(List<Integer> modes) {
        return observe(run -> 1
                - IntStream.range(0, modes.size())
                        .filter(part -> modes.get(part) >= 0)
                        .mapToDouble(part -> 1 - spread.chance(run.demands().get(part), modes.get(part)))
                        .reduce(1, (all, one) -> all * one));
    }

    private List<Observation> observe(ToDoubleFunction<BridgeAnalysis.Run> chance) {
        return stripes.stream()
                .map(stripe -> new Observation(
                        stripe.pga(),
                        stripe.runs().size(),
                        stripe.runs().stream().mapToDouble(chance).sum()))
                .toList();
    }

    /**
     * The correlation of the parts' log safety factors at a given PGA. Demands are taken about their own level's mean, since
     * a model draws the shaking separately and would otherwise count it twice.
     */
    public double[][] correlation() {
        int size = parts().size();
        double[][] covariance = new double[size][size];
        int freedom = Math.max(
                1, stripes.stream().mapToInt(stripe -> stripe.runs().size() - 1).sum());
        for (BridgeAnalysis.Stripe stripe : stripes) {
            double[][] residuals = IntStream.range(0, size)
                    .mapToObj(part -> residuals(stripe, part))
                    .toArray(double[][]::new);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    for (int run = 0; run < stripe.runs().size(); run++) {
                        covariance[i][j] += residuals[i][run] * residuals[j][run] / freedom;
                    }
                }
            }
        }
        double[] sigmas = IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(covariance[i][i] + Math.pow(spread.of(parts().get(i)), 2)))
                .toArray();
        return IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToDouble(j -> i == j ? 1 : covariance[i][j] / (sigmas[i] * sigmas[j]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[] residuals(BridgeAnalysis.Stripe stripe, int part) {
        double[] logs = stripe.runs().stream()
                .mapToDouble(run ->
                        Math.log(Math.max(LEAST_RATIO, run.demands().get(part).worstModeRatio())))
                .toArray();
        double mean = Arrays.stream(logs).average().orElseThrow();
        return Arrays.stream(logs).map(log -> log - mean).toArray();
    }
}
