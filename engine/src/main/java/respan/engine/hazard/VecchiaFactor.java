package respan.engine.hazard;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import respan.engine.statistics.Cholesky;
import respan.engine.statistics.KeyedRandom;
import respan.model.region.Bridge;

/**
 * Vecchia's approximation to the Cholesky factor of a spatial correlation (Vecchia 1988, "Estimation and model
 * identification for continuous spatial processes", Journal of the Royal Statistical Society B 50(2)).
 *
 * <p>A normal field can be drawn one site at a time, each conditional on all earlier ones, but that takes time cubic in
 * the number of bridges. Nearby sites screen off distant ones, so here each site is conditioned on at most 52 earlier
 * ones: its value is their kriging estimate plus independent noise. Sites are taken in maximin order, each as far as
 * possible from all before it, so that the first few carry the long-range correlation (Guinness 2018, "Permutation and
 * Grouping Methods for Sharpening Gaussian Process Approximations", Technometrics 60(4)). Drawing some neighbours from
 * the coarse start of that order is our own addition, for bridges that come in tight clusters.
 */
final class VecchiaFactor {
    private static final int NEAR_NEIGHBOURS = 36;

    /** Taken from the first quarter of the order, so that a site in or beside a cluster also sees beyond it. */
    private static final int COARSE_NEIGHBOURS = 16;

    /** Sites within 10 cm share one value; conditioning on both would be singular. */
    private static final double COINCIDENT_KM = 1e-4;

    /** A site is queued again only if its squared distance to the placed sites has fallen below this share. */
    private static final double NEARLY = 0.99;

    /** By site: the earlier sites that it is conditioned on, their kriging weights, and the standard deviation left. */
    final int[][] neighbours;

    final float[][] weights;
    final double[] conditionalSigma;

    VecchiaFactor(List<Bridge> sites, double rangeKm) {
        neighbours = new int[sites.size()][0];
        weights = new float[sites.size()][0];
        conditionalSigma = new double[sites.size()];
        Arrays.fill(conditionalSigma, 1);
        if (rangeKm > 0) {
            double[] positions = sites.stream()
                    .flatMapToDouble(site -> Arrays.stream(Earth.position(site.lat(), site.lon())))
                    .toArray();
            factor(maximinOrder(sites, positions), positions, rangeKm);
        }
    }

    /** The sites in an order in which each is, nearly, the farthest from all before it. */
    private static int[] maximinOrder(List<Bridge> sites, double[] positions) {
        record Candidate(int site, double squaredGap, long tieBreak) {}
        PriorityQueue<Candidate> queue =
                new PriorityQueue<>((first, second) -> first.squaredGap() == second.squaredGap()
                        ? Long.compare(first.tieBreak(), second.tieBreak())
                        : Double.compare(second.squaredGap(), first.squaredGap()));
        for (int site = 0; site < sites.size(); site++) {
            queue.add(new Candidate(
                    site,
                    Double.POSITIVE_INFINITY,
                    KeyedRandom.key(0, sites.get(site).id())));
        }
        KdTree placed = new KdTree(positions, 1);
        int[] order = new int[sites.size()];
        for (int step = 0; step < order.length; ) {
            // A site's distance to the placed sites only shrinks, so it is measured again only at the queue's front.
            Candidate next = queue.remove();
            double squaredGap = step == 0
                    ? Double.POSITIVE_INFINITY
                    : placed.squaredDistance(next.site(), placed.nearestTo(next.site())[0]);
            if (squaredGap < NEARLY * next.squaredGap()) {
                queue.add(new Candidate(next.site(), squaredGap, next.tieBreak()));
                continue;
            }
            order[step++] = next.site();
            if (squaredGap > 0) {
                placed.add(next.site());
            }
        }
        return order;
    }

    private void factor(int[] order, double[] positions, double rangeKm) {
        KdTree earlier = new KdTree(positions, NEAR_NEIGHBOURS);
        KdTree coarse = new KdTree(positions, COARSE_NEIGHBOURS);
        int widest = NEAR_NEIGHBOURS + COARSE_NEIGHBOURS + 1;
        double[][] cholesky = new double[widest][widest];
        for (int step = 0; step < order.length; step++) {
            int site = order[step];
            if (step % 4 == 3 && conditionalSigma[order[step / 4]] > 0) {
                coarse.add(order[step / 4]);
            }
            int[] near = earlier.nearestTo(site);
            if (near.length > 0 && earlier.squaredDistance(site, near[0]) < COINCIDENT_KM * COINCIDENT_KM) {
                neighbours[site] = new int[] {near[0]};
                weights[site] = new float[] {1};
                conditionalSigma[site] = 0;
            } else {
                neighbours[site] = IntStream.concat(Arrays.stream(near), Arrays.stream(coarse.nearestTo(site)))
                        .distinct()
                        .toArray();
                condition(site, earlier, rangeKm, cholesky);
                earlier.add(site);
            }
        }
    }

    /** Factors the correlation of the neighbours and, last, the site; its row gives the kriging weights. */
    private void condition(int site, KdTree sites, double rangeKm, double[][] cholesky) {
        int[] near = neighbours[site];
        int last = near.length;
        for (int i = 0; i <= last; i++) {
            for (int j = 0; j <= i; j++) {
                cholesky[i][j] = j == i
                        ? 1
                        : SpatialCorrelation.at(
                                Math.sqrt(sites.squaredDistance(i == last ? site : near[i], near[j])), rangeKm);
            }
        }
        Cholesky.factor(cholesky, last + 1);
        conditionalSigma[site] = cholesky[last][last];
        Cholesky.solveTransposed(cholesky, cholesky[last], last);
        weights[site] = new float[last];
        for (int i = 0; i < last; i++) {
            weights[site][i] = (float) cholesky[last][i];
        }
    }
}
