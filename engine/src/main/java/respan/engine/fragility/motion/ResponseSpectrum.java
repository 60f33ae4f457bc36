package respan.engine.fragility.motion;

/** Elastic response by the exact recurrence for piecewise linear loading (Nigam and Jennings 1969). */
public final class ResponseSpectrum {
    /** A peak between two samples would be missed, so short periods get this many at least. */
    private static final int LEAST_SAMPLES_A_PERIOD = 10;

    private ResponseSpectrum() {}

    /** The pseudo-spectral acceleration in g. Damping is a share of critical. */
    public static double at(Accelerogram record, double periodSeconds, double damping) {
        int parts = (int) Math.ceil(LEAST_SAMPLES_A_PERIOD * record.stepSeconds() / periodSeconds - 1e-9);
        // Time is in radians of the oscillator, so that its displacement is the pseudo-acceleration itself.
        double step = 2 * Math.PI * record.stepSeconds() / parts / periodSeconds;
        double damped = Math.sqrt(1 - damping * damping);
        double decay = Math.exp(-damping * step);
        double sine = decay * Math.sin(damped * step) / damped;
        double cosine = decay * Math.cos(damped * step);
        double keptDisplacement = cosine + damping * sine;
        double keptVelocity = cosine - damping * sine;
        double[] loads = record.accelerations();
        double displacement = 0;
        double velocity = 0;
        double peak = 0;
        for (int i = 1; i < loads.length; i++) {
            double rise = (loads[i] - loads[i - 1]) / parts;
            double rate = rise / step;
            // The particular solution for a ramp lags it by twice the damping; the remainder is free vibration.
            double steady = loads[i - 1] - 2 * damping * rate;
            for (int part = 0; part < parts; part++) {
                double free = displacement - steady;
                double freeVelocity = velocity - rate;
                steady += rise;
                displacement = steady + keptDisplacement * free + sine * freeVelocity;
                velocity = rate + keptVelocity * freeVelocity - sine * free;
                if (Math.abs(displacement) > peak) {
                    peak = Math.abs(displacement);
                }
            }
        }
        return peak;
    }
}
