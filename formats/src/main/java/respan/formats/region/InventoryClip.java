package respan.formats.region;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import respan.engine.hazard.Earth;
import respan.engine.matching.BridgeMatcher;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.model.Notes;
import respan.model.region.Bridge;
import respan.model.region.Roads;

/** Trims an inventory that covers more ground than the roads do, such as a whole state's. */
final class InventoryClip {
    private static final double FAR_KM = 5;

    private InventoryClip() {}

    /** Leaves out bridges more than clipKm outside the roads' bounding box. With no clipKm, far ones are only noted. */
    static List<BridgeMatcher.Described> clip(
            List<BridgeMatcher.Described> bridges, Roads roads, Field clipKm, Notes assumptions) {
        Envelope box = new Envelope();
        for (Roads.Node node : roads.nodes()) {
            if (node.lon() != null && node.lat() != null) {
                box.expandToInclude(node.lon(), node.lat());
            }
        }
        double limit = clipKm.orElse(field -> field.number(0, 20_000, "km"), FAR_KM);
        List<BridgeMatcher.Described> near = bridges.stream()
                .filter(described -> box.isNull()
                        || !described.bridge().links().isEmpty()
                        || kmOutside(box, described.bridge()) <= limit)
                .toList();
        if (near.size() < bridges.size()) {
            assumptions.add((bridges.size() - near.size()) + " bridges lie more than " + Decimals.plain(limit)
                    + " km outside the roads"
                    + (clipKm.isPresent()
                            ? " and are left out"
                            : " and still take crews; to leave them out, give the bridges a clipKm in region.yaml"));
        }
        return clipKm.isPresent() ? near : bridges;
    }

    private static double kmOutside(Envelope box, Bridge bridge) {
        return Earth.distanceKm(
                bridge.lat(),
                bridge.lon(),
                Math.max(box.getMinY(), Math.min(box.getMaxY(), bridge.lat())),
                Math.max(box.getMinX(), Math.min(box.getMaxX(), bridge.lon())));
    }
}
