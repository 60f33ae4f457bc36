package respan.engine.damage;

import java.util.List;
import respan.model.damage.Component;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;
import respan.model.damage.FragilityModel;

/** Adjusts a Hazus class's medians for one bridge (FEMA, Hazus Earthquake Model Technical Manual, section 7.1). */
final class HazusMedians {
    /** The National Bridge Inventory codes a varying skew as 99. */
    private static final double VARYING_SKEW_DEGREES = 45;

    private HazusMedians() {}

    /**
     * Applies the factors Kskew, K3D and Kshape. {@code spectralRatio} is the median SA(1.0) over the median SA(0.3).
     */
    static Component adjust(
            Component curves,
            FragilityModel.HazusModifiers modifiers,
            double spectralRatio,
            DamageExplanation explanation) {
        double skew = explanation.given("skew", explanation.bridge.skewDegrees(), 0);
        double structure =
                explanation.use("Kskew", Math.sqrt(Math.cos(Math.toRadians(skew >= 90 ? VARYING_SKEW_DEGREES : skew))))
                        * explanation.use("K3D", arching(modifiers, explanation));
        double shape = explanation.use("Kshape", modifiers.shape() ? Math.min(1, 2.5 * spectralRatio) : 1);
        FailureMode[] modes = curves.modes().toArray(FailureMode[]::new);
        double least = Double.POSITIVE_INFINITY;
        for (int i = modes.length - 1; i >= 0; i--) {
            least = Math.min(
                    least,
                    modes[i].threshold() + Math.log(modes[i].damage() == DamageState.SLIGHT ? shape : structure));
            modes[i] = modes[i].withCurve(least, modes[i].beta());
        }
        return new Component(curves.name(), curves.correlation(), null, List.of(modes));
    }

    private static double arching(FragilityModel.HazusModifiers modifiers, DamageExplanation explanation) {
        Integer spans = explanation.bridge.spans();
        if (spans == null) {
            explanation.assume("No spans are given; no strength from three-dimensional arching is assumed (K3D = 1)");
            return 1;
        }
        explanation.use("spans", spans);
        return spans <= modifiers.archingOffset() ? 1 : 1 + modifiers.arching() / (spans - modifiers.archingOffset());
    }
}
