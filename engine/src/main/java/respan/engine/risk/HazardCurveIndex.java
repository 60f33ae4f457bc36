package respan.engine.risk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import respan.engine.hazard.Earth;
import respan.model.region.Bridge;
import respan.model.risk.HazardCurve;

/** Finds the hazard curves that apply to a bridge: those given for its id, or else those of the nearest site. */
final class HazardCurveIndex {
    private final Map<String, List<HazardCurve>> byBridge = new HashMap<>();
    private final NavigableMap<Double, List<HazardCurve>> byLatitude = new TreeMap<>();
    private final double reachKm;

    HazardCurveIndex(List<HazardCurve> curves, double reachKm) {
        this.reachKm = reachKm;
        for (HazardCurve curve : curves) {
            String bridge = curve.bridge();
            (bridge == null
                            ? byLatitude.computeIfAbsent(curve.lat(), key -> new ArrayList<>())
                            : byBridge.computeIfAbsent(bridge, key -> new ArrayList<>()))
                    .add(curve);
        }
    }

    /** Empty when no site is within reach. */
    List<HazardCurve> at(Bridge bridge) {
        List<HazardCurve> own = byBridge.get(bridge.id());
        if (own != null) {
            return own;
        }
        double degrees = Math.toDegrees(reachKm / Earth.RADIUS_KM);
        List<HazardCurve> nearest = new ArrayList<>();
        double nearestKm = reachKm;
        for (List<HazardCurve> row : byLatitude
                .subMap(bridge.lat() - degrees, true, bridge.lat() + degrees, true)
                .values()) {
            for (HazardCurve curve : row) {
                if (!nearest.isEmpty()
                        && curve.lat() == nearest.get(0).lat()
                        && curve.lon() == nearest.get(0).lon()) {
                    nearest.add(curve);
                    continue;
                }
                double kilometres = Earth.distanceKm(bridge.lat(), bridge.lon(), curve.lat(), curve.lon());
                if (kilometres < nearestKm) {
                    nearestKm = kilometres;
                    nearest = new ArrayList<>(List.of(curve));
                }
            }
        }
        return nearest;
    }
}
