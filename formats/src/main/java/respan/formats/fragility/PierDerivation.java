package respan.formats.fragility;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.motion.Shaking;
import respan.engine.fragility.structure.Direction;
import respan.engine.fragility.structure.MomentCurvature;
import respan.engine.fragility.structure.Pier;
import respan.engine.fragility.structure.PierAnalysis;
import respan.formats.plot.Axis;
import respan.formats.plot.Chart;
import respan.model.Notes;
import respan.model.damage.DamageState;
import respan.model.event.EventType;
import respan.model.event.Intensity;

/** Curves for one pier, by the method of Kibboua et al. */
final class PierDerivation {
    private static final List<Double> LEVELS =
            IntStream.rangeClosed(1, 10).mapToObj(tenths -> tenths / 10.0).toList();
    private static final List<DamageState> RANKS =
            List.of(DamageState.SLIGHT, DamageState.MODERATE, DamageState.EXTENSIVE, DamageState.COMPLETE);

    private PierDerivation() {}

    static Derivation derive(Request request) {
        Notes warnings = new Notes();
        Parameters description = request.description(warnings);
        String id = request.id(description);
        FitMethod method = request.method(description, FitMethod.LEAST_SQUARES);
        Pier pier = PierReader.read(description.group("pier"), 1).get(0);
        double deckWeight = description.number("deckLoad", 10, 1e6, "kN on this pier");
        Direction direction = description.choice("direction", Direction.class, Direction.TRANSVERSE);
        double damping = description.number("damping", 0, 0.3, "share of critical", 0.05);
        Shaking shaking = new GroundMotionReader(request, warnings).read(description.group("motions"), LEVELS, 22);
        List<String> assumptions = new ArrayList<>(description.assumptions());
        description.finish();
        assumptions.addAll(List.of(
                GroundMotionReader.caveat(shaking),
                PierReader.FORMULAS,
                "Only the pier is modelled, fixed at its base and shaken in one direction; bearings and abutments may fail sooner",
                ModelFile.HAZUS_REPAIRS));

        PierAnalysis analysis = new PierAnalysis(pier, direction, deckWeight, damping);
        PierAnalysis.Oscillator oscillator = analysis.oscillator();
        if (oscillator.failure() == PierAnalysis.Failure.SHEAR) {
            warnings.add(
                    "The pier fails in shear before it yields. With no ductility, the Park-Ang index counts an elastic response as damage");
        }
        List<Double> levels = shaking.levels().stream().map(Shaking.Level::pga).toList();
        List<PierAnalysis.Run> runs = analysis.run(shaking.components(request.workload()), levels, request.workload());
        List<StateFit> curves = StateFit.fitTogether(
                RANKS.stream().map(DamageState::label).toList(),
                RANKS.stream().map(rank -> PierAnalysis.observe(runs, rank)).toList(),
                method,
                warnings);
        String model = new ModelFile(
                        EventType.EARTHQUAKE,
                        Intensity.PGA,
                        "Derived with Respan by the method of Kibboua, Kehila, Bechtoula, Mehani & Remki")
                .states(
                        id,
                        assumptions,
                        curves,
                        RANKS.stream().map(ModelFile::usual).toList())
                .text();

        Table analyses = new Table("pga", "record", "ductility", "energy_ductility", "damage_index", "damage");
        runs.forEach(run -> analyses.add(
                run.pga(), run.record(), run.ductility(), run.energyDuctility(), run.damageIndex(), run.rank()));
        Table bending = new Table("curvature_per_m", "moment_knm", "neutral_axis_m");
        analysis.bending()
                .points()
                .forEach(point -> bending.add(point.curvaturePerMetre(), point.momentKnm(), point.compressedMetres()));
        List<StateFit> fitted =
                curves.stream().filter(state -> state.fitted() != null).toList();
        Table discrete = new Table(
                Stream.concat(Stream.of("pga", "none"), fitted.stream().map(StateFit::name))
                        .toList());
        levels.forEach(pga -> discrete.add(pga, CurveCharts.shares(fitted, pga)));
        String label = CurveCharts.label(Intensity.PGA);
        return new Derivation(method, assumptions, warnings)
                .show(
                        "pier",
                        new Table(
                                        "failure",
                                        "steel_ratio",
                                        "period_s",
                                        "yield_kn",
                                        "shear_strength_kn",
                                        "yield_m",
                                        "ultimate_ductility")
                                .add(
                                        oscillator.failure(),
                                        pier.section().steelRatio(),
                                        oscillator.periodSeconds(),
                                        oscillator.yieldForceKn(),
                                        oscillator.shearStrengthKn(),
                                        oscillator.yieldMetres(),
                                        oscillator.ultimateDuctility()))
                .curves(curves)
                .file("points.csv", StateFit.points(curves))
                .file("analyses.csv", analyses.csv())
                .file("discrete.csv", discrete.csv())
                .file("moment-curvature.csv", bending.csv())
                .file(
                        "curves.svg",
                        Chart.svg(List.of(
                                CurveCharts.cumulative(id + ": chance of reaching each state", label, curves),
                                CurveCharts.discrete(label, curves),
                                chart(analysis.bending()))))
                .file(ModelFile.NAME, model);
    }

    private static Chart chart(MomentCurvature bending) {
        List<Chart.Point> fibres = bending.points().stream()
                .map(point -> new Chart.Point(point.curvaturePerMetre(), point.momentKnm() / 1000))
                .toList();
        Chart.Point last = fibres.get(fibres.size() - 1);
        double yielding = bending.nominal().momentKnm() / 1000;
        return new Chart(
                        "Moment of one column (MN m)",
                        "curvature (1/m)",
                        Axis.upTo(last.x()),
                        Axis.upTo(1.1
                                * fibres.stream()
                                        .mapToDouble(Chart.Point::y)
                                        .max()
                                        .orElseThrow()))
                .line("fibres", fibres, Chart.BLUE, false)
                .line(
                        "bilinear",
                        List.of(
                                new Chart.Point(0, 0),
                                new Chart.Point(Math.min(last.x(), bending.yieldCurvature()), yielding),
                                new Chart.Point(last.x(), Math.max(yielding, last.y()))),
                        Chart.RED,
                        true);
    }
}
