package respan.formats.fragility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Workload;
import respan.engine.fragility.motion.Shaking;
import respan.engine.fragility.structure.BridgeAnalysis;
import respan.engine.fragility.structure.Direction;
import respan.engine.fragility.structure.Foundation;
import respan.engine.fragility.structure.LimitState;
import respan.engine.fragility.structure.Structure;
import respan.formats.plot.Chart;
import respan.formats.text.Documents;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Curves for one bridge, or for each of an inventory, from nonlinear time histories. */
final class BridgeDerivation {
    private BridgeDerivation() {}

    static Derivation derive(Request request) {
        Notes warnings = new Notes();
        Field file = Documents.yaml(Source.read(request.file()), warnings);
        if (file.get("inventory").isPresent()) {
            return new InventoryDerivation(request, file, warnings).derive();
        }
        Parameters description = new Parameters(file, null, warnings);
        description.field("inventory");
        FitMethod method = request.method(description, FitMethod.LEAST_SQUARES);
        boolean byComponent = description.field("components").orElse(Field::bool, false);
        List<Double> scourDepths = description.has("foundation") && byComponent
                ? description.limits("scour", 100, ComponentCurves.USUAL_SCOUR_METRES)
                : List.of();
        DescribedBridge bridge =
                DescribedBridge.read(request.id(description), description, new GroundMotionReader(request, warnings));
        Foundation foundation = bridge.structure().foundation();
        if (foundation != null && scourDepths.stream().anyMatch(depth -> depth > 0.9 * foundation.depthMetres())) {
            throw description
                    .field("scour")
                    .error(
                            "scour of " + scourDepths + " m leaves almost nothing of the foundation",
                            "Give two depths of at most 0.9 of foundation.depth");
        }
        description.finish();

        Workload workload = request.workload();
        List<Shaking.Suite> suites = bridge.shaking().suites(workload);
        BridgeAnalysis analysis = new BridgeAnalysis(bridge.structure());
        DescribedBridge.StripeResults intact =
                DescribedBridge.analyse(analysis, suites, Structure.Prior.INTACT, workload);
        List<StateFit> states = bridge.curves(intact.stripes(), "", method, workload, warnings);
        List<StateFit> curves = new ArrayList<>(states);
        if (intact.byBearings().size() > 1) {
            intact.byBearings()
                    .forEach((bearings, stripes) -> Arrays.stream(LimitState.values())
                            .forEach(state -> curves.add(StateFit.fitIfPossible(
                                    state.label() + " if " + bearings.label(),
                                    state.observe(stripes, bridge.spread(), workload),
                                    method,
                                    warnings))));
        }
        ModelFile model = new ModelFile(
                        EventType.EARTHQUAKE,
                        Intensity.PGA,
                        DescribedBridge.CITATION + (byComponent ? ", and of Gehl & D'Ayala (2018)" : ""))
                .states(bridge.id(), bridge.modelAssumptions(), states, DescribedBridge.CONSEQUENCES);
        Derivation result = new Derivation(method, bridge.modelAssumptions(), warnings)
                .curves(curves)
                .file("points.csv", StateFit.points(curves))
                .file("analyses.csv", analyses(intact))
                .file(
                        "curves.svg",
                        Chart.svg(IntStream.range(0, curves.size() / states.size())
                                .mapToObj(panel -> CurveCharts.cumulative(
                                        bridge.id(),
                                        CurveCharts.label(Intensity.PGA),
                                        curves.subList(panel * states.size(), (panel + 1) * states.size())))
                                .toList()));
        if (byComponent) {
            Map<Structure.Prior, List<BridgeAnalysis.Stripe>> byPrior =
                    new LinkedHashMap<>(Map.of(Structure.Prior.INTACT, intact.stripes()));
            List<ComponentCurves.PriorState> priors =
                    ComponentCurves.states(scourDepths, bridge.structure().shearKeys() != null);
            priors.forEach(state -> byPrior.computeIfAbsent(
                    state.prior(),
                    prior -> DescribedBridge.analyse(analysis, suites, prior, workload)
                            .stripes()));
            new ComponentCurves(bridge, priors, byPrior, warnings).report(result, model, analysis);
        } else {
            result.show(
                    "periods",
                    new Table("period_along_s", "period_across_s")
                            .add(
                                    analysis.periodSeconds(Direction.LONGITUDINAL, Structure.Prior.INTACT),
                                    analysis.periodSeconds(Direction.TRANSVERSE, Structure.Prior.INTACT)));
        }
        return result.file(ModelFile.NAME, model.text());
    }

    /** Demand over median capacity in every analysis of the intact bridge. */
    private static String analyses(DescribedBridge.StripeResults analysed) {
        Table table =
                new Table("bearings", "pga", "record", "state", "rotation", "shear", "unseating", "foundation", "y");
        analysed.byBearings().forEach((bearings, stripes) -> {
            for (BridgeAnalysis.Stripe stripe : stripes) {
                for (BridgeAnalysis.Run run : stripe.runs()) {
                    for (LimitState state : LimitState.values()) {
                        LimitState.Ratios ratios = state.ratios(run);
                        table.add(
                                bearings,
                                stripe.pga(),
                                run.record(),
                                state,
                                ratios.rotation(),
                                ratios.shear(),
                                ratios.unseating(),
                                ratios.foundation(),
                                ratios.overall());
                    }
                }
            }
        });
        return table.csv();
    }
}
