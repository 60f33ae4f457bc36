package respan.engine.hazard;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import respan.model.Notes;
import respan.model.damage.Residual;
import respan.model.event.GroundMotion;
import respan.model.event.Intensity;
import respan.model.event.PointSource;
import respan.model.region.Bridge;

/** Shaking from a magnitude and an epicentre, through a ground-motion model. */
final class PointSourceFootprint implements Footprint {
    /** The longest valid range of any model; past it a bridge is not covered. */
    private static final double REACH_KM = 400;

    private static final double SMALL_MAGNITUDE = 4;
    private static final double ASSUMED_DEPTH_KM = 10;

    private final PointSource source;
    private final Map<Intensity, Coefficients> table;
    private final GroundMotionModel model;
    private final Notes notes;
    private final String extrapolated;

    PointSourceFootprint(PointSource source, GroundMotion name, Notes notes) {
        this.source = source;
        this.table = Coefficients.shipped(name);
        this.model = GroundMotionModel.of(name, requireNonNull(table.get(Intensity.PGA)));
        this.notes = notes;
        this.extrapolated = name.label() + " is used outside its range of " + model.validRange();
        notes.add(
                "Shaking is from " + name.label()
                        + " with the rupture taken as a point, which understates shaking along a long fault; send a ShakeMap when there is one");
        model.assumptions().forEach(notes::add);
        if (source.rake() == null
                && (name == GroundMotion.AKKAR_BOMMER_2010 || name == GroundMotion.CAUZZI_FACCIOLI_2008)) {
            notes.add("No rake is given; strike-slip faulting is assumed");
        }
        if (source.depthKm() == null
                && (name == GroundMotion.CAUZZI_FACCIOLI_2008 || model instanceof SubductionModel)) {
            notes.add("No depthKm is given; 10 km is assumed");
        }
    }

    @Override
    public Optional<Exposure> at(Bridge bridge) {
        double epicentralKm = Earth.distanceKm(source.lat(), source.lon(), bridge.lat(), bridge.lon());
        // Small earthquakes get a shorter reach, so that a catalogue's thousands of tremors do not each cover every
        // bridge.
        if (epicentralKm > (source.magnitude() < SMALL_MAGNITUDE ? Math.pow(10, source.magnitude() / 2) : REACH_KM)) {
            return Optional.empty();
        }
        GroundMotionModel.Scenario scenario = new GroundMotionModel.Scenario(
                source.magnitude(),
                source.rake(),
                epicentralKm,
                Math.hypot(epicentralKm, requireNonNullElse(source.depthKm(), ASSUMED_DEPTH_KM)),
                requireNonNullElse(source.depthKm(), ASSUMED_DEPTH_KM),
                Ground.vs30(bridge, notes));
        if (!model.isValidFor(scenario)) {
            notes.add(extrapolated, bridge.id());
        }
        Map<Intensity, Double> medians = new EnumMap<>(Intensity.class);
        Map<Intensity, Residual> residuals = new EnumMap<>(Intensity.class);
        table.forEach((intensity, row) -> {
            GroundMotionModel.Prediction prediction = model.predict(row, scenario);
            medians.put(intensity, Math.exp(prediction.logMedian()));
            residuals.put(
                    intensity,
                    new Residual(
                            prediction.betweenEvent(),
                            prediction.withinEvent(),
                            SpatialCorrelation.rangeKm(intensity)));
        });
        return Optional.of(new Exposure(
                medians,
                intensity -> requireNonNull(residuals.get(intensity)),
                new TreeMap<>(Map.of(
                        "magnitude", source.magnitude(), "epicentral_km", epicentralKm, "vs30", scenario.vs30()))));
    }
}
