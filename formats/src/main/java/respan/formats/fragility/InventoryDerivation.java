package respan.formats.fragility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import respan.engine.fragility.Curve;
import respan.engine.fragility.DerivationException;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Workload;
import respan.engine.fragility.motion.Shaking;
import respan.engine.fragility.structure.BridgeAnalysis;
import respan.engine.fragility.structure.LimitState;
import respan.engine.fragility.structure.Structure;
import respan.formats.text.Columns;
import respan.formats.text.CsvTable;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/**
 * Curves for every bridge of an inventory. A row overrides the description in whichever columns it fills; a row that
 * gives no span or pier is known only by its position, and gets the mean of the others (Ceresa et al., section 4).
 */
final class InventoryDerivation {
    private static final List<String> ID = List.of("id");

    /** Columns that locate or name a bridge, and say nothing of its structure. */
    private static final List<String> PLACE_COLUMNS = List.of("name", "lat", "lon");

    private final Request request;
    private final Field file;
    private final Notes warnings;
    private final List<DescribedBridge> described = new ArrayList<>();
    private final Map<String, String> classes = new LinkedHashMap<>();

    InventoryDerivation(Request request, Field file, Notes warnings) {
        this.request = request;
        this.file = file;
        this.warnings = warnings;
    }

    Derivation derive() {
        Parameters shared = new Parameters(file, null, warnings);
        FitMethod method = request.method(shared, FitMethod.LEAST_SQUARES);
        String id = request.id(shared);
        read(Source.read(request.beside(shared.field("inventory"))), id);

        ModelFile model = new ModelFile(EventType.EARTHQUAKE, Intensity.PGA, DescribedBridge.CITATION);
        Table summary = new Table("bridge", "damage_median", "collapse_median", "beta");
        List<List<StateFit>> curves = new ArrayList<>();
        Shaking shaking = null;
        List<Shaking.Suite> suites = List.of();
        Workload inner = request.workload().silent();
        for (DescribedBridge bridge : described) {
            // Bridges on one site share their records.
            if (!bridge.shaking().equals(shaking)) {
                shaking = bridge.shaking();
                suites = shaking.suites(inner);
            }
            try {
                List<StateFit> states = bridge.curves(
                        DescribedBridge.analyse(
                                        new BridgeAnalysis(bridge.structure()), suites, Structure.Prior.INTACT, inner)
                                .stripes(),
                        " " + bridge.id(),
                        method,
                        inner,
                        warnings);
                Curve damage = states.get(0).curve();
                model.states(id + "-" + bridge.id(), bridge.modelAssumptions(), states, DescribedBridge.CONSEQUENCES);
                summary.add(
                        bridge.id(),
                        damage.median(),
                        states.get(1).fitted() == null
                                ? null
                                : states.get(1).curve().median(),
                        damage.beta());
                curves.add(states);
            } catch (DerivationException e) {
                // The others keep their results. This bridge gets no curves: the mean could hide its weakness.
                warnings.add("Bridge " + bridge.id() + " has no curves, so a region will refuse its class: "
                        + e.getMessage());
                summary.add(bridge.id(), null, null, null);
            }
            request.workload().listener().reached("bridges", summary.size(), described.size());
        }
        if (curves.isEmpty()) {
            throw new DerivationException(
                    "no bridge gave a curve (" + String.join(". ", warnings.lines()) + ")",
                    "Correct the first, and run it again");
        }
        List<StateFit> all = curves.stream().flatMap(List::stream).toList();
        PopulationCurves population = new PopulationCurves(
                Arrays.stream(LimitState.values())
                        .map(state -> "mean " + state.label())
                        .toList(),
                Arrays.stream(LimitState.values())
                        .map(state -> curves.stream()
                                .map(states -> states.get(state.ordinal()))
                                .toList())
                        .toList(),
                all.stream().mapToDouble(StateFit::highest).max().orElseThrow(),
                warnings);
        List<String> assumptions = Stream.concat(
                        described.stream().flatMap(bridge -> bridge.modelAssumptions().stream()),
                        Stream.of(PopulationCurves.CAVEAT))
                .distinct()
                .toList();
        model.states(
                id + "-mean",
                List.of(
                        PopulationCurves.CAVEAT,
                        "They are the mean of " + curves.size() + " bridges, each with its own assumptions",
                        ModelFile.HAZUS_REPAIRS),
                population.means(),
                DescribedBridge.CONSEQUENCES);
        Table assigned = new Table("id", "class");
        classes.forEach(assigned::add);
        return population
                .report(
                        new Derivation(method, assumptions, warnings).show("bridgeCurves", summary),
                        CurveCharts.label(Intensity.PGA))
                .file("points.csv", StateFit.points(all))
                .file("classes.csv", assigned.csv())
                .file(ModelFile.NAME, model.text());
    }

    /** Reads every row before any is analysed, so that a mistake is reported before the slow work starts. */
    private void read(Source inventory, String id) {
        // Any field may be a column, so all of them are kept.
        List<String> header = respan.formats.text.Table.read(inventory, Columns.of("id"), new Notes()).names().stream()
                .filter(name -> name.chars().anyMatch(Character::isLetterOrDigit))
                .toList();
        List<Field> rows = new CsvTable(ID, header).rows(inventory, new Notes());
        GroundMotionReader motions = new GroundMotionReader(request, warnings);
        Set<String> columns = new LinkedHashSet<>(PLACE_COLUMNS);
        Set<String> seen = new HashSet<>();
        for (Field row : rows) {
            String bridge = row.get("id").text();
            if (!seen.add(bridge.toLowerCase(Locale.ROOT)) || bridge.equalsIgnoreCase("mean")) {
                throw row.get("id")
                        .error(
                                row.get("id").quoted() + " is taken",
                                "Give each bridge an id of its own, other than mean");
            }
            if (StructureReader.FIRST_FIELDS.stream()
                    .noneMatch(column -> row.get(column).isPresent())) {
                warnings.add(
                        "Bridges with none of " + String.join(", ", StructureReader.FIRST_FIELDS)
                                + " get the mean curves",
                        bridge);
                classes.put(bridge, id + "-mean");
                continue;
            }
            Parameters inputs = new Parameters(file, row, warnings);
            described.add(DescribedBridge.read(bridge, inputs, motions));
            columns.addAll(inputs.known());
            Stream.of("id", "method", "inventory").forEach(inputs::field);
            inputs.finish();
            classes.put(bridge, id + "-" + bridge);
        }
        if (described.isEmpty()) {
            throw new InputException(
                    inventory.name(),
                    "no row describes a bridge",
                    "Fill at least one of the columns " + String.join(", ", StructureReader.FIRST_FIELDS));
        }
        // Reads the table again to warn of unused columns, now that the used ones are known.
        new CsvTable(ID, List.copyOf(columns)).rows(inventory, warnings);
    }
}
