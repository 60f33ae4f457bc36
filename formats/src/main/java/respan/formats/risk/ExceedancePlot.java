package respan.formats.risk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import respan.formats.plot.Axis;
import respan.formats.plot.Chart;
import respan.model.risk.Estimate;
import respan.model.risk.RiskCurves;

/** Draws annual exceedance curves: a panel for each kind of loss, on logarithmic axes that end at powers of ten. */
final class ExceedancePlot {
    private static final int WIDTH = 300;
    private static final int HEIGHT = 270;
    private static final int MOST_DECADES = 7;
    private static final int OTHER_COLOUR = 1;
    private static final Map<String, Integer> COLOURS = Map.of(
            "earthquake", Chart.RED, "flood", Chart.BLUE, "lahar", Chart.GREEN, RiskCurves.TOGETHER, Chart.BLACK);

    private ExceedancePlot() {}

    static String of(RiskCurves risk) {
        List<Chart> panels = new ArrayList<>();
        for (int i = 0; i < RiskReport.TITLES.size(); i++) {
            RiskCurves.Loss loss = risk.losses().get(i);
            String xLabel = RiskReport.TITLES.get(i) + " (" + loss.unit() + ")";
            panels.add(
                    loss.curve().isEmpty()
                            ? new Chart(
                                    "No sample had this loss",
                                    xLabel,
                                    Axis.unmarked(1),
                                    Axis.unmarked(1),
                                    WIDTH,
                                    HEIGHT)
                            : panel(xLabel, loss.curve()));
        }
        return Chart.svg("Annual exceedance curves. Bars are two standard errors each way", 3, panels);
    }

    private static Chart panel(String xLabel, List<RiskCurves.Point> curve) {
        Axis rates = rateAxis(curve);
        Axis losses = lossAxis(curve, rates.least());
        Chart chart = new Chart("Episodes a year with this loss or more", xLabel, losses, rates, WIDTH, HEIGHT);
        curve.get(0).ratePerYear().keySet().stream()
                .filter(series -> !series.equals(RiskCurves.FLOOD_FIRST))
                .forEach(hazard -> {
                    int colour = COLOURS.getOrDefault(hazard, OTHER_COLOUR);
                    List<Chart.Point> line = new ArrayList<>();
                    for (RiskCurves.Point point : curve) {
                        Estimate rate = requireNonNull(point.ratePerYear().get(hazard));
                        if (rate.value() >= rates.least()) {
                            line.add(new Chart.Point(point.loss(), rate.value()));
                            double low = Math.max(rates.least(), rate.value() - 2 * rate.se());
                            chart.errorBar(
                                    point.loss(), low, Math.min(rates.most(), rate.value() + 2 * rate.se()), colour);
                        }
                    }
                    // The total is dashed, so that the hazard that makes up most of it shows through.
                    chart.line(hazard, line, colour, hazard.equals(RiskCurves.TOGETHER));
                });
        return chart;
    }

    private static Axis rateAxis(List<RiskCurves.Point> curve) {
        DoubleSummaryStatistics powers = curve.stream()
                .flatMap(point -> point.ratePerYear().values().stream())
                .filter(rate -> rate.value() > 0)
                .mapToDouble(rate -> Math.floor(Math.log10(rate.value())))
                .summaryStatistics();
        double most = powers.getMax() + 1;
        return Axis.logarithmic(Math.pow(10, Math.max(most - MOST_DECADES, powers.getMin())), Math.pow(10, most));
    }

    /** Up to the largest loss whose rate is high enough to be drawn. */
    private static Axis lossAxis(List<RiskCurves.Point> curve, double leastRate) {
        double most = curve.stream()
                .filter(point -> point.ratePerYear().values().stream().anyMatch(rate -> rate.value() >= leastRate))
                .mapToDouble(point -> Math.ceil(Math.log10(point.loss())))
                .max()
                .orElseThrow();
        double least = Math.min(most - 1, Math.floor(Math.log10(curve.get(0).loss())));
        return Axis.logarithmic(Math.pow(10, least), Math.pow(10, most));
    }
}
