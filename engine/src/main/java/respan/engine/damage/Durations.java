package respan.engine.damage;

import java.util.Collection;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import respan.engine.statistics.Normal;
import respan.engine.statistics.Simpson;
import respan.model.damage.RepairDays;

/** Tail probabilities and means of lognormal repair durations. */
final class Durations {
    private static final double SHORTEST_DAYS = 1e-6;
    private static final double TAIL_DEVIATE = 7;
    private static final int PANELS_AN_E_FOLD = 12;

    private Durations() {}

    static double chanceLonger(RepairDays days, double than) {
        if (days.sd() == 0) {
            return days.mean() > than ? 1 : 0;
        }
        double sigma = days.logSigma();
        return Normal.cdf(Math.log(days.mean() / than) / sigma - sigma / 2);
    }

    /**
     * The mean of a duration, as the integral of its survival function. {@code possible} lists the distributions that
     * it may follow, which set the limits of integration.
     */
    static double mean(Collection<RepairDays> possible, DoubleUnaryOperator chanceLonger) {
        // Pieces end at each fixed duration, and are evaluated just inside, so that no jump falls in a panel.
        double longest = possible.stream()
                .mapToDouble(days -> days.at(TAIL_DEVIATE))
                .max()
                .orElse(0);
        double shortest = possible.stream()
                .mapToDouble(days -> days.at(-TAIL_DEVIATE))
                .min()
                .orElse(0);
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(shortest, longest),
                        possible.stream().filter(days -> days.sd() == 0).mapToDouble(RepairDays::mean))
                .map(days -> Math.max(days, SHORTEST_DAYS))
                .distinct()
                .sorted()
                .toArray();
        double mean = ends[0] * chanceLonger.applyAsDouble(ends[0] / 2);
        for (int i = 1; i < ends.length; i++) {
            double from = Math.log(ends[i - 1]) + 1e-12;
            double to = Math.log(ends[i]) - 1e-12;
            mean += Simpson.integrate(
                    logDays -> Math.exp(logDays) * chanceLonger.applyAsDouble(Math.exp(logDays)),
                    from,
                    to,
                    1 + (int) ((to - from) * PANELS_AN_E_FOLD));
        }
        return mean;
    }
}
