package respan.formats.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import respan.engine.damage.JointDistribution;
import respan.engine.damage.Responses;
import respan.formats.text.Decimals;
import respan.model.damage.Condition;
import respan.model.damage.FragilityModel;
import respan.model.damage.FunctionalLoss;
import respan.model.region.Compounding;

/** A model's joint distribution of functional loss and repair duration against intensity, as a table and as curves. */
public final class LossReport {
    private static final int STEPS = 20;

    private record Level(double intensity, Map<FunctionalLoss, double[]> joint) {
        /** The chance of at least this loss with a repair longer than this. */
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

    /** Each intensity's rows add up to 1; the first is no damage. */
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
        Map<String, ToDoubleFunction<Level>> losses = new LinkedHashMap<>();
        Arrays.stream(FunctionalLoss.values())
                .skip(1)
                .forEach(loss -> losses.put(loss.label(), level -> level.exceedance(loss, 0)));
        Map<String, ToDoubleFunction<Level>> durations = new LinkedHashMap<>();
        IntStream.of(0, 15, 30, 90, 240)
                .forEach(days -> durations.put(days + " days", level -> level.exceedance(FunctionalLoss.OPEN, days)));
        String condition = prior.isEmpty()
                ? "intact"
                : prior.stream().map(Condition::label).collect(Collectors.joining(", "));
        return Axes.svg(
                800,
                385,
                "Functional loss and repair duration",
                Axes.text("20", "16", "start", model.id() + ", " + condition)
                        + panel(50, "Chance of this loss or a worse one", losses)
                        + panel(450, "Chance of a repair longer than this", durations));
    }

    private String panel(double left, String title, Map<String, ToDoubleFunction<Level>> curves) {
        Axes axes = new Axes(left, 60, 330, 250, most, 0, 1);
        StringBuilder svg = new StringBuilder(axes.frame(
                title, model.intensity().label() + " (" + model.intensity().unit() + ")"));
        int index = 0;
        for (Map.Entry<String, ToDoubleFunction<Level>> curve : curves.entrySet()) {
            String colour = Axes.COLOURS.get(index);
            double key = left - 20 + 370.0 * index++ / curves.size();
            svg.append(Axes.line(
                            levels.stream()
                                    .map(level -> axes.x(level.intensity()) + ","
                                            + axes.y(curve.getValue().applyAsDouble(level)))
                                    .toList(),
                            colour))
                    .append(Axes.key(key, 366, colour, curve.getKey()));
        }
        return svg.toString();
    }
}
