package respan.engine.risk;

import java.util.List;

/**
 * The joint probabilities that one class of event closes bridges, for all their prior conditions at once. Not
 * thread-safe.
 *
 * <p>An entry selects some bridges, with one prior condition for each, and holds the probability that all of those
 * close. It is a weighted sum over quadrature points, at each of which the bridges fail independently.
 */
final class ClosureTable {
    /** For each bridge, the prior conditions that it may be in, as bit masks. */
    private final List<List<Integer>> conditions;

    /** This many bridges index the row and the rest the column, so that adding a point is one outer product. */
    private final int rowBridges;

    private final double[] rowTerms;
    private final double[] columnTerms;
    private final double[][] entries;

    ClosureTable(List<List<Integer>> conditions) {
        this.conditions = conditions;
        rowBridges = conditions.size() / 2;
        rowTerms = new double[(int) size(conditions.subList(0, rowBridges))];
        columnTerms = new double[(int) size(conditions.subList(rowBridges, conditions.size()))];
        entries = new double[rowTerms.length][columnTerms.length];
    }

    static double size(List<List<Integer>> conditions) {
        return conditions.stream().mapToDouble(own -> 1 + own.size()).reduce(1, (product, factor) -> product * factor);
    }

    /** Adds one quadrature point. Its chances of closure are indexed by bridge, then by prior condition. */
    void add(double weight, double[][] chances) {
        expand(weight, chances, 0, rowBridges, rowTerms);
        expand(1, chances, rowBridges, chances.length, columnTerms);
        for (int row = 0; row < rowTerms.length; row++) {
            double factor = rowTerms[row];
            double[] sums = entries[row];
            for (int column = 0; column < sums.length; column++) {
                sums[column] += factor * columnTerms[column];
            }
        }
    }

    /** The chance that the event closes exactly each set of bridges, by its bit mask, from these prior conditions. */
    double[] distribution(List<Integer> priors) {
        double[] chances = new double[1 << priors.size()];
        int[] rows = new int[chances.length];
        int[] columns = new int[chances.length];
        // The empty selection has probability 1. The table's own entry is short of that, since negligible points are
        // skipped.
        chances[0] = 1;
        for (int bridge = 0, stride = 1;
                bridge < priors.size();
                stride *= 1 + conditions.get(bridge++).size()) {
            stride = bridge == rowBridges ? 1 : stride;
            int pick = stride * (1 + conditions.get(bridge).indexOf(priors.get(bridge)));
            for (int without = 0; without < 1 << bridge; without++) {
                int with = without | 1 << bridge;
                rows[with] = rows[without] + (bridge < rowBridges ? pick : 0);
                columns[with] = columns[without] + (bridge < rowBridges ? 0 : pick);
                chances[with] = entries[rows[with]][columns[with]];
            }
        }
        // Inclusion and exclusion turn "at least these" into "exactly these".
        for (int bit = 1; bit < chances.length; bit <<= 1) {
            for (int set = 0; set < chances.length; set++) {
                chances[set] -= (set & bit) == 0 ? chances[set | bit] : 0;
            }
        }
        return chances;
    }

    private static void expand(double start, double[][] chances, int from, int to, double[] terms) {
        terms[0] = start;
        for (int bridge = from, filled = 1; bridge < to; filled *= 1 + chances[bridge++].length) {
            for (int condition = 0; condition < chances[bridge].length; condition++) {
                for (int i = 0; i < filled; i++) {
                    terms[(condition + 1) * filled + i] = terms[i] * chances[bridge][condition];
                }
            }
        }
    }
}
