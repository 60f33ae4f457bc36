package respan.engine.fragility;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import respan.engine.statistics.Normal;

/**
 * Fits lognormal fragility curves that share one beta, and so never cross. The probit of state k is a[k] + b (ln x −
 * centre). Every method is solved by iteratively reweighted least squares, with its own weights.
 */
public final class CurveFit {
    /** A share of failures within this of 0 or 1 counts as no failure, or as no survival. */
    private static final double NEGLIGIBLE_SHARE = 1e-9;

    private static final double FARTHEST_PROBIT = 25;
    private static final double LEAST_BETA = 0.001;
    private static final double MOST_BETA = 5;
    private static final int MOST_ROUNDS = 500;

    private final List<List<Observation>> states;
    private final int slope;
    private final double centre;

    private CurveFit(List<List<Observation>> states) {
        this.states = states;
        slope = states.size();
        centre = states.stream()
                .flatMap(List::stream)
                .mapToDouble(point -> Math.log(point.intensity()))
                .average()
                .orElseThrow();
    }

    public static boolean isReached(List<Observation> points) {
        return points.stream().anyMatch(CurveFit::fails);
    }

    /**
     * A cautious curve for a state that no trial reached: the one with this beta that expects half a failure in all the
     * trials.
     */
    public static Curve cautiousBound(List<Observation> points, double beta) {
        double logHighest = Math.log(
                points.stream().mapToDouble(Observation::intensity).max().orElseThrow());
        double logMedian = new BrentSolver()
                .solve(
                        500,
                        trial -> points.stream()
                                        .mapToDouble(point ->
                                                point.trials() * new Curve(Math.exp(trial), beta).at(point.intensity()))
                                        .sum()
                                - 0.5,
                        logHighest - beta,
                        logHighest + FARTHEST_PROBIT * beta);
        return new Curve(Math.exp(logMedian), beta);
    }

    public static FittedCurve of(List<Observation> points, FitMethod method) {
        return together(List.of(points), method).get(0);
    }

    /** States observed at the same intensities in the same trials are taken as nested outcomes of those trials. */
    public static List<FittedCurve> together(List<List<Observation>> states, FitMethod method) {
        if (!states.stream().allMatch(CurveFit::isReached)) {
            throw new DerivationException("no trial fails, so no curve can be fitted", "Add higher intensities");
        }
        if (states.stream().anyMatch(points -> points.stream().noneMatch(CurveFit::survives))) {
            throw new DerivationException("every trial fails, so no curve can be fitted", "Add lower intensities");
        }
        if (states.stream().noneMatch(CurveFit::overlaps)) {
            throw tooSharp();
        }
        try {
            return new CurveFit(states).fit(method);
        } catch (MathIllegalArgumentException singular) {
            throw tooSharp();
        }
    }

    private static boolean fails(Observation point) {
        return point.share() > NEGLIGIBLE_SHARE;
    }

    private static boolean survives(Observation point) {
        return point.share() < 1 - NEGLIGIBLE_SHARE;
    }

    /**
     * Whether some failure lies at a lower intensity than some survival. If none does, the best fit has a beta of 0.
     */
    private static boolean overlaps(List<Observation> points) {
        return points.stream()
                        .filter(CurveFit::fails)
                        .mapToDouble(Observation::intensity)
                        .min()
                        .orElseThrow()
                < points.stream()
                        .filter(CurveFit::survives)
                        .mapToDouble(Observation::intensity)
                        .max()
                        .orElseThrow();
    }

    private static DerivationException tooSharp() {
        return new DerivationException(
                "the failures set in too suddenly to show a spread",
                "Add intensities at which some trials fail and others do not");
    }

    private List<FittedCurve> fit(FitMethod method) {
        RealVector start = new ArrayRealVector(slope + 1);
        start.setEntry(slope, 1);
        RealVector best = descend(start, FitMethod.MAXIMUM_LIKELIHOOD);
        if (method == FitMethod.LEAST_SQUARES) {
            best = descend(best, method);
        }
        double steepness = best.getEntry(slope);
        if (steepness < 1 / MOST_BETA) {
            throw new DerivationException(
                    "the share of failures hardly rises with the intensity, or falls",
                    "Check that the failures are not survivals, and cover a wider range of intensities");
        }
        if (steepness > 1 / LEAST_BETA) {
            throw tooSharp();
        }
        RealMatrix covariance = covariance(best, method);
        List<FittedCurve> curves = new ArrayList<>();
        for (int state = 0; state < slope; state++) {
            double intercept = best.getEntry(state);
            RealVector ofLogMedian = new ArrayRealVector(slope + 1);
            ofLogMedian.setEntry(state, -1 / steepness);
            ofLogMedian.setEntry(slope, intercept / (steepness * steepness));
            RealVector ofBeta = new ArrayRealVector(slope + 1);
            ofBeta.setEntry(slope, -1 / (steepness * steepness));
            curves.add(new FittedCurve(
                    new Curve(Math.exp(centre - intercept / steepness), 1 / steepness),
                    Math.max(0, covariance.operate(ofLogMedian).dotProduct(ofLogMedian)),
                    covariance.operate(ofLogMedian).dotProduct(ofBeta),
                    Math.max(0, covariance.operate(ofBeta).dotProduct(ofBeta))));
        }
        return curves;
    }

    /** One observation under trial parameters. The chance of survival is kept apart, since 1 − p loses its digits. */
    private record Term(int state, double offset, Observation point, double failure, double survival, double density) {
        double residual() {
            return point.failures() * survival - (point.trials() - point.failures()) * failure;
        }

        double weight(FitMethod method) {
            return density / (method == FitMethod.LEAST_SQUARES ? point.trials() : failure * survival);
        }

        double misfit(FitMethod method) {
            return method == FitMethod.LEAST_SQUARES
                    ? Math.pow(residual() / point.trials(), 2)
                    : -point.failures() * Math.log(failure) - (point.trials() - point.failures()) * Math.log(survival);
        }
    }

    private List<Term> terms(RealVector parameters) {
        List<Term> terms = new ArrayList<>();
        for (int state = 0; state < slope; state++) {
            for (Observation point : states.get(state)) {
                double offset = Math.log(point.intensity()) - centre;
                double probit = Math.max(
                        -FARTHEST_PROBIT,
                        Math.min(FARTHEST_PROBIT, parameters.getEntry(state) + parameters.getEntry(slope) * offset));
                terms.add(new Term(
                        state, offset, point, Normal.cdf(probit), Normal.cdf(-probit), Normal.density(probit)));
            }
        }
        return terms;
    }

    private RealVector descend(RealVector start, FitMethod method) {
        RealVector parameters = start;
        List<Term> terms = terms(parameters);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            RealVector score = new ArrayRealVector(slope + 1);
            for (Term term : terms) {
                score.addToEntry(term.state(), term.weight(method) * term.residual());
                score.addToEntry(slope, term.weight(method) * term.residual() * term.offset());
            }
            RealVector step = inverseInformation(terms, method).operate(score);
            step = step.mapDivide(Math.max(1, step.getLInfNorm() / (1 + parameters.getLInfNorm())));
            double misfit = misfit(terms, method);
            while (true) {
                if (!(step.getLInfNorm() > 1e-8)) {
                    return parameters;
                }
                terms = terms(parameters.add(step));
                if (misfit(terms, method) < misfit) {
                    break;
                }
                step = step.mapDivide(2);
            }
            parameters = parameters.add(step);
        }
        throw tooSharp();
    }

    private static double misfit(List<Term> terms, FitMethod method) {
        return terms.stream().mapToDouble(term -> term.misfit(method)).sum();
    }

    private RealMatrix inverseInformation(List<Term> terms, FitMethod method) {
        RealMatrix information = MatrixUtils.createRealMatrix(slope + 1, slope + 1);
        terms.forEach(term -> addProduct(
                information, term, term, term.weight(method) * term.point().trials() * term.density()));
        return new LUDecomposition(information, Double.MIN_NORMAL).getSolver().getInverse();
    }

    /** The sandwich estimate, which allows for the weights of least squares and for states that share their trials. */
    private RealMatrix covariance(RealVector parameters, FitMethod method) {
        List<Term> terms = terms(parameters);
        int stride = sharesTrials() ? states.get(0).size() : terms.size();
        RealMatrix scatter = MatrixUtils.createRealMatrix(slope + 1, slope + 1);
        for (int i = 0; i < terms.size(); i++) {
            for (int j = i % stride; j < terms.size(); j += stride) {
                Term one = terms.get(i);
                Term other = terms.get(j);
                double ofCounts = one.point().trials()
                        * Math.min(one.failure(), other.failure())
                        * Math.min(one.survival(), other.survival());
                addProduct(scatter, one, other, one.weight(method) * other.weight(method) * ofCounts);
            }
        }
        RealMatrix inverse = inverseInformation(terms, method);
        return inverse.multiply(scatter)
                .multiply(inverse)
                .scalarMultiply(method == FitMethod.PROBIT ? heterogeneity(terms) : 1);
    }

    /** Pearson's chi-square over its degrees of freedom, where that is above 1. */
    private double heterogeneity(List<Term> terms) {
        double chiSquare = terms.stream()
                .mapToDouble(term ->
                        Math.pow(term.residual(), 2) / (term.point().trials() * term.failure() * term.survival()))
                .sum();
        return Math.max(1, chiSquare / Math.max(1, terms.size() - slope - 1));
    }

    private boolean sharesTrials() {
        return states.stream()
                        .map(points -> points.stream()
                                .map(point -> List.of(point.intensity(), point.trials()))
                                .toList())
                        .distinct()
                        .count()
                == 1;
    }

    private void addProduct(RealMatrix sum, Term row, Term column, double factor) {
        sum.addToEntry(row.state(), column.state(), factor);
        sum.addToEntry(row.state(), slope, factor * column.offset());
        sum.addToEntry(slope, column.state(), factor * row.offset());
        sum.addToEntry(slope, slope, factor * row.offset() * column.offset());
    }
}
