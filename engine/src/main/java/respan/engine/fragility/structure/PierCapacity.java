package respan.engine.fragility.structure;

/**
 * A whole pier's strength and rotation capacity in one direction: mean values by EN 1998-3:2005, Annex A, with no
 * safety factors.
 */
final class PierCapacity {
    private static final double KN_A_MN = 1000;

    private final Pier pier;
    private final Section section;
    private final MomentCurvature bending;
    private final double shearSpan;
    private final double depth;
    private final double axialShearKn;
    private final double degradingShearKn;

    PierCapacity(Pier pier, Direction direction, double deckWeightKn) {
        this.pier = pier;
        section = pier.section();
        double axialKn = (deckWeightKn + pier.capWeightKn() + pier.columnsWeightKn()) / pier.columns();
        bending = MomentCurvature.of(section, direction, axialKn);
        shearSpan = pier.shearSpanMetres(direction);
        Outline outside = section.outside(direction);
        depth = outside.depth();

        double web = section.isHollow() ? 2 * section.wallMetres() : outside.breadth();
        boolean hooped = section.round() && !section.isHollow();
        double shearArea = hooped ? outside.inset(section.coreInset()).area() : web * (depth - section.barInset());
        double legs = section.isHollow()
                ? 2 * section.ties().legsAcross(section.wallMetres() - 2 * section.coreInset())
                : section.ties().legsAcross(web - 2 * section.coreInset());
        // A round tie meets the crack at a slant.
        double effectiveLegs = (hooped ? 2 : legs) * (section.round() ? Math.PI / 4 : 1);
        double leverArm = depth - 2 * (section.round() ? section.coverMetres() : section.barInset());
        double tiesMn = effectiveLegs
                * section.ties().legArea()
                / section.ties().spacingMetres()
                * leverArm
                * section.ties().yieldMpa();
        double concreteMn = 0.16
                * Math.max(0.5, 100 * section.steelRatio())
                * (1 - 0.16 * Math.min(5, shearSpan / depth))
                * Math.sqrt(section.concreteMpa())
                * shearArea;
        degradingShearKn = KN_A_MN * (concreteMn + tiesMn);
        axialShearKn = Math.max(0, depth - bending.firstYield().compressedMetres())
                / (2 * shearSpan)
                * Math.min(axialKn, KN_A_MN * 0.55 * shearArea * section.concreteMpa());
    }

    MomentCurvature bending() {
        return bending;
    }

    double yieldForceKn() {
        return pier.columns() * bending.nominal().momentKnm() / shearSpan;
    }

    /** Never below the yield force, since the bilinear spring does not soften. */
    double ultimateForceKn() {
        return Math.max(yieldForceKn(), pier.columns() * bending.ultimate().momentKnm() / shearSpan);
    }

    /** The ductility is the greatest rotation so far over that at yield. */
    double shearStrengthKn(double ductility) {
        return pier.columns()
                * (axialShearKn + (1 - 0.05 * Math.max(0, Math.min(5, ductility - 1))) * degradingShearKn);
    }

    /** The chord rotation at yield from bending alone. */
    double flexuralYieldRotation() {
        return bending.yieldCurvature() * shearSpan / 3;
    }

    /** The chord rotation at yield, including shear and the slip of the bars. */
    double yieldRotation() {
        return flexuralYieldRotation()
                + 0.0014 * (1 + 1.5 * depth / shearSpan)
                + bending.yieldCurvature() * anchorageMetres() / 8;
    }

    /**
     * The plastic hinge's rotation at a point of the section's curve. Its length is that of the Italian code's
     * commentary.
     */
    double plasticRotation(MomentCurvature.Point point) {
        double hinge = Math.min(shearSpan, 0.1 * shearSpan + 0.17 * depth + 0.24 * anchorageMetres());
        return Math.max(0, point.curvaturePerMetre() - bending.yieldCurvature())
                * hinge
                * (1 - hinge / (2 * shearSpan));
    }

    private double anchorageMetres() {
        return section.bars().diameterMetres() * section.bars().yieldMpa() / Math.sqrt(section.concreteMpa());
    }

    /** The stiffness after yield over that before it, for a spring that yields at this rotation. */
    double hardening(double yieldRotation) {
        double plastic = plasticRotation(bending.ultimate());
        return plastic > 0 ? Math.min(1, (ultimateForceKn() / yieldForceKn() - 1) * yieldRotation / plastic) : 0;
    }
}
