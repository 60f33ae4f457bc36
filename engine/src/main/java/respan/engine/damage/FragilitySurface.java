package respan.engine.damage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import respan.model.damage.BridgeResponse;
import respan.model.damage.Component;
import respan.model.damage.Condition;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;
import respan.model.damage.FragilityModel;
import respan.model.damage.FunctionalLoss;
import respan.model.damage.Residual;
import respan.model.region.Compounding;

/**
 * A multi-hazard fragility surface: the four system damage states over discharge and PGA, for a flood and then an
 * earthquake. Gehl and D'Ayala's fault trees are unions of component failures, with each seismic failure conditional on
 * the scour and the shear keys.
 */
public final class FragilitySurface {
    private FragilitySurface() {}

    /** The chance of reaching slight, moderate, extensive and complete, which are the paper's SDS1 to SDS4. */
    public static double[] exceedance(
            FragilityModel flood, double discharge, FragilityModel earthquake, double acceleration) {
        List<Component> water = Responses.at(flood, discharge, Compounding.DEFAULTS).components().stream()
                .map(component -> component.withModes(FragilitySurface::asInTheFaultTrees))
                .toList();
        Accumulation bridge = new Accumulation();
        for (BridgeResponse response : List.of(
                new BridgeResponse(Residual.NONE, water, Map.of()),
                Responses.at(earthquake, acceleration, Compounding.DEFAULTS))) {
            bridge.add(response, JointDistribution.outcomes(response, Condition.INTACT));
        }
        return Arrays.stream(DamageState.values())
                .limit(4)
                .mapToDouble(milder -> 1 - bridge.atMost(milder))
                .toArray();
    }

    /** Scour short of collapse weakens the bridge, but is no system damage state. */
    private static FailureMode asInTheFaultTrees(FailureMode mode) {
        boolean onlyWeakens = mode.loss() == FunctionalLoss.OPEN
                && (mode.leaves().contains(Condition.SCOUR_MINOR)
                        || mode.leaves().contains(Condition.SCOUR_SIGNIFICANT));
        return onlyWeakens
                ? new FailureMode(
                        mode.name(),
                        DamageState.NONE,
                        mode.loss(),
                        mode.tasks(),
                        mode.rebuild(),
                        mode.leaves(),
                        mode.threshold(),
                        mode.beta(),
                        mode.weakening())
                : mode;
    }
}
