package respan.formats.fragility;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import respan.engine.fragility.Curve;
import respan.engine.fragility.CurveFit;
import respan.engine.fragility.DerivationException;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.FittedCurve;
import respan.engine.fragility.Observation;
import respan.formats.text.Decimals;
import respan.model.Notes;
import respan.model.damage.FailureMode;

/**
 * Observations of one state, and the curve through them.
 *
 * @param fitted null where the state was never reached
 * @param sampled whether the points count trials, so that a confidence band has a meaning
 */
record StateFit(
        String name, List<Observation> points, @Nullable FittedCurve fitted, boolean sampled) {
    /** The largest gap in probability between the curve and a point that passes with no warning. */
    private static final double TOLERABLE_MISS = 0.05;

    /** Fits one curve by itself. An error carries the name. */
    static StateFit fit(String name, List<Observation> points, FitMethod method, Notes warnings) {
        return fitTogether(List.of(name), List.of(points), method, warnings).get(0);
    }

    /** Fits the states with a common beta, so that they cannot cross. One never reached gets a warning and no curve. */
    static List<StateFit> fitTogether(
            List<String> names, List<List<Observation>> states, FitMethod method, Notes warnings) {
        List<List<Observation>> reached =
                states.stream().filter(CurveFit::isReached).toList();
        Iterator<FittedCurve> curves;
        try {
            curves = reached.isEmpty()
                    ? Collections.emptyIterator()
                    : CurveFit.together(reached, method).iterator();
        } catch (DerivationException e) {
            throw e.about(String.join(", ", names));
        }
        List<StateFit> all = new ArrayList<>();
        for (int state = 0; state < states.size(); state++) {
            StateFit series = new StateFit(
                    names.get(state),
                    states.get(state),
                    CurveFit.isReached(states.get(state)) ? curves.next() : null,
                    true);
            if (series.fitted == null) {
                warnings.add(
                        "A state that no trial reached has no fitted curve, so a model file gives it a cautious bound; try higher intensities",
                        series.name);
            } else if (series.fitted.curve().median() > series.highest()
                    || series.fitted.curve().median() < series.lowest()) {
                warnings.add(
                        "A median lies outside the intensities that were tried, so it is extrapolated", series.name);
            }
            if (series.fitted != null && series.worstMiss() > TOLERABLE_MISS) {
                warnings.add(
                        "The points are not lognormal, so the curve misses some and its band is too narrow; see the plot",
                        series.name + " by " + Decimals.significant(series.worstMiss(), 2));
            }
            all.add(series);
        }
        return all;
    }

    /** The widest gap between the curve and a point. Gaps that chance could explain, under 2 / √trials, are ignored. */
    private double worstMiss() {
        return points.stream()
                .filter(point -> miss(point) > 2 / Math.sqrt(point.trials()))
                .mapToDouble(this::miss)
                .max()
                .orElse(0);
    }

    private double miss(Observation point) {
        return Math.abs(point.share() - curve().at(point.intensity()));
    }

    /** For a curve that is only plotted: if the fit fails, the points are kept, with a warning. */
    static StateFit fitIfPossible(String name, List<Observation> points, FitMethod method, Notes warnings) {
        try {
            return fit(name, points, method, warnings);
        } catch (DerivationException e) {
            warnings.add("No curve is drawn " + e.fault());
            return new StateFit(name, points, null, true);
        }
    }

    static StateFit given(String name, Curve curve) {
        return new StateFit(name, List.of(), new FittedCurve(curve, 0, 0, 0), false);
    }

    /** A state of a shipped model, to stand beside the derived curve. */
    static StateFit published(String model, int state, String name) {
        FailureMode mode = ModelFile.shipped(model).modes().toList().get(state);
        return given("published " + name, new Curve(Math.exp(mode.threshold()), mode.beta()));
    }

    StateFit withoutBand() {
        return new StateFit(name, points, fitted, false);
    }

    /** The fitted curve; an error if the state was never reached. */
    Curve curve() {
        if (fitted == null) {
            throw new DerivationException("no trial fails, so no curve can be fitted", "Add higher intensities")
                    .about(name);
        }
        return fitted.curve();
    }

    double lowest() {
        return points.stream().mapToDouble(Observation::intensity).min().orElse(Double.POSITIVE_INFINITY);
    }

    double highest() {
        return points.stream().mapToDouble(Observation::intensity).max().orElse(0);
    }

    /** A table of medians and betas, with the 95 % interval of each median. */
    static Table summary(List<StateFit> all) {
        Table table = new Table("curve", "median", "beta", "median_low", "median_high", "beta_se");
        for (StateFit series : all) {
            FittedCurve fit = series.fitted;
            if (fit == null) {
                table.add(series.name, null, null, null, null, null);
            } else if (series.sampled) {
                table.add(
                        series.name,
                        fit.curve().median(),
                        fit.curve().beta(),
                        fit.medianBound(-FittedCurve.CONFIDENCE_DEVIATE),
                        fit.medianBound(FittedCurve.CONFIDENCE_DEVIATE),
                        Math.sqrt(fit.betaVariance()));
            } else {
                table.add(series.name, fit.curve().median(), fit.curve().beta(), null, null, null);
            }
        }
        return table;
    }

    /** Every point with its curve and band, in columns that the fit command reads again. */
    static String points(List<StateFit> all) {
        Table table = new Table("state", "im", "trials", "failures", "fitted", "fitted_low", "fitted_high");
        for (StateFit series : all) {
            FittedCurve fit = series.fitted;
            for (Observation point : series.points) {
                table.add(
                        series.name,
                        point.intensity(),
                        point.trials(),
                        point.failures(),
                        fit == null ? null : fit.curve().at(point.intensity()),
                        fit == null || !series.sampled
                                ? null
                                : fit.bound(point.intensity(), -FittedCurve.CONFIDENCE_DEVIATE),
                        fit == null || !series.sampled
                                ? null
                                : fit.bound(point.intensity(), FittedCurve.CONFIDENCE_DEVIATE));
            }
        }
        return table.csv();
    }
}
