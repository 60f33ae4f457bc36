package respan.engine.fragility.structure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import respan.model.Labelled;

/**
 * A straight bridge of one span or more.
 *
 * @param piers one fewer than the spans
 * @param foundation of each column; null for piers fixed at the base
 * @param damping a share of critical
 */
public record Structure(
        Deck deck,
        List<Pier> piers,
        Bearings bearings,
        @Nullable Restraint shearKeys,
        Abutment abutment,
        @Nullable Foundation foundation,
        double damping) {
    /**
     * The spans, in order.
     *
     * @param bendingStiffnessKnm2 in plan; only a continuous deck uses it
     * @param jointMetres the gap between spans, and at each abutment
     */
    public record Deck(
            List<Double> spansMetres,
            List<Double> weightsKn,
            boolean continuous,
            double bendingStiffnessKnm2,
            double jointMetres) {
        /** Supports count from the first abutment, which is 0. */
        double weightOnSupportKn(int support) {
            return ((support > 0 ? weightsKn.get(support - 1) : 0)
                            + (support < weightsKn.size() ? weightsKn.get(support) : 0))
                    / 2;
        }
    }

    public enum BearingType implements Labelled {
        /** Pads that deform and then slide. */
        FRICTION,
        /** Rigid, except that the deck slides lengthwise on the abutments. */
        FIXED,
        /** Old pads that may slide or may jam: analysed both ways, and the worse counts (Ceresa et al., section 4). */
        RUBBER
    }

    /**
     * One line of bearings under one end of a span.
     *
     * @param stiffness of the line before it slides, in kN/m
     * @param dowels they act lengthwise: with their own gap at each span's first end, and in a slot at the other
     * @param limitsMetres the movements that mark three damage states short of unseating, mildest first
     * @param seatMetres the lengthwise movement that unseats the deck
     */
    public record Bearings(
            BearingType type,
            double stiffness,
            double friction,
            @Nullable Restraint dowels,
            double slotMetres,
            List<Double> limitsMetres,
            double seatMetres,
            double sideSeatMetres) {}

    /**
     * A dowel or shear key. It engages after a gap, yields a third of the way through its travel and breaks at its end.
     */
    public record Restraint(double gapMetres, double strengthKn, double travelMetres) {
        Spring spring(double gap) {
            return new Spring.Gap(3 * strengthKn / travelMetres, gap, strengthKn, gap + travelMetres);
        }
    }

    /**
     * A seat on piles, which act in every direction, with backfill that resists only a push. Stiffnesses are in kN/m.
     *
     * @param pileLimitsMetres cracking, yield and failure
     * @param backfillLimitMetres the push at which the backfill fails
     */
    public record Abutment(
            double weightKn,
            double pileStiffness,
            double pileStrengthKn,
            List<Double> pileLimitsMetres,
            double backfillStiffness,
            double backfillStrengthKn,
            double backfillLimitMetres) {}

    /** Unrepaired flood damage. */
    public record Prior(double scourMetres, boolean shearKeysBroken) {
        public static final Prior INTACT = new Prior(0, false);
    }
}
