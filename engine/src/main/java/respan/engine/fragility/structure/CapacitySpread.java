package respan.engine.fragility.structure;

import respan.engine.statistics.Normal;

/**
 * The dispersions of the capacities: standard deviations of their logarithms, from materials and formulas together.
 * Parts are independent.
 */
public record CapacitySpread(double rotation, double shear, double movement) {
    double of(Demand demand) {
        return demand.part() == Demand.Part.PIER ? rotation : movement;
    }

    /** The chance that a demand reaches one of its part's modes. */
    double chance(Demand demand, int mode) {
        return 1
                - Normal.cdf(-Math.log(demand.ratios()[mode]) / of(demand))
                        * Normal.cdf(-Math.log(demand.shearRatio()) / shear);
    }
}
