package respan.formats.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import respan.engine.damage.FragilitySurface;
import respan.formats.plot.Axis;
import respan.formats.plot.Chart;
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
        String xLabel = earthquake.intensity().label() + " (g)";
        List<Chart> panels = new ArrayList<>();
        for (int state = 0; state < STATES.size(); state++) {
            String title = STATES.get(state) + "; discharge (m³/s) upward";
            Chart chart = new Chart(title, xLabel, Axis.upTo(mostAcceleration), Axis.upTo(mostDischarge));
            for (Point point : points) {
                chart.cell(corner(point, -0.5), corner(point, 0.5), shade(point.exceedance()[state]));
            }
            panels.add(chart);
        }
        Chart scale = new Chart("", "chance", Axis.upTo(1), Axis.unmarked(1), Chart.WIDTH, 16);
        for (double step = 0; step < STEPS; step++) {
            Chart.Point upperRight = new Chart.Point((step + 1) / STEPS, 1);
            scale.cell(new Chart.Point(step / STEPS, 0), upperRight, shade((step + 0.5) / STEPS));
        }
        panels.add(scale);
        String models = flood.id() + ", then " + earthquake.id();
        return Chart.svg(models + ": the chance of each system damage state or a worse one", 2, panels);
    }

    /** The place so many steps from a point along both axes, kept inside the panel. */
    private Chart.Point corner(Point point, double steps) {
        return new Chart.Point(
                Math.max(0, Math.min(mostAcceleration, point.acceleration() + steps * mostAcceleration / STEPS)),
                Math.max(0, Math.min(mostDischarge, point.discharge() + steps * mostDischarge / STEPS)));
    }

    /** One hue from light to dark, which reads alike with any colour vision. */
    private static String shade(double chance) {
        return "hsl(205,70%," + Math.round(97 - 77 * chance) + "%)";
    }
}
