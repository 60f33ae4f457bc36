package respan.engine.fragility.structure;

/** A force in kN that depends on a deformation in metres and on its history. Each serves one analysis. */
abstract sealed class Spring {
    /** In kN/m, at its stiffest. */
    final double stiffness;

    private Spring(double stiffness) {
        this.stiffness = stiffness;
    }

    /** Moves the spring to this deformation, and returns its force. */
    abstract double force(double deformation);

    static Spring elastic(double stiffness) {
        return new Bilinear(stiffness, Double.POSITIVE_INFINITY, 0);
    }

    /** Kinematic hardening; with none, it is also Coulomb friction on an elastic pad. */
    static final class Bilinear extends Spring {
        private final double hardStiffness;
        private final double yieldDeformation;
        private double slip;

        Bilinear(double stiffness, double yieldForce, double hardening) {
            super(stiffness);
            hardStiffness = hardening * stiffness;
            yieldDeformation = yieldForce / stiffness;
        }

        @Override
        double force(double deformation) {
            if (deformation - slip > yieldDeformation) {
                slip = deformation - yieldDeformation;
            } else if (slip - deformation > yieldDeformation) {
                slip = deformation + yieldDeformation;
            }
            return hardStiffness * slip + stiffness * (deformation - slip);
        }
    }

    /** Pushes back once a gap has closed. Yielding widens the gap, and past the breaking deformation it is gone. */
    static final class Gap extends Spring {
        private final double yieldDeformation;
        private final double breakingDeformation;
        private double gap;

        Gap(double stiffness, double gap, double strength, double breakingDeformation) {
            super(stiffness);
            this.gap = gap;
            this.breakingDeformation = breakingDeformation;
            yieldDeformation = strength / stiffness;
        }

        @Override
        double force(double deformation) {
            if (deformation <= gap) {
                return 0;
            }
            if (deformation > breakingDeformation) {
                gap = Double.POSITIVE_INFINITY;
                return 0;
            }
            gap = Math.max(gap, deformation - yieldDeformation);
            return stiffness * (deformation - gap);
        }
    }
}
