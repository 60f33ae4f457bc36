package respan.engine.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import respan.engine.statistics.Normal;
import respan.model.event.Intensity;
import respan.model.region.Inventory;
import respan.model.risk.HazardCurve;
import respan.model.risk.LifetimeRisk;

class HazardIntegralTest {
    /** Slight damage at a median of 0.4 g with a beta of 0.5, and collapse at 1.2 g with 0.6. */
    private static final Inventory BRIDGE =
            SmallRegions.of(List.of("A two-states o d"), "o d 1").inventory();

    /** A hazard of rate (pga / atReference)^-slope / 475. */
    private static HazardCurve powerLaw(String statistic, double atReference, double slope) {
        List<HazardCurve.Point> points = IntStream.of(30, 50, 72, 101, 140, 201, 475, 975, 2475)
                .mapToObj(years -> new HazardCurve.Point(atReference * Math.pow(years / 475.0, 1 / slope), 1.0 / years))
                .toList();
        return new HazardCurve("A", 0, 0, statistic, Intensity.PGA, points);
    }

    /** Cornell et al. (2002): the hazard at the median, times exp(k² β² / 2). */
    private static double rate(double atReference, double slope, double median, double beta) {
        return Math.pow(median / atReference, -slope) / 475 * Math.exp(slope * slope * beta * beta / 2);
    }

    private static Map<String, LifetimeRisk.Figures> risk(double ageingPercent, HazardCurve... curves) {
        return HazardIntegral.of(BRIDGE, List.of(curves), 1, ageingPercent)
                .bridges()
                .get(0)
                .figures();
    }

    private static void assertChance(double found, double expected) {
        assertThat(found).isCloseTo(expected, withinPercentage(0.3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2.5, 4})
    void aPowerLawHazardGivesTheClosedForm(double slope) {
        Map<String, LifetimeRisk.Figures> risk =
                risk(0, powerLaw("p16", 0.2, slope), powerLaw("p50", 0.25, slope), powerLaw("p84", 0.3, slope));
        Map.of("p16", 0.2, "p50", 0.25, "p84", 0.3).forEach((statistic, level) -> {
            for (int years : new int[] {1, 50, 100}) {
                LifetimeRisk.Chances chances = risk.get(statistic).within().get(years);
                assertChance(chances.damage(), -Math.expm1(-years * rate(level, slope, 0.4, 0.5)));
                assertChance(chances.collapse(), -Math.expm1(-years * rate(level, slope, 1.2, 0.6)));
            }
            assertChance(risk.get(statistic).given().get(475).collapse(), Normal.cdf(Math.log(level / 1.2) / 0.6));
        });
    }

    @Test
    void ageingRaisesAPowerLawsRateExponentially() {
        double growth = -2.5 * Math.log(0.99);
        assertChance(
                risk(1, powerLaw("mean", 0.25, 2.5))
                        .get("mean")
                        .within()
                        .get(100)
                        .collapse(),
                -Math.expm1(-rate(0.25, 2.5, 1.2, 0.6) * Math.expm1(100 * growth) / growth));
    }
}
