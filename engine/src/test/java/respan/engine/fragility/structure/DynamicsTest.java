package respan.engine.fragility.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import respan.engine.fragility.Workload;
import respan.engine.fragility.motion.Accelerogram;
import respan.engine.fragility.motion.ArtificialRecord;
import respan.engine.fragility.motion.CodeSpectrum;
import respan.engine.fragility.motion.Motion;
import respan.engine.fragility.motion.ResponseSpectrum;
import respan.model.damage.DamageState;

class DynamicsTest {
    private static final double GRAVITY = 9.80665;
    private static final Workload WORK = new Workload(1, 2, (unit, done, total) -> {});
    private static final CodeSpectrum SPECTRUM = CodeSpectrum.eurocode(1, CodeSpectrum.GroundType.C);
    private static final Accelerogram ONE = ArtificialRecord.matching(SPECTRUM, "one", new SplittableRandom(1));
    private static final Accelerogram OTHER = ArtificialRecord.matching(SPECTRUM, "other", new SplittableRandom(2));
    private static final Accelerogram STILL = new Accelerogram("still", 0.01, new double[10]);
    private static final Pier PIER = new Pier(
            new Section(
                    true,
                    1.5,
                    1.5,
                    0,
                    0.04,
                    30,
                    new Section.Bars(30, 0.028, 430, 1.25, 0.09),
                    new Section.Ties(0.014, 0.12, 1.5, 430)),
            7,
            1,
            300);

    private static Structure bridge(
            int spans,
            boolean continuous,
            Structure.BearingType bearings,
            Structure.Restraint keys,
            Foundation foundation) {
        return new Structure(
                new Structure.Deck(
                        Collections.nCopies(spans, 25.0), Collections.nCopies(spans, 3000.0), continuous, 6e8, 0.05),
                Collections.nCopies(spans - 1, PIER),
                new Structure.Bearings(bearings, 25_000, 0.3, null, 0, List.of(0.03, 0.1, 0.15), 0.4, 0.4),
                keys,
                new Structure.Abutment(600, 50_000, 1500, List.of(0.008, 0.025, 0.2), 150_000, 5000, 0.2),
                foundation,
                0.05);
    }

    private static List<Demand> shake(Structure structure, Structure.Prior prior, Motion motion, double stepShare) {
        LumpedMassModel assembly = new BridgeAnalysis(structure)
                .assembly(prior, structure.bearings().type());
        return assembly.shake(motion, stepShare * assembly.system().stepSeconds(motion));
    }

    private static double worst(List<Demand> demands, Demand.Part part) {
        return demands.stream()
                .filter(demand -> demand.part() == part)
                .mapToDouble(Demand::worstModeRatio)
                .max()
                .orElseThrow();
    }

    private static PierAnalysis.Oscillator oscillator(double period, double strengthInG) {
        return new PierAnalysis.Oscillator(
                PierAnalysis.Failure.FLEXURE,
                1000,
                1000 * strengthInG,
                1e9,
                strengthInG * GRAVITY * Math.pow(period / (2 * Math.PI), 2),
                0,
                6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 1, 3})
    void anElasticPierFollowsTheExactSpectrum(double period) {
        PierAnalysis.Run run = PierAnalysis.shake(oscillator(period, 10), 0.05, ONE, ONE.peak());
        assertThat(10 * run.ductility())
                .isCloseTo(ResponseSpectrum.at(ONE, period, 0.05), withinPercentage(period < 0.1 ? 3 : 0.5));
        assertThat(run.energyDuctility()).isCloseTo(0, within(1e-9));
    }

    /** A sudden steady load of 0.75 of the strength: work gives μ = 1/(2 × 0.25) = 2, and Fy Δy is lost, which is twice ½ Fy Δy. */
    @Test
    void parkAngMatchesAHandCalculation() {
        // The load is taken off slowly, so that it causes no second excursion.
        double[] load = IntStream.range(0, 4000)
                .mapToDouble(i -> Math.min(1, (3999 - i) / 3000.0))
                .toArray();
        PierAnalysis.Run run = PierAnalysis.shake(oscillator(0.5, 0.4), 0, new Accelerogram("step", 0.002, load), 0.3);
        assertThat(run.ductility()).isCloseTo(2, within(0.002));
        assertThat(run.energyDuctility()).isCloseTo(2, within(0.005));
        assertThat(run.damageIndex()).isCloseTo((2 + 0.15 * 2) / 6, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"0.14, NONE", "0.141, SLIGHT", "0.4, SLIGHT", "0.5, MODERATE", "0.99, EXTENSIVE", "1.01, COMPLETE"})
    void ranksFollowThePapersTable(double index, DamageState rank) {
        assertThat(new PierAnalysis.Run(1, "", 0, 0, index).rank()).isEqualTo(rank);
    }

    /**
     * A deck on a sliding bearing on a yielding pier, pounding a stop. Every energy is worked out here from the displacements
     * and the springs' own laws: the largest imbalance, over the energy put in.
     */
    private static double imbalance(double step) {
        double[] tonnes = {50, 300};
        double[] stiffnesses = {20_000, 30_000, 200_000};
        double[] strengths = {700, 600, 2000};
        SpringSystem system = new SpringSystem();
        int[] masses = {
            system.mass(Direction.LONGITUDINAL, tonnes[0] * GRAVITY),
            system.mass(Direction.LONGITUDINAL, tonnes[1] * GRAVITY)
        };
        List<SpringSystem.Link> links = List.of(
                system.link(SpringSystem.GROUND, masses[0], new Spring.Bilinear(stiffnesses[0], strengths[0], 0)),
                system.link(masses[0], masses[1], new Spring.Bilinear(stiffnesses[1], strengths[1], 0)),
                system.link(SpringSystem.GROUND, masses[1], new Spring.Gap(stiffnesses[2], 0.03, strengths[2], 9)));
        List<double[]> history = new ArrayList<>();
        double[] slips = {0, 0, 0.03};
        double[] spent = new double[3];
        system.shake(new Motion(ONE, STILL, 0.6), 0.05, step, () -> {
            double inSprings = 0;
            for (int i = 0; i < 3; i++) {
                double force = links.get(i).force();
                double slip = i == 2 && force == 0 ? slips[i] : links.get(i).deformation() - force / stiffnesses[i];
                spent[i] += strengths[i] * Math.abs(slip - slips[i]);
                slips[i] = slip;
                inSprings += spent[i] + force * force / (2 * stiffnesses[i]);
            }
            history.add(new double[] {system.displacement(masses[0]), system.displacement(masses[1]), inSprings});
        });
        assertThat(Arrays.stream(spent).min().orElseThrow()).isPositive();
        double drag = 2 * 0.05 * 2 * Math.PI / system.periodSeconds(Direction.LONGITUDINAL);
        double input = 0;
        double damped = 0;
        double worst = 0;
        for (int tick = 1; tick + 1 < history.size(); tick++) {
            double kinetic = 0;
            double gain = 0;
            double loss = 0;
            for (int i = 0; i < 2; i++) {
                double velocity = (history.get(tick + 1)[i] - history.get(tick - 1)[i]) / (2 * step);
                kinetic += tonnes[i] * velocity * velocity / 2;
                gain -= tonnes[i] * 0.6 * GRAVITY * ONE.at(tick * step) * velocity * step;
                loss += drag * tonnes[i] * velocity * velocity * step;
            }
            worst = Math.max(worst, Math.abs(input + gain / 2 - damped - loss / 2 - kinetic - history.get(tick)[2]));
            input += gain;
            damped += loss;
        }
        return worst / input;
    }

    @Test
    void energyBalancesAndBetterAsTheStepHalves() {
        double[] errors = DoubleStream.of(0.005, 0.0025, 0.00125)
                .map(DynamicsTest::imbalance)
                .toArray();
        System.out.println("energy imbalance: " + Arrays.toString(errors));
        assertThat(errors[0]).isLessThan(0.002);
        assertThat(errors[1]).isLessThan(errors[0] / 2);
        assertThat(errors[2]).isLessThan(errors[1] / 2);
    }

    private static double peakMetres(double pga, double step) {
        SpringSystem system = new SpringSystem();
        int mass = system.mass(Direction.LONGITUDINAL, 1000);
        system.link(SpringSystem.GROUND, mass, new Spring.Bilinear(16_000, 300, 0.05));
        double[] peak = {0};
        system.shake(
                new Motion(ONE, STILL, pga),
                0.05,
                step,
                () -> peak[0] = Math.max(peak[0], Math.abs(system.displacement(mass))));
        return peak[0];
    }

    @Test
    void aYieldingPierConvergesAsTheStepHalves() {
        // One peak can be right by luck, so the error is the mean over ten levels.
        double[] limits = IntStream.range(0, 10)
                .mapToDouble(level -> peakMetres(0.2 + 0.1 * level, 0.01 / 64))
                .toArray();
        double[] errors = DoubleStream.of(0.01, 0.005, 0.0025)
                .map(step -> IntStream.range(0, 10)
                        .mapToDouble(level -> Math.abs(peakMetres(0.2 + 0.1 * level, step) / limits[level] - 1))
                        .average()
                        .orElseThrow())
                .toArray();
        System.out.println("pier's error: " + Arrays.toString(errors));
        assertThat(errors[0]).isLessThan(0.01);
        assertThat(errors[1]).isLessThan(errors[0] / 2);
        assertThat(errors[2]).isLessThan(errors[1] / 2);
    }

    @ParameterizedTest
    @CsvSource({"false, FRICTION", "true, FRICTION", "false, FIXED"})
    void aBridgesDemandsHardlyMoveAsTheStepHalves(boolean continuous, Structure.BearingType bearings) {
        Structure structure = bridge(3, continuous, bearings, new Structure.Restraint(0.02, 800, 0.03), null);
        Motion motion = new Motion(ONE, OTHER, 0.4);
        List<Demand> usual = shake(structure, Structure.Prior.INTACT, motion, 1);
        List<Demand> finer = shake(structure, Structure.Prior.INTACT, motion, 0.5);
        double change = Stream.of(Demand.Part.PIER, Demand.Part.BEARING, Demand.Part.ABUTMENT_PILES)
                .mapToDouble(part -> Math.abs(worst(usual, part) / worst(finer, part) - 1))
                .max()
                .orElseThrow();
        System.out.println("bridge's change: " + change);
        assertThat(change).isLessThan(0.02);
    }

    /** Half the span, 153 t, on a pad of 25 MN/m and an abutment of 61 t and 50 MN/m: ω² = 103.9/s², from the quadratic. */
    @Test
    void aSingleSpanHasThePeriodOfTwoMassesInARow() {
        BridgeAnalysis span = new BridgeAnalysis(bridge(1, false, Structure.BearingType.FRICTION, null, null));
        assertThat(span.periodSeconds(Direction.TRANSVERSE, Structure.Prior.INTACT))
                .isCloseTo(2 * Math.PI / Math.sqrt(103.9), withinPercentage(1));
    }

    /** With fixed bearings and no continuity, a pier sways alone under its share of the deck. */
    @Test
    void aPierInABridgeIsTheOscillatorThatItWouldBeAlone() {
        PierCapacity capacity = new PierCapacity(PIER, Direction.TRANSVERSE, 3000);
        double yieldMetres = capacity.yieldRotation() * 7;
        PierAnalysis.Oscillator alone = new PierAnalysis.Oscillator(
                PierAnalysis.Failure.FLEXURE,
                3000 + 300 + 154.6,
                capacity.yieldForceKn(),
                0,
                yieldMetres,
                capacity.hardening(capacity.yieldRotation()),
                1);
        Structure structure = bridge(2, false, Structure.BearingType.FIXED, null, null);
        double damping = 0.05
                * alone.periodSeconds()
                / new BridgeAnalysis(structure).periodSeconds(Direction.TRANSVERSE, Structure.Prior.INTACT);
        double ductility =
                PierAnalysis.shake(alone, damping, ONE, 0.5 * ONE.peak()).ductility();
        assertThat(ductility).isGreaterThan(1.5);
        assertThat(shake(structure, Structure.Prior.INTACT, new Motion(STILL, ONE, 0.5), 1)
                        .get(0)
                        .ratios()[0])
                .isCloseTo(ductility, withinPercentage(2));
    }

    /**
     * A slow push of 0.1 g both ways, on pads that stick. Sideways a pad takes 150 kN and moves 6 mm, and the piles 210 kN and 4.2 mm.
     * Lengthwise the backfill stiffens one end, whose pad takes 180 of the 300 kN and moves 7.2 mm.
     */
    @Test
    void movementsInTheTwoDirectionsAreEnveloped() {
        Accelerogram push = new Accelerogram(
                "push",
                0.1,
                IntStream.rangeClosed(0, 600)
                        .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / 600), 2))
                        .toArray());
        List<Demand> demands = shake(
                bridge(1, false, Structure.BearingType.FRICTION, null, null),
                Structure.Prior.INTACT,
                new Motion(push, push, 0.1),
                1);
        assertThat(worst(demands, Demand.Part.BEARING) * 0.4).isCloseTo(0.0072, withinPercentage(1));
        assertThat(demands.get(0).worstModeRatio() * 0.2).isCloseTo(0.0042, withinPercentage(1));
    }

    @Test
    void floodDamageActsAsThePaperDescribes() {
        Structure structure = bridge(
                3,
                false,
                Structure.BearingType.FRICTION,
                new Structure.Restraint(0.02, 3000, 0.03),
                new Foundation(8, 3.5, 4e7, 1e5, 10, 35, 0.1));
        Motion sideways = new Motion(STILL, ONE, 0.5);
        List<Demand> intact = shake(structure, Structure.Prior.INTACT, sideways, 1);
        List<Demand> scoured = shake(structure, new Structure.Prior(4.35, false), sideways, 1);
        assertThat(worst(scoured, Demand.Part.PIER)).isLessThan(worst(intact, Demand.Part.PIER) / 2);
        assertThat(worst(scoured, Demand.Part.FOUNDATION)).isGreaterThan(2 * worst(intact, Demand.Part.FOUNDATION));
        assertThat(worst(shake(structure, new Structure.Prior(0, true), sideways, 1), Demand.Part.BEARING))
                .isGreaterThan(1.5 * worst(intact, Demand.Part.BEARING));
    }

    @Test
    void aShearKeyYieldsAndThenBreaksForGood() {
        Spring key = new Structure.Restraint(0.02, 900, 0.03).spring(0.02);
        assertThat(DoubleStream.of(0.01, 0.025, 0.04, 0.035, 0.051, 0.04)
                        .map(key::force)
                        .toArray())
                .containsExactly(new double[] {0, 450, 900, 450, 0, 0}, within(1e-6));
    }

    private static BridgeAnalysis.Run run(double pier, double bearing) {
        return new BridgeAnalysis.Run(
                "",
                List.of(
                        new Demand(Demand.Part.PIER, 1, new double[] {4 * pier, 0, 0, pier}, 0),
                        new Demand(Demand.Part.BEARING, 1, new double[] {0, 0, bearing, bearing}, 0)));
    }

    /** ln Y is −0.6 or 0.2, so μ = −0.2 and σ² = 0.4² + 0.3²: Φ(−0.4) = 0.3446. For damage, Φ((ln 4 − 0.2)/0.5) = 0.9912. */
    @Test
    void aLimitStatesChanceIsPhiOfMuOverSigma() {
        List<BridgeAnalysis.Run> runs = IntStream.range(0, 200)
                .mapToObj(i -> run(Math.exp(i % 2 == 0 ? -0.6 : 0.2), 0.001))
                .toList();
        List<BridgeAnalysis.Stripe> stripes = List.of(new BridgeAnalysis.Stripe(0.3, runs));
        CapacitySpread spread = new CapacitySpread(0.3, 0.2, 0.2);
        assertThat(LimitState.COLLAPSE.observe(stripes, spread, WORK).get(0).share())
                .isCloseTo(0.3446, within(0.004));
        assertThat(LimitState.DAMAGE.observe(stripes, spread, WORK).get(0).share())
                .isCloseTo(0.9912, within(0.001));
        assertThat(LimitState.COLLAPSE.ratios(run(0.2, 0.7)).overall()).isEqualTo(0.7);
    }

    /** Demands of ±0.3 in step have a variance of 0.18, whatever the level; with capacities of 0.3 that is 0.18/0.27. */
    @Test
    void correlationIsAtAGivenIntensityAndCountsTheCapacities() {
        List<BridgeAnalysis.Stripe> stripes = DoubleStream.of(0.1, 1)
                .mapToObj(pga -> new BridgeAnalysis.Stripe(
                        pga,
                        DoubleStream.of(-0.3, 0.3)
                                .mapToObj(log -> run(pga * Math.exp(log), pga * Math.exp(log)))
                                .toList()))
                .toList();
        assertThat(new ComponentStatistics(stripes, new CapacitySpread(0.3, 0.2, 0.3)).correlation()[0][1])
                .isCloseTo(2.0 / 3, within(1e-9));
    }
}
