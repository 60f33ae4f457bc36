package respan.engine.fragility.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import respan.engine.fragility.motion.Accelerogram;
import respan.engine.fragility.motion.Motion;
import respan.engine.statistics.Cholesky;

/**
 * Masses joined by hysteretic springs and shaken at the base, in kN, tonnes, metres and seconds. Time is integrated by
 * explicit central differences, which need no iteration, so impact, sliding and breaking cannot fail to converge. An
 * instance serves one analysis.
 */
final class SpringSystem {
    static final int GROUND = 0;

    /** The step in radians of the fastest vibration that the system could have. The method is stable up to 2. */
    private static final double FASTEST_RADIANS_A_STEP = 0.5;

    private static final int STEPS_A_PERIOD = 60;
    private static final double FREE_VIBRATION_SECONDS = 2;

    /** A spring whose deformation is a weighted sum of displacements. */
    static final class Link {
        private final Spring spring;
        private final int[] masses;
        private final double[] weights;
        private double deformation;
        private double force;

        private Link(Spring spring, int[] masses, double[] weights) {
            this.spring = spring;
            this.masses = masses;
            this.weights = weights;
        }

        double deformation() {
            return deformation;
        }

        double force() {
            return force;
        }
    }

    private record Mass(Direction direction, double tonnes) {}

    private final List<Mass> masses = new ArrayList<>(List.of(new Mass(Direction.LONGITUDINAL, 0)));
    private final List<Link> links = new ArrayList<>();
    private double[] displacements = new double[0];

    /** A mass that moves in one direction. */
    int mass(Direction direction, double weightKn) {
        masses.add(new Mass(direction, weightKn / Accelerogram.GRAVITY));
        return masses.size() - 1;
    }

    /** Deformed by the displacement of the second mass less that of the first. */
    Link link(int from, int to, Spring spring) {
        return link(new int[] {from, to}, new double[] {-1, 1}, spring);
    }

    Link link(int[] joined, double[] weights, Spring spring) {
        Link link = new Link(spring, joined, weights);
        links.add(link);
        return link;
    }

    /** Relative to the ground. */
    double displacement(int mass) {
        return displacements[mass];
    }

    /** The fundamental period with every gap open, by Rayleigh's quotient on the shape under a uniform acceleration. */
    double periodSeconds(Direction direction) {
        int size = masses.size();
        double[][] stiffness = new double[size][size];
        for (Link link : links) {
            for (int i = 0; i < link.masses.length && link.spring instanceof Spring.Bilinear; i++) {
                for (int j = 0; j < link.masses.length; j++) {
                    if (link.masses[i] != GROUND && link.masses[j] != GROUND) {
                        stiffness[link.masses[i]][link.masses[j]] +=
                                link.spring.stiffness * link.weights[i] * link.weights[j];
                    }
                }
            }
        }
        stiffness[GROUND][GROUND] = 1;
        double[] loads = masses.stream()
                .mapToDouble(mass -> mass.direction() == direction ? mass.tonnes() : 0)
                .toArray();
        double[] shape = loads.clone();
        Cholesky.factor(stiffness, size);
        Cholesky.solve(stiffness, shape, size);
        Cholesky.solveTransposed(stiffness, shape, size);
        double work =
                IntStream.range(0, size).mapToDouble(i -> loads[i] * shape[i]).sum();
        double inertia = IntStream.range(0, size)
                .mapToDouble(i -> loads[i] * shape[i] * shape[i])
                .sum();
        return work > 0 ? 2 * Math.PI * Math.sqrt(inertia / work) : Double.POSITIVE_INFINITY;
    }

    /**
     * A stable time step that divides the records' step evenly. Gershgorin's circles bound the highest frequency, with
     * every gap closed.
     */
    double stepSeconds(Motion motion) {
        double[] rowSums = new double[masses.size()];
        for (Link link : links) {
            double reach = IntStream.range(0, link.masses.length)
                    .filter(i -> link.masses[i] != GROUND)
                    .mapToDouble(i -> Math.abs(link.weights[i]))
                    .sum();
            for (int i = 0; i < link.masses.length; i++) {
                rowSums[link.masses[i]] += link.spring.stiffness * Math.abs(link.weights[i]) * reach;
            }
        }
        double fastest = IntStream.range(1, masses.size())
                .mapToDouble(i -> Math.sqrt(rowSums[i] / masses.get(i).tonnes()))
                .max()
                .orElseThrow();
        double longest = Math.min(
                FASTEST_RADIANS_A_STEP / fastest,
                Math.min(periodSeconds(Direction.LONGITUDINAL), periodSeconds(Direction.TRANSVERSE)) / STEPS_A_PERIOD);
        double recordStep =
                Math.min(motion.along().stepSeconds(), motion.across().stepSeconds());
        return recordStep / Math.ceil(recordStep / longest);
    }

    /**
     * Runs the watcher at every step, from time 0. Damping is proportional to mass, so that it adds no force across a
     * sliding bearing; it is this share of critical at each direction's fundamental period.
     */
    void shake(Motion motion, double damping, double step, Runnable watcher) {
        int size = masses.size();
        Link[] joints = links.toArray(Link[]::new);
        double[] periods = Arrays.stream(Direction.values())
                .mapToDouble(this::periodSeconds)
                .toArray();
        int[] directions =
                masses.stream().mapToInt(mass -> mass.direction().ordinal()).toArray();
        double[] inverseMasses =
                masses.stream().mapToDouble(mass -> 1 / mass.tonnes()).toArray();
        double[] drags = Arrays.stream(directions)
                .mapToDouble(direction -> damping * 2 * Math.PI / periods[direction] * step)
                .toArray();

        double[] velocities = new double[size];
        double[] forces = new double[size];
        double[] ground = new double[2];
        displacements = new double[size];
        double end =
                Math.max(motion.along().durationSeconds(), motion.across().durationSeconds()) + FREE_VIBRATION_SECONDS;
        for (long tick = 0; tick * step <= end; tick++) {
            for (Link link : joints) {
                double deformation = 0;
                for (int i = 0; i < link.masses.length; i++) {
                    deformation += link.weights[i] * displacements[link.masses[i]];
                }
                link.deformation = deformation;
                link.force = link.spring.force(deformation);
                for (int i = 0; i < link.masses.length; i++) {
                    forces[link.masses[i]] += link.weights[i] * link.force;
                }
            }
            watcher.run();
            ground[0] = motion.along().at(tick * step) * motion.scale() * Accelerogram.GRAVITY;
            ground[1] = motion.across().at(tick * step) * motion.scale() * Accelerogram.GRAVITY;
            // Velocities are held at the half steps, so the first update spans only half a step.
            double kick = tick == 0 ? step / 2 : step;
            for (int i = 1; i < size; i++) {
                velocities[i] =
                        ((1 - drags[i]) * velocities[i] - kick * (forces[i] * inverseMasses[i] + ground[directions[i]]))
                                / (1 + drags[i]);
                displacements[i] += step * velocities[i];
                forces[i] = 0;
            }
        }
    }
}
