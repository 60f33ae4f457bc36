package respan.engine.statistics;

/** The Cholesky factor L of a covariance L Lᵀ, in place and without allocation, since it runs once for every bridge. */
public final class Cholesky {
    private static final double LEAST_VARIANCE = 1e-12;

    private Cholesky() {}

    /** Replaces the lower triangle of the first rows by its factor. */
    public static void factor(double[][] matrix, int size) {
        for (int i = 0; i < size; i++) {
            double[] row = matrix[i];
            solve(matrix, row, i);
            double variance = row[i];
            for (int j = 0; j < i; j++) {
                variance -= row[j] * row[j];
            }
            row[i] = Math.sqrt(Math.max(variance, LEAST_VARIANCE));
        }
    }

    /** Replaces b by the x of L x = b. */
    public static void solve(double[][] factor, double[] vector, int size) {
        for (int i = 0; i < size; i++) {
            double[] row = factor[i];
            double value = vector[i];
            for (int j = 0; j < i; j++) {
                value -= row[j] * vector[j];
            }
            vector[i] = value / row[i];
        }
    }

    /** Replaces b by the x of Lᵀ x = b. */
    public static void solveTransposed(double[][] factor, double[] vector, int size) {
        for (int i = size - 1; i >= 0; i--) {
            double[] row = factor[i];
            double value = vector[i] / row[i];
            vector[i] = value;
            for (int j = 0; j < i; j++) {
                vector[j] -= row[j] * value;
            }
        }
    }
}
