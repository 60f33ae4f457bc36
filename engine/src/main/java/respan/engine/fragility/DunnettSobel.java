package respan.engine.fragility;

import java.util.Arrays;
import java.util.List;
import respan.model.damage.Component;

/**
 * A one-factor (Dunnett–Sobel) fit to a correlation matrix: components i and j are correlated by the product of their
 * coefficients (Gehl and D'Ayala 2018, eq. 3).
 *
 * @param worstError the largest difference between a product and the correlation that it stands for
 */
public record DunnettSobel(List<Double> coefficients, double worstError) {
    private static final int ROUNDS = 1000;

    /** Least squares over the pairs. Given the others, each coefficient has a closed form. */
    public static DunnettSobel fit(double[][] correlation) {
        int size = correlation.length;
        double[] coefficients = new double[size];
        Arrays.fill(coefficients, 0.5);
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < size; i++) {
                double products = 0;
                double squares = 0;
                for (int j = 0; j < size; j++) {
                    if (j != i) {
                        products += correlation[i][j] * coefficients[j];
                        squares += coefficients[j] * coefficients[j];
                    }
                }
                coefficients[i] =
                        squares > 0 ? Math.max(0, Math.min(Component.STRONGEST_CORRELATION, products / squares)) : 0;
            }
        }
        double worst = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                worst = Math.max(worst, Math.abs(correlation[i][j] - coefficients[i] * coefficients[j]));
            }
        }
        return new DunnettSobel(Arrays.stream(coefficients).boxed().toList(), worst);
    }
}
