package respan.formats.result;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import respan.engine.damage.FragilitySurface;
import respan.formats.text.Decimals;
import respan.model.damage.FragilityModel;

/** The fragility surfaces of a flood model and a seismic model, as a table and as four shaded panels. */
public final class SurfaceReport {
    private static final int STEPS = 20;
    private static final List<String> STATES =
            List.of("SDS1, slight", "SDS2, moderate", "SDS3, extensive", "SDS4, complete");

    private record Point(double discharge, double acceleration, double[] exceedance) {}

    private final FragilityModel flood;
    private final FragilityModel earthquake;
    private final double mostDischarge;
    private final double mostAcceleration;
    private final List<Point> points;

    public SurfaceReport(
            FragilityModel flood, double mostDischarge, FragilityModel earthquake, double mostAcceleration) {
        this.flood = flood;
        this.earthquake = earthquake;
        this.mostDischarge = mostDischarge;
        this.mostAcceleration = mostAcceleration;
        points = IntStream.range(0, (STEPS + 1) * (STEPS + 1))
                .mapToObj(i -> {
                    int row = i / (STEPS + 1);
                    double discharge = mostDischarge * row / STEPS;
                    double acceleration = mostAcceleration * (i % (STEPS + 1)) / STEPS;
                    return new Point(
                            discharge,
                            acceleration,
                            FragilitySurface.exceedance(flood, discharge, earthquake, acceleration));
                })
                .toList();
    }

    public String csv() {
        return CsvOutput.table(
                List.of("discharge", earthquake.intensity().label(), "p_sds1", "p_sds2", "p_sds3", "p_sds4"),
                points.stream()
                        .map(point -> CsvOutput.decimals(DoubleStream.concat(
                                DoubleStream.of(point.discharge(), point.acceleration()),
                                Arrays.stream(point.exceedance())))));
    }

    public String svg() {
        StringBuilder svg = new StringBuilder(Axes.text(
                "20",
                "16",
                "start",
                flood.id() + ", then " + earthquake.id() + ": the chance of each system damage state or a worse one"));
        for (int state = 0; state < STATES.size(); state++) {
            int row = state / 2;
            Axes axes = new Axes(60 + 380 * (state % 2), 65 + 300 * row, 310, 220, mostAcceleration, 0, mostDischarge);
            for (Point point : points) {
                svg.append(cell(axes, point, point.exceedance()[state]));
            }
            svg.append(axes.frame(
                    STATES.get(state) + "; discharge (m³/s) upward",
                    earthquake.intensity().label() + " (g)"));
        }
        for (int tenth = 0; tenth <= 10; tenth++) {
            svg.append("<rect x='775' y='" + (285 - 20 * tenth) + "' width='16' height='20' fill='"
                            + shade(tenth / 10.0) + "'/>")
                    .append(Axes.text(
                            "796", String.valueOf(295 - 20 * tenth), "start", Decimals.fixed(tenth / 10.0, 1)));
        }
        return Axes.svg(830, 635, "Fragility surfaces", svg.toString());
    }

    private String cell(Axes axes, Point point, double chance) {
        double halfWide = mostAcceleration / STEPS / 2;
        double halfHigh = mostDischarge / STEPS / 2;
        return "<path shape-rendering='crispEdges' fill='" + shade(chance) + "' d='M"
                + axes.x(Math.max(0, point.acceleration() - halfWide)) + " "
                + axes.y(Math.max(0, point.discharge() - halfHigh)) + "H"
                + axes.x(Math.min(mostAcceleration, point.acceleration() + halfWide)) + "V"
                + axes.y(Math.min(mostDischarge, point.discharge() + halfHigh)) + "H"
                + axes.x(Math.max(0, point.acceleration() - halfWide)) + "z'/>";
    }

    /** One hue from light to dark, which reads alike with any colour vision. */
    private static String shade(double chance) {
        return "hsl(205,70%," + Math.round(97 - 77 * chance) + "%)";
    }
}
