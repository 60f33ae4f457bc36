package respan.formats.fragility;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import respan.engine.fragility.FittedCurve;
import respan.engine.fragility.Observation;
import respan.formats.plot.Axis;
import respan.formats.plot.Chart;
import respan.model.event.Intensity;

/** Panels of fragility curves. */
final class CurveCharts {
    private static final int MOST_DOTS = 40;

    /** Intensities that span more than this ratio get a logarithmic axis. */
    private static final double WIDEST_LINEAR = 200;

    private CurveCharts() {}

    static String label(Intensity intensity) {
        return intensity.label() + " (" + intensity.unit() + ")";
    }

    static Chart cumulative(String title, String xLabel, List<StateFit> all) {
        Axis axis = axis(all);
        Chart chart = new Chart(title, xLabel, axis, Axis.upTo(1));
        for (int colour = 0; colour < all.size(); colour++) {
            StateFit series = all.get(colour);
            FittedCurve fit = series.fitted();
            if (fit != null && series.sampled()) {
                // The band is undefined at an intensity of 0 itself.
                chart.band(
                        chart.trace(x -> x > 0 ? fit.bound(x, -FittedCurve.CONFIDENCE_DEVIATE) : 0),
                        chart.trace(x -> x > 0 ? fit.bound(x, FittedCurve.CONFIDENCE_DEVIATE) : 0),
                        colour);
            }
            chart.line(
                    series.name() + (fit == null ? " (no curve)" : ""),
                    fit == null ? List.of() : chart.trace(fit.curve()::at),
                    colour,
                    false);
            chart.dots(dots(series.points(), axis), colour);
        }
        return chart;
    }

    /** The chance of being in exactly each state. The states come mildest first. */
    static Chart discrete(String xLabel, List<StateFit> states) {
        Chart chart = new Chart("Chance of each state", xLabel, axis(states), Axis.upTo(1));
        List<StateFit> fitted =
                states.stream().filter(state -> state.fitted() != null).toList();
        chart.line("none", chart.trace(x -> shares(fitted, x).get(0)), Chart.BLACK, false);
        for (int state = 0; state < fitted.size(); state++) {
            int place = state + 1;
            chart.line(
                    fitted.get(state).name(), chart.trace(x -> shares(fitted, x).get(place)), state, false);
        }
        return chart;
    }

    /** The chances of no damage and of each state, as differences of curves that do not cross. */
    static List<Double> shares(List<StateFit> states, double intensity) {
        double[] reached = DoubleStream.concat(
                        DoubleStream.of(1),
                        states.stream().mapToDouble(state -> state.curve().at(intensity)))
                .toArray();
        return IntStream.range(0, reached.length)
                .mapToObj(state -> reached[state] - (state + 1 < reached.length ? reached[state + 1] : 0))
                .toList();
    }

    private static Axis axis(List<StateFit> all) {
        double lowest = all.stream().mapToDouble(StateFit::lowest).min().orElseThrow();
        double highest = all.stream().mapToDouble(StateFit::highest).max().orElseThrow();
        return highest / lowest > WIDEST_LINEAR ? Axis.logarithmic(lowest, highest) : Axis.upTo(highest);
    }

    /** The observed share of failures. Many points, such as single trials, are pooled into bins along the axis. */
    private static List<Chart.Point> dots(List<Observation> points, Axis axis) {
        double bins = points.size() <= MOST_DOTS ? 1e6 : Math.min(MOST_DOTS, Math.sqrt(points.size()));
        return points.stream()
                .collect(Collectors.groupingBy(
                        point -> (long) (bins * axis.share(point.intensity())), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(bin -> new Chart.Point(
                        axis.at(bin.stream()
                                .mapToDouble(point -> axis.share(point.intensity()))
                                .average()
                                .orElseThrow()),
                        bin.stream().mapToDouble(Observation::failures).sum()
                                / bin.stream().mapToDouble(Observation::trials).sum()))
                .toList();
    }
}
