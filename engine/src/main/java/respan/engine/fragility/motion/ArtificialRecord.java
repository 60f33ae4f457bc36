package respan.engine.fragility.motion;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Spectrum-compatible records of 15 s with 10 s of steady shaking (Ceresa et al., section 3). A record starts as
 * filtered noise in a trapezoidal envelope. Each round multiplies its Fourier amplitudes by the ratio of the target
 * response spectrum to its own.
 */
public final class ArtificialRecord {
    private static final double STEP_SECONDS = 0.01;
    private static final double DURATION_SECONDS = 15;
    private static final double RAMP_SECONDS = 2.5;
    private static final int SAMPLES = 1501;
    private static final int TRANSFORM_SIZE = 2048;
    private static final int ROUNDS = 10;
    private static final double DAMPING = 0.05;

    /** Filtering smears the envelope, so the very ends are brought back to 0 after every round. */
    private static final double TAPER_SECONDS = 0.5;

    /**
     * The frequencies matched, evenly spaced in logarithm: periods from just past 4 s, where the codes end, to 0.02 s.
     */
    private static final double[] MATCHED_HERTZ = IntStream.rangeClosed(0, 80)
            .mapToDouble(i -> 0.22 * Math.pow(50 / 0.22, i / 80.0))
            .toArray();

    private static final double LOWEST_HERTZ = 0.15;

    private ArtificialRecord() {}

    /** A record for a PGA of 1 g. */
    public static Accelerogram matching(CodeSpectrum target, String name, SplittableRandom random) {
        double[] noise = filtered(
                DoubleStream.generate(random::nextGaussian)
                        .limit(TRANSFORM_SIZE)
                        .toArray(),
                hertz -> hertz < LOWEST_HERTZ ? 0 : target.shape(1 / hertz) / Math.sqrt(hertz));
        Accelerogram record = shaped(noise, name, RAMP_SECONDS, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            // Matching alone leaves a few spikes above the PGA that the record stands for, so they are cut off.
            record = shaped(corrected(record, target), name, TAPER_SECONDS, 1);
        }
        return record;
    }

    private static double[] corrected(Accelerogram record, CodeSpectrum target) {
        double[] ratios = Arrays.stream(MATCHED_HERTZ)
                .map(hertz -> target.shape(1 / hertz) / ResponseSpectrum.at(record, 1 / hertz, DAMPING))
                .toArray();
        UnivariateFunction ratio = new LinearInterpolator().interpolate(MATCHED_HERTZ, ratios);
        return filtered(
                record.accelerations(),
                hertz -> ratio.value(
                        Math.max(MATCHED_HERTZ[0], Math.min(MATCHED_HERTZ[MATCHED_HERTZ.length - 1], hertz))));
    }

    private static double[] filtered(double[] signal, DoubleUnaryOperator gainAtHertz) {
        double[][] parts = {Arrays.copyOf(signal, TRANSFORM_SIZE), new double[TRANSFORM_SIZE]};
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int line = 0; line < TRANSFORM_SIZE; line++) {
            double gain =
                    gainAtHertz.applyAsDouble(Math.min(line, TRANSFORM_SIZE - line) / (TRANSFORM_SIZE * STEP_SECONDS));
            parts[0][line] *= gain;
            parts[1][line] *= gain;
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.INVERSE);
        return parts[0];
    }

    private static Accelerogram shaped(double[] signal, String name, double rampSeconds, double highest) {
        double[] accelerations = new double[SAMPLES];
        double sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            accelerations[i] = Math.max(-highest, Math.min(highest, signal[i] * envelope(i, rampSeconds)));
            sum += accelerations[i];
        }
        // The ground must end at rest.
        double drift = sum * STEP_SECONDS / (DURATION_SECONDS - RAMP_SECONDS);
        for (int i = 0; i < SAMPLES; i++) {
            accelerations[i] -= drift * envelope(i, RAMP_SECONDS);
        }
        return new Accelerogram(name, STEP_SECONDS, accelerations);
    }

    private static double envelope(int sample, double rampSeconds) {
        return Math.min(1, Math.min(sample, SAMPLES - 1 - sample) * STEP_SECONDS / rampSeconds);
    }
}
