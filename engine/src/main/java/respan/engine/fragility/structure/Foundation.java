package respan.engine.fragility.structure;

import org.apache.commons.numbers.gamma.Gamma;

/**
 * The piles under one column as an equivalent elastic beam on Winkler springs in sand (Gehl and D'Ayala, section 4.1).
 * Scour takes away the upper springs, and the rest count their depth from the new bed.
 *
 * @param widthMetres the width of soil that the piles bear on together
 * @param soilModulus the rise of the springs' stiffness with depth, in kN/m³ for the whole group
 * @param soilWeight submerged, in kN/m³
 * @param limitMetres it has failed once its shift and tilt move the pier's top this far
 */
public record Foundation(
        double depthMetres,
        double widthMetres,
        double bendingStiffnessKnm2,
        double soilModulus,
        double soilWeight,
        double frictionDegrees,
        double limitMetres) {
    /** A pile longer than this many characteristic lengths acts as an infinitely long one. */
    private static final double LONG_PILE = 6;

    private static final int SERIES_TERMS = 20;

    /** The lateral stiffness in kN/m, for a force and its displacement at this height above the unscoured bed. */
    double stiffness(double heightMetres, double scourMetres) {
        double unit = Math.pow(bendingStiffnessKnm2 / soilModulus, 0.2);
        double tip = Math.min(LONG_PILE, (depthMetres - scourMetres) / unit);
        double arm = (heightMetres + scourMetres) / unit;
        // The head's moment and shear are known; its shift and tilt must leave the tip with neither.
        double tipMoment = arm * solution(2, 2, tip) + solution(3, 2, tip);
        double tipShear = arm * solution(2, 3, tip) + solution(3, 3, tip);
        double determinant = solution(0, 2, tip) * solution(1, 3, tip) - solution(1, 2, tip) * solution(0, 3, tip);
        double shift = (tipShear * solution(1, 2, tip) - tipMoment * solution(1, 3, tip)) / determinant;
        double tilt = (tipMoment * solution(0, 3, tip) - tipShear * solution(0, 2, tip)) / determinant;
        double exposedBending = (Math.pow(arm, 3) - Math.pow(heightMetres / unit, 3)) / 3;
        return bendingStiffnessKnm2 / Math.pow(unit, 3) / (shift - tilt * arm + exposedBending);
    }

    /**
     * The lateral strength in kN of Broms's short pile, which turns about its tip against three times the passive
     * pressure.
     */
    double strength(double heightMetres, double scourMetres) {
        double passive = Math.pow(Math.tan(Math.toRadians(45 + frictionDegrees / 2)), 2);
        return soilWeight
                * widthMetres
                * passive
                * Math.pow(depthMetres - scourMetres, 3)
                / (2 * (heightMetres + depthMetres));
    }

    /** A derivative of the power series of y'''' + z y = 0 that starts as z^start / start!. */
    private static double solution(int start, int derivative, double z) {
        double sum = 0;
        double coefficient = 1;
        for (int power = start; power < start + 5 * SERIES_TERMS; power += 5) {
            if (power >= derivative) {
                sum += coefficient * Math.pow(z, power - derivative) / Gamma.value(power - derivative + 1);
            }
            coefficient *= -(power + 1);
        }
        return sum;
    }
}
