package respan.engine.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import respan.engine.statistics.Summaries;
import respan.model.risk.Estimate;

/** Standard errors of any smooth function of sums, from leaving out one shard at a time (Tukey 1958). */
final class Jackknife {
    private final double[] total;
    private final List<double[]> withoutOne;

    Jackknife(List<double[]> shardSums) {
        total = new double[shardSums.get(0).length];
        shardSums.forEach(sums -> Arrays.setAll(total, i -> total[i] + sums[i]));
        withoutOne = shardSums.stream()
                .map(sums -> IntStream.range(0, total.length)
                        .mapToDouble(i -> total[i] - sums[i])
                        .toArray())
                .toList();
    }

    double total(int place) {
        return total[place];
    }

    /**
     * The function's value and standard error. The error is not finite if leaving out some shard makes it undefined.
     */
    Estimate estimate(ToDoubleFunction<double[]> function) {
        double[] values = withoutOne.stream().mapToDouble(function).toArray();
        return new Estimate(
                function.applyAsDouble(total),
                Summaries.of(values, values.length).se() * (values.length - 1));
    }
}
