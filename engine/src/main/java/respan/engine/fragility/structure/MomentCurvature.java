package respan.engine.fragility.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import respan.engine.fragility.DerivationException;

/**
 * The moment-curvature curve of a section under a constant axial load, by fibre analysis of cover, core and steel.
 *
 * @param firstYield the outermost bar yields, or the concrete reaches a strain of 0.002
 * @param nominal the cover begins to spall, or a bar reaches a strain of 0.015
 * @param ultimate the core crushes, a bar breaks, or a fifth of the strength is lost
 */
public record MomentCurvature(List<Point> points, Point firstYield, Point nominal, Point ultimate) {
    private static final int STRIPS = 200;
    private static final double CURVATURE_RATIO = 1.05;
    private static final double NOMINAL_STEEL_STRAIN = 0.015;
    private static final double LEAST_STRENGTH_KEPT = 0.8;
    private static final double KN_A_MN = 1000;

    /** One point of the curve, with the depth of its neutral axis. */
    public record Point(double curvaturePerMetre, double momentKnm, double compressedMetres) {}

    /** Where the line through first yield meets the nominal moment: the corner of the bilinear curve. */
    public double yieldCurvature() {
        return firstYield.curvaturePerMetre() * Math.max(1, nominal.momentKnm() / firstYield.momentKnm());
    }

    public static MomentCurvature of(Section section, Direction direction, double axialKn) {
        Fibres fibres = new Fibres(section, direction, axialKn / KN_A_MN);
        double top = section.outside(direction).depth() / 2;
        double lowestBar = Arrays.stream(fibres.barHeights).min().orElseThrow();
        double crushingStrain = ManderConcrete.SPALLING_STRAIN
                + 1.4
                        * section.confinement().tieRatio()
                        * section.ties().yieldMpa()
                        * section.bars().ultimateStrain()
                        / fibres.core.strength();
        StrainLimit yielding = new StrainLimit(
                0,
                ManderConcrete.UNCONFINED_PEAK_STRAIN,
                top - lowestBar,
                section.bars().yieldStrain());
        StrainLimit spalling =
                new StrainLimit(0, ManderConcrete.SPALLING_STRAIN, top - lowestBar, NOMINAL_STEEL_STRAIN);
        StrainLimit breaking = new StrainLimit(
                section.coreInset(),
                crushingStrain,
                top - lowestBar,
                section.bars().ultimateStrain());

        List<Point> points = new ArrayList<>();
        double strongest = 0;
        for (double curvature = 2e-5 / top; ; curvature *= CURVATURE_RATIO) {
            Point point = fibres.at(curvature);
            if (point == null || point.momentKnm() < LEAST_STRENGTH_KEPT * strongest) {
                break;
            }
            points.add(point);
            strongest = Math.max(strongest, point.momentKnm());
            if (breaking.of(point) >= 1) {
                points.set(points.size() - 1, breaking.firstReached(points));
                break;
            }
        }
        if (points.size() < 2 || yielding.of(points.get(0)) > 0.5) {
            throw new DerivationException(
                    "the pier can barely carry its axial load of " + Math.round(axialKn) + " kN a column",
                    "Check the weight (kN) and the section (m)");
        }
        return new MomentCurvature(
                List.copyOf(points),
                yielding.firstReached(points),
                spalling.firstReached(points),
                points.get(points.size() - 1));
    }

    /** A limit on the strain of the concrete at one depth and of the steel at another. */
    private record StrainLimit(double concreteDepth, double concreteStrain, double steelDepth, double steelStrain) {
        double of(Point point) {
            return point.curvaturePerMetre()
                    * Math.max(
                            (point.compressedMetres() - concreteDepth) / concreteStrain,
                            (steelDepth - point.compressedMetres()) / steelStrain);
        }

        /** The point at which this limit is first reached, interpolated; the last point if the curve ends first. */
        Point firstReached(List<Point> points) {
            for (int i = 1; i < points.size(); i++) {
                Point before = points.get(i - 1);
                Point after = points.get(i);
                if (of(after) >= 1) {
                    double share = (1 - of(before)) / (of(after) - of(before));
                    DoubleBinaryOperator between = (from, to) -> from + share * (to - from);
                    return new Point(
                            between.applyAsDouble(before.curvaturePerMetre(), after.curvaturePerMetre()),
                            between.applyAsDouble(before.momentKnm(), after.momentKnm()),
                            between.applyAsDouble(before.compressedMetres(), after.compressedMetres()));
                }
            }
            return points.get(points.size() - 1);
        }
    }

    /** Strips of concrete and single bars, in MN and metres. */
    private static final class Fibres {
        private static final double SEARCH_STRAIN = 2e-4;

        private final Section.Bars bars;
        private final ManderConcrete cover;
        private final ManderConcrete core;
        private final double depth;
        private final double axialMn;
        private final double[] coverAreas = new double[STRIPS];
        private final double[] coreAreas = new double[STRIPS];
        private final double[] barHeights;
        private double lastTopStrain;

        Fibres(Section section, Direction direction, double axialMn) {
            this.axialMn = axialMn;
            bars = section.bars();
            cover = ManderConcrete.confined(section.concreteMpa(), 0);
            core = ManderConcrete.confined(
                    section.concreteMpa(), section.confinement().pressureMpa());
            Outline outside = section.outside(direction);
            Outline hole = section.hole(outside);
            Outline coreOutside = outside.inset(section.coreInset());
            Outline coreInside = section.isHollow() ? hole.inset(-section.coreInset()) : hole;
            depth = outside.depth();
            for (int strip = 0; strip < STRIPS; strip++) {
                double lower = height(strip - 0.5);
                double upper = height(strip + 0.5);
                coreAreas[strip] = coreOutside.areaBetween(lower, upper) - coreInside.areaBetween(lower, upper);
                coverAreas[strip] =
                        outside.areaBetween(lower, upper) - hole.areaBetween(lower, upper) - coreAreas[strip];
            }
            Outline outerBars = outside.inset(section.barInset());
            Outline innerBars = section.isHollow() ? hole.inset(-section.barInset()) : hole;
            // An even count on each face keeps the section symmetric.
            int inner = 2
                    * (int) (bars.count()
                            * innerBars.perimeter()
                            / (innerBars.perimeter() + outerBars.perimeter())
                            / 2);
            barHeights = DoubleStream.concat(around(outerBars, bars.count() - inner), around(innerBars, inner))
                    .toArray();
        }

        private static DoubleStream around(Outline line, int count) {
            return IntStream.range(0, count).mapToDouble(bar -> line.heightAround((bar + 0.5) / count));
        }

        private double height(double strip) {
            return depth * ((strip + 0.5) / STRIPS - 0.5);
        }

        /**
         * The point at a curvature, or null if no strain balances the axial load. Softening allows several solutions,
         * so the search starts from the previous one.
         */
        @Nullable
        Point at(double curvature) {
            double lower = lastTopStrain;
            while (resultant(lower, curvature, false) > axialMn) {
                lower -= SEARCH_STRAIN;
            }
            double upper = lower + SEARCH_STRAIN;
            while (resultant(upper, curvature, false) < axialMn) {
                if (upper > curvature * depth + 2 * core.peakStrain()) {
                    return null;
                }
                upper += SEARCH_STRAIN;
            }
            lastTopStrain = new BrentSolver(1e-11)
                    .solve(
                            200,
                            strain -> resultant(strain, curvature, false) - axialMn,
                            upper - 1.001 * SEARCH_STRAIN,
                            upper);
            return new Point(curvature, KN_A_MN * resultant(lastTopStrain, curvature, true), lastTopStrain / curvature);
        }

        private double resultant(double topStrain, double curvature, boolean moment) {
            double centreStrain = topStrain - curvature * depth / 2;
            double sum = 0;
            for (int strip = 0; strip < STRIPS; strip++) {
                double strain = centreStrain + curvature * height(strip);
                sum += (coverAreas[strip] * cover.coverStress(strain) + coreAreas[strip] * core.stress(strain))
                        * (moment ? height(strip) : 1);
            }
            for (double height : barHeights) {
                double strain = centreStrain + curvature * height;
                sum += bars.area()
                        / barHeights.length
                        * (bars.stress(strain) - core.stress(strain))
                        * (moment ? height : 1);
            }
            return sum;
        }
    }
}
