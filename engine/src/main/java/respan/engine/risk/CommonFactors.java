package respan.engine.risk;

/**
 * A factor model of correlated residuals: a few normal factors that all bridges share, plus an independent part for
 * each. With one factor this is the Dunnett–Sobel form of Gehl and D'Ayala (2018); three follow a spatial field far
 * more closely.
 */
final class CommonFactors {
    static final int COUNT = 3;

    private static final int SWEEPS = 300;

    /** The factor loadings, by bridge and then factor. */
    final double[][] loadings;

    private final double[][] covariance;

    /** Least squares on the covariances between different bridges, one loading at a time. */
    CommonFactors(double[][] covariance) {
        this.covariance = covariance;
        int bridges = covariance.length;
        loadings = new double[bridges][COUNT];
        for (int factors = 1; factors <= COUNT; factors++) {
            // Any start but 0 will do. Factors are added one at a time, so that the first stays the strongest.
            for (int bridge = 0; bridge < bridges; bridge++) {
                loadings[bridge][factors - 1] =
                        (factors == 1 ? 0.9 : 0.3 * Math.cos(bridge * (factors + 0.5))) * ownSigma(bridge);
            }
            for (int sweep = 0; sweep < SWEEPS * factors * bridges; sweep++) {
                refit(sweep % bridges, sweep / bridges % factors);
            }
        }
    }

    double ownSigma(int bridge) {
        return Math.sqrt(Math.max(0, covariance[bridge][bridge] - shared(bridge, bridge)));
    }

    /** The largest difference between a true correlation and the one that the factors give. */
    double misfit() {
        double worst = 0;
        for (int first = 0; first < covariance.length; first++) {
            for (int second = 0; second < first; second++) {
                double scale = Math.sqrt(covariance[first][first] * covariance[second][second]);
                worst = Math.max(
                        worst, scale == 0 ? 0 : Math.abs(covariance[first][second] - shared(first, second)) / scale);
            }
        }
        return worst;
    }

    private void refit(int bridge, int factor) {
        loadings[bridge][factor] = 0;
        double product = 0;
        double square = 1e-9;
        for (int other = 0; other < covariance.length; other++) {
            if (other != bridge) {
                product += (covariance[bridge][other] - shared(bridge, other)) * loadings[other][factor];
                square += loadings[other][factor] * loadings[other][factor];
            }
        }
        double room = ownSigma(bridge);
        loadings[bridge][factor] = Math.max(-room, Math.min(room, product / square));
    }

    private double shared(int first, int second) {
        double sum = 0;
        for (int factor = 0; factor < COUNT; factor++) {
            sum += loadings[first][factor] * loadings[second][factor];
        }
        return sum;
    }
}
