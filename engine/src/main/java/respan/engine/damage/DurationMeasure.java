package respan.engine.damage;

import java.util.Arrays;
import java.util.List;
import respan.model.damage.RepairDays;

/**
 * A representation of a random repair duration in which durations can be summed: moments, or a whole distribution. Each
 * vector is scaled by the probability of the case that it belongs to.
 */
interface DurationMeasure {
    /** A duration of 0 with probability 1. */
    double[] nothing();

    double[] of(RepairDays task);

    double mass(double[] durations);

    /** Adds, with a weight, the durations of two independent pieces of work done one after the other. */
    void addSum(double[] first, double[] second, double weight, double[] into);

    default double[] of(List<RepairDays> tasks) {
        double[] total = nothing();
        for (RepairDays task : tasks) {
            double[] longer = new double[total.length];
            addSum(total, of(task), 1, longer);
            total = longer;
        }
        return total;
    }

    /** The mass, and the first two moments about zero. */
    final class Moments implements DurationMeasure {
        @Override
        public double[] nothing() {
            return new double[] {1, 0, 0};
        }

        @Override
        public double[] of(RepairDays task) {
            return new double[] {1, task.mean(), task.mean() * task.mean() + task.sd() * task.sd()};
        }

        @Override
        public double mass(double[] durations) {
            return durations[0];
        }

        @Override
        public void addSum(double[] first, double[] second, double weight, double[] into) {
            into[0] += weight * first[0] * second[0];
            into[1] += weight * (first[1] * second[0] + first[0] * second[1]);
            into[2] += weight * (first[2] * second[0] + 2 * first[1] * second[1] + first[0] * second[2]);
        }
    }

    /** The mass at each half day up to 300 days; the last cell holds all that is longer. */
    final class Lattice implements DurationMeasure {
        static final double STEP_DAYS = 0.5;
        static final int LAST = 601;

        private static final double NEGLIGIBLE_TAIL = 1e-9;

        @Override
        public double[] nothing() {
            double[] cells = new double[LAST + 1];
            cells[0] = 1;
            return cells;
        }

        @Override
        public double[] of(RepairDays task) {
            double[] cells = new double[LAST + 1];
            double left = 1;
            for (int cell = 0; left > 0; cell++) {
                double longer = cell == LAST ? 0 : Durations.chanceLonger(task, (cell + 0.5) * STEP_DAYS);
                cells[cell] = longer < NEGLIGIBLE_TAIL ? left : left - longer;
                left = longer < NEGLIGIBLE_TAIL ? 0 : longer;
            }
            return cells;
        }

        @Override
        public double mass(double[] durations) {
            return Arrays.stream(durations).sum();
        }

        @Override
        public void addSum(double[] first, double[] second, double weight, double[] into) {
            double overflow = 0;
            for (int shift = 0; shift <= LAST; shift++) {
                overflow += first[LAST - shift];
                double share = weight * second[shift];
                if (share > 0) {
                    for (int cell = shift; cell < LAST; cell++) {
                        into[cell] += share * first[cell - shift];
                    }
                    into[LAST] += share * overflow;
                }
            }
        }
    }
}
