package respan.model.damage;

/**
 * The uncertainty of a log intensity about its median, as standard deviations: tau and phi in a ground-motion model.
 *
 * @param betweenEvent the part that all bridges share
 * @param withinEvent the part that nearby bridges share: at h km the correlation is exp(-3h / rangeKm)
 */
public record Residual(double betweenEvent, double withinEvent, double rangeKm) {
    public static final Residual NONE = new Residual(0, 0, 0);

    public Residual {
        if (!(betweenEvent >= 0
                && withinEvent >= 0
                && rangeKm >= 0
                && Double.isFinite(betweenEvent + withinEvent + rangeKm))) {
            throw new IllegalArgumentException("a residual needs finite values of 0 or more");
        }
    }

    public double total() {
        return Math.sqrt(betweenEvent * betweenEvent + withinEvent * withinEvent);
    }
}
