package respan.engine.fragility.structure;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import respan.engine.fragility.Observation;
import respan.engine.fragility.Workload;
import respan.engine.fragility.motion.Accelerogram;
import respan.engine.fragility.motion.Motion;
import respan.model.Labelled;
import respan.model.damage.DamageState;

/** A pier as a bilinear oscillator, with its damage by the Park–Ang index (Kibboua et al.). */
public final class PierAnalysis {
    /** The indices above which damage is slight, moderate, extensive and complete (the paper's Table 1). */
    private static final double[] RANK_INDICES = {0.14, 0.40, 0.60, 1.00};

    private static final double CYCLIC_FACTOR = 0.15;

    /** The shear modulus of concrete over its Young's modulus, times the share of a section that carries shear. */
    private static final double SHEAR_RIGIDITY = 0.4 * 5 / 6;

    public enum Failure implements Labelled {
        FLEXURE,
        /** The pier yields, and then its falling shear strength ends its ductility early. */
        FLEXURE_SHEAR,
        SHEAR
    }

    /** The pier as one mass on one spring. Its hardening is the stiffness after yield over that before. */
    public record Oscillator(
            Failure failure,
            double weightKn,
            double yieldForceKn,
            double shearStrengthKn,
            double yieldMetres,
            double hardening,
            double ultimateDuctility) {
        public double periodSeconds() {
            return 2 * Math.PI * Math.sqrt(weightKn / Accelerogram.GRAVITY * yieldMetres / yieldForceKn);
        }
    }

    /** One analysis. Its energy ductility is the hysteretic energy over the elastic energy at yield. */
    public record Run(double pga, String record, double ductility, double energyDuctility, double damageIndex) {
        public DamageState rank() {
            return DamageState.values()[
                    (int) Arrays.stream(RANK_INDICES)
                            .filter(index -> damageIndex > index)
                            .count()];
        }
    }

    private final MomentCurvature bending;
    private final Oscillator oscillator;
    private final double damping;

    public PierAnalysis(Pier pier, Direction direction, double deckWeightKn, double damping) {
        this.damping = damping;
        PierCapacity capacity = new PierCapacity(pier, direction, deckWeightKn);
        bending = capacity.bending();
        oscillator = idealise(pier, capacity, deckWeightKn + pier.topWeightKn());
    }

    /** As in the paper, shear adds to the displacement only where it governs. */
    private static Oscillator idealise(Pier pier, PierCapacity capacity, double weightKn) {
        double force = capacity.yieldForceKn();
        double strength = capacity.shearStrengthKn(1);
        double rotation = capacity.flexuralYieldRotation();
        if (strength < force) {
            double shearStrain = strength
                    / (1000
                            * SHEAR_RIGIDITY
                            * ManderConcrete.modulus(pier.section().concreteMpa())
                            * pier.columns()
                            * pier.section().area());
            return new Oscillator(
                    Failure.SHEAR,
                    weightKn,
                    strength,
                    strength,
                    (rotation * strength / force + shearStrain) * pier.heightMetres(),
                    0,
                    1);
        }
        double hardening = capacity.hardening(rotation);
        double ductility = 1 + capacity.plasticRotation(capacity.bending().ultimate()) / rotation;
        UnivariateFunction reserve =
                reached -> capacity.shearStrengthKn(reached) - force * (1 + hardening * (reached - 1));
        boolean sheared = reserve.value(ductility) < 0;
        return new Oscillator(
                sheared ? Failure.FLEXURE_SHEAR : Failure.FLEXURE,
                weightKn,
                force,
                strength,
                rotation * pier.heightMetres(),
                hardening,
                sheared ? new BrentSolver().solve(200, reserve, 1, ductility) : ductility);
    }

    public MomentCurvature bending() {
        return bending;
    }

    public Oscillator oscillator() {
        return oscillator;
    }

    /** Every record scaled to every PGA, in g. */
    public List<Run> run(List<Accelerogram> records, List<Double> levels, Workload workload) {
        return workload.map(
                "analyses",
                levels.size() * records.size(),
                index -> shake(
                        oscillator, damping, records.get(index % records.size()), levels.get(index / records.size())));
    }

    /** How many runs at each level reached a rank or a worse one. */
    public static List<Observation> observe(List<Run> runs, DamageState rank) {
        return runs.stream()
                .collect(Collectors.groupingBy(Run::pga, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(level ->
                        new Observation(level.getKey(), level.getValue().size(), (double) level.getValue().stream()
                                .filter(run -> run.rank().compareTo(rank) >= 0)
                                .count()))
                .toList();
    }

    static Run shake(Oscillator oscillator, double damping, Accelerogram record, double pga) {
        double stiffness = oscillator.yieldForceKn() / oscillator.yieldMetres();
        SpringSystem system = new SpringSystem();
        SpringRecorder recorder = new SpringRecorder(system.link(
                SpringSystem.GROUND,
                system.mass(Direction.LONGITUDINAL, oscillator.weightKn()),
                new Spring.Bilinear(stiffness, oscillator.yieldForceKn(), oscillator.hardening())));
        Motion motion = new Motion(record, record, pga / record.peak());
        system.shake(motion, damping, system.stepSeconds(motion), recorder);
        double hysteretic = Math.max(0, recorder.work - recorder.force * recorder.force / (2 * stiffness));
        double ductility = recorder.peakMetres / oscillator.yieldMetres();
        double energyDuctility = hysteretic / (oscillator.yieldForceKn() * oscillator.yieldMetres() / 2);
        return new Run(
                pga,
                record.name(),
                ductility,
                energyDuctility,
                (ductility + CYCLIC_FACTOR * energyDuctility) / oscillator.ultimateDuctility());
    }

    /** The peak of a spring's deformation, and the work done on it. */
    private static final class SpringRecorder implements Runnable {
        private final SpringSystem.Link spring;
        private double metres;
        private double force;
        private double work;
        private double peakMetres;

        SpringRecorder(SpringSystem.Link spring) {
            this.spring = spring;
        }

        @Override
        public void run() {
            work += (force + spring.force()) / 2 * (spring.deformation() - metres);
            metres = spring.deformation();
            force = spring.force();
            peakMetres = Math.max(peakMetres, Math.abs(metres));
        }
    }
}
