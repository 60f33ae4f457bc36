package respan.engine.fragility.structure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** A recorder of the peak demand on one part of a bridge. It is read at every step of a time history. */
sealed interface Gauge {
    void read();

    Demand demand();

    /** Chord rotation and shear, with both directions combined at every step (Ceresa et al., eqs. 3.1 and 3.2). */
    final class OfPier implements Gauge {
        /** Significant damage, as a share of the ultimate rotation. */
        private static final double DEGRADING = 0.75;

        private final int number;
        private final List<PierCapacity> capacities;
        private final SpringSystem.Link[] springs;
        private final double[][] inverseLimits;
        private final double[] ductilities = new double[2];
        private final double[] peakSquares = new double[4];
        private double peakShearSquare;

        /** The lists have an entry for each direction. */
        OfPier(int number, double heightMetres, List<PierCapacity> capacities, List<SpringSystem.Link> springs) {
            this.number = number;
            this.capacities = capacities;
            this.springs = springs.toArray(SpringSystem.Link[]::new);
            inverseLimits = capacities.stream()
                    .map(capacity -> rotationLimits(capacity)
                            .map(rotation -> 1 / (rotation * heightMetres))
                            .toArray())
                    .toArray(double[][]::new);
        }

        /** The chord rotations at yield, spalling, degradation and collapse. */
        private static DoubleStream rotationLimits(PierCapacity capacity) {
            double yielding = capacity.yieldRotation();
            double ultimate =
                    yielding + capacity.plasticRotation(capacity.bending().ultimate());
            double degrading = Math.max(yielding, DEGRADING * ultimate);
            return DoubleStream.of(
                    yielding,
                    Math.min(
                            degrading,
                            yielding
                                    + capacity.plasticRotation(
                                            capacity.bending().nominal())),
                    degrading,
                    ultimate);
        }

        @Override
        public void read() {
            for (int mode = 0; mode < peakSquares.length; mode++) {
                double along = springs[0].deformation() * inverseLimits[0][mode];
                double across = springs[1].deformation() * inverseLimits[1][mode];
                peakSquares[mode] = Math.max(peakSquares[mode], along * along + across * across);
            }
            double shearSquare = 0;
            for (int direction = 0; direction < 2; direction++) {
                ductilities[direction] = Math.max(
                        ductilities[direction],
                        Math.abs(springs[direction].deformation()) * inverseLimits[direction][0]);
                double ratio =
                        springs[direction].force() / capacities.get(direction).shearStrengthKn(ductilities[direction]);
                shearSquare += ratio * ratio;
            }
            peakShearSquare = Math.max(peakShearSquare, shearSquare);
        }

        @Override
        public Demand demand() {
            return new Demand(
                    Demand.Part.PIER,
                    number,
                    Arrays.stream(peakSquares).map(Math::sqrt).toArray(),
                    Math.sqrt(peakShearSquare));
        }
    }

    /** Movements, each with its own limits; the worst counts (Ceresa et al., eq. 3.2). */
    final class OfMovements implements Gauge {
        record Movement(DoubleSupplier metres, List<Double> limitsMetres) {}

        private final Demand.Part part;
        private final int number;
        private final Movement[] movements;
        private final double[] peaks;

        OfMovements(Demand.Part part, int number, List<Movement> movements) {
            this.part = part;
            this.number = number;
            this.movements = movements.toArray(Movement[]::new);
            peaks = new double[movements.size()];
        }

        @Override
        public void read() {
            for (int i = 0; i < peaks.length; i++) {
                double metres = movements[i].metres().getAsDouble();
                if (metres > peaks[i]) {
                    peaks[i] = metres;
                }
            }
        }

        @Override
        public Demand demand() {
            double[] ratios = new double[movements[0].limitsMetres().size()];
            for (int mode = 0; mode < ratios.length; mode++) {
                for (int i = 0; i < peaks.length; i++) {
                    ratios[mode] = Math.max(
                            ratios[mode], peaks[i] / movements[i].limitsMetres().get(mode));
                }
            }
            return new Demand(part, number, ratios, 0);
        }
    }
}
