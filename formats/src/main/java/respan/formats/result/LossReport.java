package respan.formats.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import respan.engine.damage.JointDistribution;
import respan.engine.damage.Responses;
import respan.formats.plot.Axis;
import respan.formats.plot.Chart;
import respan.formats.text.Decimals;
import respan.model.damage.Condition;
import respan.model.damage.FragilityModel;
import respan.model.damage.FunctionalLoss;
import respan.model.region.Compounding;

/** A model's joint distribution of functional loss and repair duration against intensity, as a table and as curves. */
public final class LossReport {
    private static final int STEPS = 20;

    private record Level(double intensity, Map<FunctionalLoss, double[]> joint) {
        /** The chance of this functional loss or a worse one, together with a repair longer than so many days. */
        double exceedance(FunctionalLoss least, double days) {
            return joint.entrySet().stream()
                    .filter(row -> row.getKey().compareTo(least) >= 0)
                    .mapToDouble(row -> IntStream.range(0, row.getValue().length)
                            .filter(i -> JointDistribution.INTERVAL_ENDS.get(i) > days)
                            .mapToDouble(i -> row.getValue()[i])
                            .sum())
                    .sum();
        }
    }

    private final FragilityModel model;
    private final List<Condition> prior;
    private final double most;
    private final List<Level> levels;

    public LossReport(FragilityModel model, List<Condition> prior, double most) {
        this.model = model;
        this.prior = prior;
        this.most = most;
        levels = IntStream.rangeClosed(0, STEPS)
                .parallel()
                .mapToObj(step -> new Level(
                        most * step / STEPS,
                        JointDistribution.byInterval(
                                Responses.at(model, most * step / STEPS, Compounding.DEFAULTS), Condition.mask(prior))))
                .toList();
    }

    /** The probabilities of each intensity add up to 1; its first row is for no damage. */
    public String csv() {
        List<List<String>> rows = new ArrayList<>();
        for (Level level : levels) {
            String intensity = Decimals.fixed(level.intensity(), 6);
            rows.add(List.of(
                    intensity,
                    FunctionalLoss.OPEN.label(),
                    "0",
                    "0",
                    Decimals.fixed(1 - level.exceedance(FunctionalLoss.OPEN, 0), 9)));
            level.joint().forEach((loss, chances) -> {
                for (int i = 0; i < chances.length; i++) {
                    double end = JointDistribution.INTERVAL_ENDS.get(i);
                    rows.add(List.of(
                            intensity,
                            loss.label(),
                            i == 0 ? "0" : Decimals.plain(JointDistribution.INTERVAL_ENDS.get(i - 1)),
                            Double.isFinite(end) ? Decimals.plain(end) : "",
                            Decimals.fixed(chances[i], 9)));
                }
            });
        }
        return CsvOutput.table(
                List.of(model.intensity().label(), "loss", "days_over", "days_up_to", "probability"), rows.stream());
    }

    public String svg() {
        String xLabel = model.intensity().label() + " (" + model.intensity().unit() + ")";
        Chart losses = new Chart("Chance of this loss or a worse one", xLabel, Axis.upTo(most), Axis.upTo(1));
        FunctionalLoss[] kinds = FunctionalLoss.values();
        for (int i = 1; i < kinds.length; i++) {
            losses.line(kinds[i].label(), curve(kinds[i], 0), i - 1, false);
        }
        Chart durations = new Chart("Chance of a repair longer than this", xLabel, Axis.upTo(most), Axis.upTo(1));
        int[] days = {0, 15, 30, 90, 240};
        for (int i = 0; i < days.length; i++) {
            durations.line(days[i] + " days", curve(FunctionalLoss.OPEN, days[i]), i, false);
        }
        String condition = prior.isEmpty()
                ? "intact"
                : prior.stream().map(Condition::label).collect(Collectors.joining(", "));
        return Chart.svg(model.id() + ", " + condition, 2, List.of(losses, durations));
    }

    private List<Chart.Point> curve(FunctionalLoss least, double days) {
        return levels.stream()
                .map(level -> new Chart.Point(level.intensity(), level.exceedance(least, days)))
                .toList();
    }
}
