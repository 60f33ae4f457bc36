package respan.formats.fragility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Workload;
import respan.engine.fragility.motion.Shaking;
import respan.engine.fragility.structure.BridgeAnalysis;
import respan.engine.fragility.structure.CapacitySpread;
import respan.engine.fragility.structure.LimitState;
import respan.engine.fragility.structure.Structure;
import respan.model.Notes;
import respan.model.damage.DamageState;
import respan.model.damage.FailureMode;

/** One bridge as described, and its damage and collapse curves by the method of Ceresa et al. */
record DescribedBridge(
        String id, Structure structure, Shaking shaking, CapacitySpread spread, List<String> assumptions) {
    static final String CITATION = "Derived with Respan by the method of Ceresa, Borzi, Noto & Onida";

    static final List<FailureMode> CONSEQUENCES =
            List.of(ModelFile.usual(DamageState.MODERATE), ModelFile.usual(DamageState.COMPLETE));

    static final String SIMPLIFICATIONS =
            "The bridge is straight, with no skew, vertical shaking, P-delta or loss of pier strength, and its joints pound elastically";

    /** The stripes (analyses at one intensity) for each way of modelling the bearings, and their envelope. */
    record StripeResults(
            Map<Structure.BearingType, List<BridgeAnalysis.Stripe>> byBearings, List<BridgeAnalysis.Stripe> stripes) {}

    static DescribedBridge read(String id, Parameters bridge, GroundMotionReader motions) {
        Structure structure = StructureReader.read(bridge);
        Shaking shaking = motions.read(bridge.group("motions"), List.of(), 10);
        if (shaking.records().size() % 2 == 1) {
            throw bridge.group("motions")
                    .field("records")
                    .error(
                            "there are " + shaking.records().size() + " records, and a bridge needs pairs",
                            "Give both horizontal components of each, one after the other");
        }
        Parameters beta = bridge.group("capacityBeta");
        String unit = "standard deviation of the logarithm";
        CapacitySpread spread = new CapacitySpread(
                beta.number("rotation", 0.01, 2, unit, 0.35),
                beta.number("shear", 0.01, 2, unit, 0.25),
                beta.number("movement", 0.01, 2, unit, 0.25));
        List<String> assumptions = new ArrayList<>(bridge.assumptions());
        assumptions.addAll(List.of(GroundMotionReader.caveat(shaking), SIMPLIFICATIONS, PierReader.FORMULAS));
        return new DescribedBridge(id, structure, shaking, spread, assumptions);
    }

    static StripeResults analyse(
            BridgeAnalysis analysis, List<Shaking.Suite> suites, Structure.Prior prior, Workload workload) {
        Map<Structure.BearingType, List<BridgeAnalysis.Stripe>> byBearings = new EnumMap<>(Structure.BearingType.class);
        analysis.bearingModels()
                .forEach(bearings -> byBearings.put(bearings, analysis.run(suites, prior, bearings, workload)));
        return new StripeResults(
                byBearings,
                byBearings.values().stream().reduce(BridgeAnalysis::envelope).orElseThrow());
    }

    /** The damage curve and then the collapse curve, with the suffix added to their names. */
    List<StateFit> curves(
            List<BridgeAnalysis.Stripe> stripes, String suffix, FitMethod method, Workload workload, Notes warnings) {
        return StateFit.fitTogether(
                Arrays.stream(LimitState.values())
                        .map(state -> state.label() + suffix)
                        .toList(),
                Arrays.stream(LimitState.values())
                        .map(state -> state.observe(stripes, spread, workload))
                        .toList(),
                method,
                warnings);
    }

    List<String> modelAssumptions() {
        return Stream.concat(
                        assumptions.stream(),
                        Stream.of("Damage counts as moderate and collapse as complete. " + ModelFile.HAZUS_REPAIRS))
                .toList();
    }
}
