package respan.engine.risk;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The round levels at which a loss's exceedance is counted. They are fixed beforehand, so that shards' counts add. */
final class LossLevels {
    private static final double[] STEPS = {1, 1.5, 2, 3, 5, 7};

    private LossLevels() {}

    static double[] between(double least, double most) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(least)), (int) Math.ceil(Math.log10(most)))
                .boxed()
                .flatMapToDouble(power -> Arrays.stream(STEPS)
                        .map(step -> BigDecimal.valueOf(step)
                                .scaleByPowerOfTen(power)
                                .doubleValue()))
                .filter(level -> level >= least && level <= most)
                .toArray();
    }

    static double[] connectivity() {
        return DoubleStream.concat(
                        Arrays.stream(between(1e-4, 0.07)),
                        IntStream.rangeClosed(2, 20).mapToDouble(step -> step / 20.0))
                .toArray();
    }

    /** Whether a loss is at or above a level, allowing for rounding in a sum that should equal it. */
    static boolean reaches(double loss, double level) {
        return loss >= level * (1 - 1e-9);
    }
}
