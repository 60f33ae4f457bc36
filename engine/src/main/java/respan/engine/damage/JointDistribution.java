package respan.engine.damage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import respan.engine.statistics.Normal;
import respan.model.damage.BridgeResponse;
import respan.model.damage.Condition;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;
import respan.model.damage.FunctionalLoss;
import respan.model.damage.Outcome;
import respan.model.damage.RepairDays;

/**
 * The joint distribution of a bridge's damage, functional loss and repair duration, integrated over residuals and
 * capacities without sampling.
 */
public final class JointDistribution {
    /** The upper ends of the duration intervals of Gehl and D'Ayala (2018, Figure 2), and of one for all that is longer. */
    public static final List<Double> INTERVAL_ENDS =
            List.of(15.0, 30.0, 45.0, 60.0, 75.0, 90.0, 120.0, 180.0, 240.0, 300.0, Double.POSITIVE_INFINITY);

    private JointDistribution() {}

    /** The harmed outcomes of a bridge in a prior condition, mildest first. The rest of the probability is no harm. */
    public static List<Outcome> outcomes(BridgeResponse response, int prior) {
        if (response.components().size() == 1
                && isParallel(response.components().get(0).modes())) {
            return closedForm(response, prior);
        }
        List<Outcome> outcomes = new ArrayList<>();
        new ComponentConvolution(response, prior, new DurationMeasure.Moments())
                .integrate()
                .forEach((cell, moments) -> {
                    if (cell.harmed() && moments[0] > Double.MIN_NORMAL) {
                        outcomes.add(new Outcome(
                                cell.damage(),
                                cell.loss(),
                                repairDays(moments),
                                Condition.list(cell.conditions()),
                                Math.min(1, moments[0])));
                    }
                });
        outcomes.sort(Comparator.comparing(Outcome::damage).thenComparing(Outcome::loss));
        return outcomes;
    }

    /** For each loss, the probability of that loss with a repair in each interval. Durations are resolved to half a day. */
    public static Map<FunctionalLoss, double[]> byInterval(BridgeResponse response, int prior) {
        // A cell on an interval's end holds durations on both sides of it, unless every duration is fixed.
        boolean fixed = response.components().stream()
                .flatMap(component -> component.modes().stream())
                .flatMap(mode -> mode.tasks().stream())
                .allMatch(task -> task.sd() == 0);
        Map<FunctionalLoss, double[]> table = new EnumMap<>(FunctionalLoss.class);
        Arrays.stream(FunctionalLoss.values()).forEach(loss -> table.put(loss, new double[INTERVAL_ENDS.size()]));
        new ComponentConvolution(response, prior, new DurationMeasure.Lattice())
                .integrate()
                .forEach((cell, lattice) -> {
                    double[] row = requireNonNull(table.get(cell.loss()));
                    for (int step = 0, interval = 0; cell.harmed() && step < lattice.length; step++) {
                        boolean onEnd = step * DurationMeasure.Lattice.STEP_DAYS == INTERVAL_ENDS.get(interval);
                        double above = onEnd && !fixed ? lattice[step] / 2 : 0;
                        row[interval] += lattice[step] - above;
                        interval += onEnd ? 1 : 0;
                        row[interval] += above;
                    }
                });
        return table;
    }

    /** The chance of each damage state or a milder one, for an intact bridge at a known residual. */
    static double[] atMost(BridgeResponse response, double residual) {
        return atMost(outcomes(response.given(residual, 0), Condition.INTACT));
    }

    static double[] atMost(List<Outcome> outcomes) {
        double[] atMost = new double[DamageState.values().length];
        Arrays.fill(atMost, 1);
        for (Outcome outcome : outcomes) {
            for (int milder = 0; milder < outcome.damage().ordinal(); milder++) {
                atMost[milder] = Math.max(0, atMost[milder] - outcome.probability());
            }
        }
        return atMost;
    }

    private static boolean isParallel(List<FailureMode> modes) {
        return modes.stream().allMatch(mode -> mode.beta() == modes.get(0).beta());
    }

    /** For one component whose modes share a beta: the residual's sigma adds to that beta in quadrature. */
    private static List<Outcome> closedForm(BridgeResponse response, int prior) {
        List<FailureMode> modes = response.components().get(0).modes();
        DurationMeasure moments = new DurationMeasure.Moments();
        Outcome[] outcomes = new Outcome[modes.size()];
        double sigma = response.residual().total();
        double worse = 0;
        for (int i = outcomes.length - 1; i >= 0; i--) {
            FailureMode mode = modes.get(i);
            double margin =
                    -mode.threshold(prior, response.weakening()) / Math.sqrt(mode.beta() * mode.beta() + sigma * sigma);
            double reached = Math.max(worse, Double.isNaN(margin) ? 0 : Normal.cdf(margin));
            outcomes[i] = new Outcome(
                    mode.damage(),
                    mode.loss(),
                    mode.tasks().size() == 1 ? mode.tasks().get(0) : repairDays(moments.of(mode.tasks())),
                    mode.leaves(),
                    reached - worse);
            worse = reached;
        }
        return List.of(outcomes);
    }

    private static RepairDays repairDays(double[] moments) {
        double mean = moments[1] / moments[0];
        double variance = moments[2] / moments[0] - mean * mean;
        // A fixed duration leaves a tiny variance from rounding, which is taken as 0.
        return new RepairDays(
                Math.min(mean, RepairDays.LONGEST),
                mean > 0 && variance > 1e-12 * mean * mean ? Math.min(Math.sqrt(variance), RepairDays.LONGEST) : 0);
    }
}
