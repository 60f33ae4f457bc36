package respan.engine.fragility.slope;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import respan.engine.fragility.DerivationException;
import respan.engine.statistics.Normal;

/**
 * The least reliable circle at one PGA, which need not be the one with the least factor of safety (Gehl and D'Ayala,
 * section 4.2).
 *
 * @param safetyFactor of that circle, at the mean strengths
 */
public record SlopeReliability(double pga, SlipCircle circle, double safetyFactor, double index) {
    private static final int SLICES = 50;
    private static final int GRID = 14;
    private static final int POLISHED = 3;
    private static final int POLISHING_ROUNDS = 150;

    /** How far from the slope a slip may reach, in multiples of the soil's total depth. */
    private static final double REACH = 4;

    private static final double FLATTEST_BULGE = 0.02;
    private static final double IMPOSSIBLE = 1e12;

    public double failureChance() {
        return Normal.cdf(-index);
    }

    /** Whether the circle ends as far from the slope as the search goes. */
    public boolean isAtEdge(Slope slope) {
        return Math.max(-circle.exit(), circle.entry() - slope.runMetres()) > 0.99 * reach(slope);
    }

    private static double reach(Slope slope) {
        return REACH * (slope.heightMetres() - slope.firmLevel());
    }

    public static SlopeReliability of(Slope slope, double pga) {
        SlipCircle circle = search(slope, trial -> new Bishop(slope, trial, pga, SLICES).reliabilityIndex());
        Bishop worst = new Bishop(slope, circle, pga, SLICES);
        return new SlopeReliability(pga, circle, worst.safetyFactor(), worst.reliabilityIndex());
    }

    /** The circle with the least score: a grid over its two ends and its bulge, then the simplex method from the best. */
    static SlipCircle search(Slope slope, ToDoubleFunction<SlipCircle> score) {
        double span = reach(slope) + slope.runMetres();
        Function<double[], SlipCircle> circle =
                at -> SlipCircle.through(slope, slope.runMetres() - at[0] * span, at[1] * span, at[2]);
        ToDoubleFunction<double[]> scoreAt = at -> {
            boolean inside = at[0] <= 1
                    && at[1] <= 1
                    && at[2] >= FLATTEST_BULGE
                    && at[2] <= 1
                    && circle.apply(at).isPossibleIn(slope);
            return inside ? Math.min(IMPOSSIBLE, score.applyAsDouble(circle.apply(at))) : IMPOSSIBLE;
        };
        List<PointValuePair> grid = new ArrayList<>();
        for (int cell = 0; cell < GRID * GRID * GRID; cell++) {
            int exit = cell % GRID;
            int entry = cell / GRID % GRID;
            int bulge = cell / (GRID * GRID);
            // Squaring puts more grid points near the slope, where small circles lie.
            double[] at = {Math.pow((exit + 1.0) / GRID, 2), Math.pow((entry + 1.0) / GRID, 2), (bulge + 0.5) / GRID};
            grid.add(new PointValuePair(at, scoreAt.applyAsDouble(at)));
        }
        Comparator<PointValuePair> byScore = Comparator.comparingDouble(PointValuePair::getValue);
        return grid.stream()
                .filter(start -> start.getValue() < IMPOSSIBLE)
                .sorted(byScore)
                .limit(POLISHED)
                .map(start -> new SimplexOptimizer(new SimplePointChecker<>(0, 1e-5, POLISHING_ROUNDS))
                        .optimize(
                                MaxEval.unlimited(),
                                new ObjectiveFunction(scoreAt::applyAsDouble),
                                GoalType.MINIMIZE,
                                new InitialGuess(start.getPoint()),
                                new NelderMeadSimplex(3, 0.5 / GRID)))
                .min(byScore)
                .map(best -> circle.apply(best.getPoint()))
                .orElseThrow(() -> new DerivationException(
                        "no slip circle was found that passes under the abutment's foundation and above the firm ground",
                        "Check the foundations' positions and depths, and the layers' thicknesses"));
    }
}
