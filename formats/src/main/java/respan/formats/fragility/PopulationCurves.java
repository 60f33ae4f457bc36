package respan.formats.fragility;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Population;
import respan.formats.plot.Chart;
import respan.model.Notes;

/** The mean and fractile curves of many bridges, for each state. */
final class PopulationCurves {
    static final String CAVEAT =
            "The mean curves stand in for bridges whose structure is unknown; any one of them may be much weaker";

    private static final int LEVELS = 40;

    private final List<String> states;
    private final List<List<Population.Level>> levels = new ArrayList<>();
    private final List<StateFit> means;

    /** Takes each bridge's fit, by state. One with no curve counts as 0 up to its highest intensity, and as unknown above. */
    PopulationCurves(List<String> states, List<List<StateFit>> bridges, double highest, Notes warnings) {
        this.states = states;
        List<Double> intensities = IntStream.rangeClosed(1, LEVELS)
                .mapToObj(level -> highest * level / LEVELS)
                .toList();
        for (List<StateFit> state : bridges) {
            levels.add(
                    Population.of(state.stream().map(PopulationCurves::chance).toList(), intensities));
        }
        means = StateFit.fitTogether(
                        states,
                        levels.stream()
                                .map(state -> state.stream()
                                        .map(Population.Level::observation)
                                        .toList())
                                .toList(),
                        FitMethod.LEAST_SQUARES,
                        warnings)
                .stream()
                .map(StateFit::withoutBand)
                .toList();
    }

    private static DoubleUnaryOperator chance(StateFit bridge) {
        return bridge.fitted() != null
                ? bridge.curve()::at
                : intensity -> intensity <= bridge.highest() ? 0 : Double.NaN;
    }

    List<StateFit> means() {
        return means;
    }

    Derivation report(Derivation result, String xLabel) {
        Table table = new Table(Stream.concat(
                        Stream.of("state", "im", "bridges", "mean"),
                        Population.FRACTILE_PERCENTS.stream()
                                .map(percent -> String.format(Locale.ROOT, "p%02d", percent)))
                .toList());
        List<Chart> charts = new ArrayList<>();
        for (int state = 0; state < states.size(); state++) {
            for (Population.Level level : levels.get(state)) {
                table.add(states.get(state), level.intensity(), level.bridges(), level.mean(), level.fractiles());
            }
            StateFit mean = means.get(state);
            Chart chart = CurveCharts.cumulative(
                    states.get(state) + ": mean and fractiles",
                    xLabel,
                    List.of(new StateFit("mean", mean.points(), mean.fitted(), false)));
            for (int fractile = 0; fractile < Population.FRACTILE_PERCENTS.size(); fractile++) {
                int index = fractile;
                int percent = Population.FRACTILE_PERCENTS.get(fractile);
                // Fractiles that mirror each other share a colour and a line of the legend.
                chart.line(
                        percent > 50 ? "" : percent == 50 ? "50 %" : percent + " and " + (100 - percent) + " %",
                        levels.get(state).stream()
                                .map(level -> new Chart.Point(
                                        level.intensity(), level.fractiles().get(index)))
                                .toList(),
                        1 + Math.min(fractile, Population.FRACTILE_PERCENTS.size() - 1 - fractile),
                        true);
            }
            charts.add(chart);
        }
        return result.curves(means).file("fractiles.csv", table.csv()).file("curves.svg", Chart.svg(charts));
    }
}
