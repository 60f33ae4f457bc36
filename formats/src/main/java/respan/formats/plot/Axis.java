package respan.formats.plot;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import respan.formats.text.Decimals;

/** The range of values along one side of a chart. An axis that is not marked has no ticks or grid lines. */
public record Axis(double least, double most, boolean logarithmic, boolean marked) {
    /** Keeps a tick that rounding has put just outside the range. */
    private static final double SLACK = 1e-9;

    public static Axis upTo(double most) {
        return between(0, most);
    }

    public static Axis between(double least, double most) {
        return new Axis(least, most, false, true);
    }

    public static Axis logarithmic(double least, double most) {
        return new Axis(least, most, true, true);
    }

    public static Axis unmarked(double most) {
        return new Axis(0, most, false, false);
    }

    /** The smallest of 1, 2 or 5 times a power of ten that is at least this. */
    public static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(factor -> factor * power)
                .filter(step -> step >= least * (1 - SLACK))
                .findFirst()
                .orElse(10 * power);
    }

    /** How far along the axis a value lies, from 0 to 1. */
    public double share(double value) {
        return logarithmic ? Math.log(value / least) / Math.log(most / least) : (value - least) / (most - least);
    }

    /** The inverse of {@link #share}. */
    public double at(double share) {
        return logarithmic ? least * Math.pow(most / least, share) : least + share * (most - least);
    }

    /** Round values that cut the range into at most so many steps; on a logarithmic axis, the powers of ten. */
    List<Double> ticks(int steps) {
        double step = roundStep((most - least) / steps);
        DoubleStream ticks = logarithmic
                ? integers(Math.log10(least), Math.log10(most)).map(power -> Math.pow(10, power))
                : integers(least / step, most / step).map(count -> count * step);
        return marked ? ticks.boxed().toList() : List.of();
    }

    String label(double tick) {
        long power = Math.round(Math.log10(tick));
        return logarithmic && Math.abs(power) > 4 ? "1e" + power : Decimals.significant(tick);
    }

    private static DoubleStream integers(double from, double to) {
        return LongStream.rangeClosed((long) Math.ceil(from - SLACK), (long) Math.floor(to + SLACK))
                .asDoubleStream();
    }
}
