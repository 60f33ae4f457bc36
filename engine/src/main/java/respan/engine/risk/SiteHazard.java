package respan.engine.risk;

import java.util.Arrays;
import respan.model.risk.HazardCurve;

/** A site's hazard curve, interpolated and extrapolated as a power law: straight lines on log-log axes. */
final class SiteHazard {
    /** Slack in log rate, so that rounding in a file does not put its first or last return period outside the curve. */
    private static final double ROUNDING = 1e-4;

    private final double[] logIntensities;
    private final double[] logRates;

    SiteHazard(HazardCurve curve) {
        logIntensities = curve.points().stream()
                .mapToDouble(point -> Math.log(point.g()))
                .toArray();
        logRates = curve.points().stream()
                .mapToDouble(point -> Math.log(point.ratePerYear()))
                .toArray();
    }

    boolean spans(double logIntensity) {
        return logIntensity >= logIntensities[0] && logIntensity <= logIntensities[logIntensities.length - 1];
    }

    boolean spansReturnPeriod(double years) {
        return -Math.log(years) <= logRates[0] + ROUNDING
                && -Math.log(years) >= logRates[logRates.length - 1] - ROUNDING;
    }

    double ratePerYear(double logIntensity) {
        int found = Arrays.binarySearch(logIntensities, logIntensity);
        int below = Math.max(0, Math.min(logIntensities.length - 2, found >= 0 ? found : -found - 2));
        return Math.exp(logRates[below] + slope(below) * (logIntensity - logIntensities[below]));
    }

    /** The acceleration in g at a return period. Outside the curve, it is that of the nearer end. */
    double intensityAt(double returnPeriodYears) {
        double logRate = -Math.log(returnPeriodYears);
        for (int i = 0; i < logRates.length; i++) {
            if (logRates[i] <= logRate) {
                return Math.exp(
                        i == 0 ? logIntensities[0] : logIntensities[i] + (logRate - logRates[i]) / slope(i - 1));
            }
        }
        return Math.exp(logIntensities[logRates.length - 1]);
    }

    private double slope(int from) {
        return (logRates[from + 1] - logRates[from]) / (logIntensities[from + 1] - logIntensities[from]);
    }
}
