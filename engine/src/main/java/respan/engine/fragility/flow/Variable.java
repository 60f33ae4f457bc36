package respan.engine.fragility.flow;

import java.util.List;
import java.util.SplittableRandom;
import respan.engine.statistics.Normal;

/** A random variable, defined by its quantile function. */
public interface Variable {
    /** The value that this share of draws falls below; the share is above 0 and below 1. */
    double quantile(double share);

    default double draw(SplittableRandom random) {
        return quantile(Math.max(0x1p-53, random.nextDouble()));
    }

    /** Draws beyond a physical limit count as that limit. */
    default Variable within(double least, double most) {
        return share -> Math.max(least, Math.min(most, quantile(share)));
    }

    static Variable uniform(double least, double most) {
        return share -> least + share * (most - least);
    }

    static Variable triangular(double least, double mode, double most) {
        double range = most - least;
        return share -> share * range < mode - least
                ? least + Math.sqrt(share * range * (mode - least))
                : most - Math.sqrt((1 - share) * range * (most - mode));
    }

    static Variable normal(double mean, double sd) {
        return share -> mean + sd * Normal.quantile(share);
    }

    static Variable lognormal(double median, double beta) {
        return share -> median * Math.exp(beta * Normal.quantile(share));
    }

    /** Each value is as likely as any other. */
    static Variable oneOf(List<Double> values) {
        return share -> values.get((int) (share * values.size()));
    }

    /** Burr's type XII: F(x) = 1 − (1 + (x / scale)^inner)^−outer. */
    static Variable burr(double outer, double inner, double scale) {
        return share -> scale * Math.pow(Math.pow(1 - share, -1 / outer) - 1, 1 / inner);
    }

    /** The generalised extreme value distribution; a positive shape gives a long upper tail. */
    static Variable extremeValue(double shape, double scale, double location) {
        return share -> location
                + scale * (shape == 0 ? -Math.log(-Math.log(share)) : (Math.pow(-Math.log(share), -shape) - 1) / shape);
    }
}
