package respan.engine.fragility.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sections, capacities and foundations against cases worked by hand. */
class SectionTest {
    /** Four 25 mm bars of 400 MPa, without hardening, 62.5 mm inside the corners of a square of 0.5 m. */
    private static final Section SQUARE = new Section(
            false,
            0.5,
            0.5,
            0,
            0.04,
            30,
            new Section.Bars(4, 0.025, 400, 1, 0.09),
            new Section.Ties(0.01, 0.3, 0.5, 400));

    private static Section round(double wall) {
        return new Section(
                true,
                1.2,
                1.2,
                wall,
                0.044,
                30,
                new Section.Bars(40, 0.025, 400, 1, 0.09),
                new Section.Ties(0.012, 0.1, 0.4, 400));
    }

    /**
     * The cracked elastic section, with n = 200/27.386 = 7.303 and 981.7 mm² a face: 250 c² + 6.303 × 981.7 (c − 62.5) = 7.303
     * × 981.7 (437.5 − c) gives c = 95.01 mm. So φ = 0.002/0.3425 = 0.005840/m, and M = 392.7 × 0.4058 − 32.2 × 0.0308 = 158.4
     * kN m.
     */
    @Test
    void firstYieldIsThatOfTheCrackedElasticSection() {
        MomentCurvature.Point yielding =
                MomentCurvature.of(SQUARE, Direction.TRANSVERSE, 0).firstYield();
        System.out.println("first yield: " + yielding);
        assertThat(yielding.compressedMetres()).isCloseTo(0.09501, withinPercentage(1.5));
        assertThat(yielding.curvaturePerMetre()).isCloseTo(0.005840, withinPercentage(1));
        assertThat(yielding.momentKnm()).isCloseTo(158.4, withinPercentage(1));
    }

    /**
     * Under 2000 kN both faces yield, so a stress block of 0.85 fc carries the load over a = 2/(25.5 × 0.5) = 0.1569 m. M = 2000
     * × (0.25 − 0.0784) + 392.7 × 0.375 = 490.4 kN m. The block is itself an approximation.
     */
    @Test
    void theNominalMomentIsThatOfTheStressBlock() {
        double moment =
                MomentCurvature.of(SQUARE, Direction.TRANSVERSE, 2000).nominal().momentKnm();
        System.out.println("nominal: " + moment);
        assertThat(moment).isCloseTo(490.4, withinPercentage(2));
    }

    /** While all of a section is in compression, M = EI φ, with the concrete's and the steel's own second moments. */
    @ParameterizedTest
    @CsvSource({
        // Round: π 1.2⁴/64, and bars on a radius of 0.5315 m.
        "true, 1.2, 1.2, 0, TRANSVERSE, 0.101788",
        // A box: (3.5 × 6³ − 2.3 × 4.8³)/12, and the other way round.
        "false, 6, 3.5, 0.6, TRANSVERSE, 41.8032",
        "false, 6, 3.5, 0.6, LONGITUDINAL, 16.5707",
        "false, 8.61, 0.8, 0, TRANSVERSE, 42.5518",
        "true, 3, 3, 0.4, TRANSVERSE, 2.82618"
    })
    void anUncrackedSectionHasItsSecondMomentOfArea(
            boolean round, double width, double thickness, double wall, Direction direction, double secondMoment) {
        Section nearlyPlain = new Section(
                round,
                width,
                thickness,
                wall,
                0.04,
                40,
                new Section.Bars(8, 0.006, 400, 1, 0.09),
                new Section.Ties(0.004, 1, 40, 400));
        MomentCurvature.Point first = MomentCurvature.of(nearlyPlain, direction, 2000 * nearlyPlain.area())
                .points()
                .get(0);
        assertThat(first.momentKnm() / first.curvaturePerMetre())
                .isCloseTo(5000e3 * Math.sqrt(40) * secondMoment, withinPercentage(0.5));
    }

    /**
     * The core is 1.1 m, so ρs = 4 × 113.1/(1100 × 100) = 0.004113 and ρcc = 0.02066; ke = 0.96²/0.97934 = 0.9410 and fl =
     * 0.7740 MPa. Then fcc = 30 × (2.254 √1.20486 − 0.0516 − 1.254) = 35.06 MPa and εcu = 0.004 + 1.4 × 0.004113 × 400 ×
     * 0.09/35.06 = 0.009913.
     */
    @Test
    void hoopsConfineTheCoreAsManderSays() {
        Section.Confinement confinement = round(0).confinement();
        assertThat(confinement.pressureMpa()).isCloseTo(0.7740, within(2e-4));
        ManderConcrete core = ManderConcrete.confined(30, confinement.pressureMpa());
        assertThat(core.stress(0.002 * (1 + 5 * (35.06 / 30 - 1)))).isCloseTo(35.06, within(0.01));
        MomentCurvature.Point ultimate =
                MomentCurvature.of(round(0), Direction.TRANSVERSE, 3000).ultimate();
        assertThat(ultimate.curvaturePerMetre() * (ultimate.compressedMetres() - 0.05))
                .isCloseTo(0.009913, withinPercentage(0.2));
    }

    /** A core of 0.41 m with two legs each way: ρ = 0.001277; ke = (1 − 4 × 0.385²/(6 × 0.41²)) (1 − 0.29/0.82)²/0.98832 = 0.17422. */
    @Test
    void rectangularTiesConfineLess() {
        assertThat(SQUARE.confinement().pressureMpa()).isCloseTo(0.17422 * 0.001277 * 400, withinPercentage(0.1));
    }

    /**
     * With 1.5 m of shear span, Ac = 0.5 × 0.4375: the concrete gives 0.16 × 0.7854 × 0.52 × √30 × 0.21875 = 78.3 kN and the
     * ties 2 × 78.54/300 × 375 × 0.4 = 78.5 kN. At a ductility of 6 or more a quarter of both is gone.
     */
    @Test
    void shearStrengthFallsWithDuctility() {
        PierCapacity capacity = new PierCapacity(new Pier(SQUARE, 1.5, 1, 0), Direction.TRANSVERSE, 500);
        double byAxialLoad = (0.5 - capacity.bending().firstYield().compressedMetres()) / 3 * 509.4;
        assertThat(capacity.shearStrengthKn(0.5)).isCloseTo(byAxialLoad + 156.8, within(0.2));
        assertThat(capacity.shearStrengthKn(9)).isCloseTo(byAxialLoad + 0.75 * 156.8, within(0.2));
        double curvature = capacity.bending().yieldCurvature();
        assertThat(capacity.yieldRotation()).isCloseTo(curvature * (0.5 + 0.22822) + 0.0021, within(1e-6));
    }

    /** Roughly, yield takes 3.1, 2.0 and 0.5 MN, and the shear strength is 2.7, 2.3 (falling to 1.9) and 1.2 MN. */
    @ParameterizedTest
    @CsvSource({"1.5, SHEAR", "2.3, FLEXURE_SHEAR", "9, FLEXURE"})
    void theShorterAPierTheSoonerItShears(double height, PierAnalysis.Failure failure) {
        assertThat(new PierAnalysis(new Pier(round(0), height, 1, 0), Direction.TRANSVERSE, 3000, 0.05)
                        .oscillator()
                        .failure())
                .isEqualTo(failure);
    }

    @Test
    void aCrushingLoadIsRefused() {
        assertThatThrownBy(() -> MomentCurvature.of(SQUARE, Direction.TRANSVERSE, 20_000))
                .hasMessageContaining("axial load");
    }

    @Test
    void aPileIsAsFlexibleAsTheClassicalSolutions() {
        // Matlock and Reese's long pile, with T = 2 m and the load 2 m up: (2.435 + 2 × 1.623 + 1.749) T³/EI.
        assertThat(1 / new Foundation(30, 1, 32e4, 1e4, 10, 30, 0.1).stiffness(2, 0))
                .isCloseTo(7.43 * 8 / 32e4, withinPercentage(0.5));
        // A rigid one, scoured to 4 m with the load 2 m above that: (18 + 48 e/L + 36 e²/L²)/(nh L²).
        Foundation rigid = new Foundation(6, 1, 1e11, 1e4, 10, 30, 0.1);
        assertThat(1 / rigid.stiffness(0, 2)).isCloseTo(51 / 16e4, withinPercentage(0.1));
        // Broms: 10 × 1 × 3 × 4³/(2 × 6).
        assertThat(rigid.strength(0, 2)).isCloseTo(160, within(1e-9));
    }
}
