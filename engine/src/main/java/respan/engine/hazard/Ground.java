package respan.engine.hazard;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import respan.model.Notes;
import respan.model.damage.Residual;
import respan.model.event.Intensity;
import respan.model.region.Bridge;

/** Site conditions: a bridge's vs30 in m/s, and the spectral shape that goes with it. */
public final class Ground {
    private static final double ASSUMED_VS30 = 400;

    private Ground() {}

    public static double vs30(Bridge bridge, Notes notes) {
        Double vs30 = bridge.vs30();
        if (vs30 == null) {
            notes.add("No vs30 is given; stiff soil of 400 m/s is assumed", bridge.id());
        }
        return requireNonNullElse(vs30, ASSUMED_VS30);
    }

    /**
     * Supplies an acceleration that the event lacks from the first that it has, through the Type 1 elastic spectrum of
     * EN 1998-1:2004. The converted value keeps the uncertainty of its source.
     */
    public static Footprint.Exposure withAcceleration(
            Intensity wanted, Footprint.Exposure known, Bridge bridge, Notes notes) {
        if (known.medians().containsKey(wanted)) {
            return known;
        }
        Map<Intensity, Double> medians = new EnumMap<>(known.medians());
        Map.Entry<Intensity, Double> source = medians.entrySet().iterator().next();
        notes.add(
                "The event gives no " + wanted.label() + "; it is converted from "
                        + source.getKey().label() + " through the Eurocode 8 Type 1 spectrum",
                bridge.id());
        double vs30 = vs30(bridge, notes);
        double ratio = ratioToPga(wanted, vs30) / ratioToPga(source.getKey(), vs30);
        medians.put(wanted, source.getValue() * ratio);
        Map<String, Double> factors = new TreeMap<>(known.factors());
        factors.put(wanted.label() + "_over_" + source.getKey().label(), ratio);
        return new Footprint.Exposure(
                medians,
                intensity -> {
                    Residual given = known.residual().apply(intensity == wanted ? source.getKey() : intensity);
                    return new Residual(
                            given.betweenEvent(), given.withinEvent(), SpatialCorrelation.rangeKm(intensity));
                },
                factors);
    }

    private static double ratioToPga(Intensity intensity, double vs30) {
        return switch (intensity) {
            case PGA -> 1;
            case SA03 -> 2.5;
            case SA10 -> 2.5 * cornerPeriodSeconds(vs30);
            case DISCHARGE, DEPTH, VELOCITY ->
                throw new IllegalArgumentException(intensity + " is not an acceleration");
        };
    }

    /** The corner period T_C of Eurocode 8's ground types A to D. */
    private static double cornerPeriodSeconds(double vs30) {
        if (vs30 >= 360) {
            return vs30 > 800 ? 0.4 : 0.5;
        }
        return vs30 >= 180 ? 0.6 : 0.8;
    }
}
