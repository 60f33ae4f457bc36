package respan.formats.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import respan.formats.json.Json;
import respan.model.region.Roads;

/**
 * A network's roads as straight lines between their nodes, each drawn once however many links follow it.
 *
 * @param lines each is longitude and latitude of one end, then of the other
 * @param linksWithoutPosition those that cannot be drawn
 */
public record RoadLines(List<double[]> lines, int linksWithoutPosition) {
    public static RoadLines of(Roads roads) {
        Set<Long> drawn = new HashSet<>();
        List<double[]> lines = new ArrayList<>();
        int withoutPosition = 0;
        for (Roads.Link link : roads.links()) {
            Roads.Node from = roads.nodes().get(link.from());
            Roads.Node to = roads.nodes().get(link.to());
            if (from.lon() == null || from.lat() == null || to.lon() == null || to.lat() == null) {
                withoutPosition++;
            } else if (drawn.add((long) Math.min(link.from(), link.to()) << 32 | Math.max(link.from(), link.to()))) {
                lines.add(new double[] {from.lon(), from.lat(), to.lon(), to.lat()});
            }
        }
        return new RoadLines(lines, withoutPosition);
    }

    /** The lines as one GeoJSON feature, whose bbox is the extent. */
    public ObjectNode geoJson(MapExtent extent) {
        ObjectNode feature = Json.object().put("type", "Feature");
        feature.putArray("bbox")
                .add(extent.west())
                .add(extent.south())
                .add(extent.east())
                .add(extent.north());
        feature.putObject("properties").put("linksWithoutPosition", linksWithoutPosition);
        ArrayNode coordinates =
                feature.putObject("geometry").put("type", "MultiLineString").putArray("coordinates");
        for (double[] ends : lines) {
            ArrayNode line = coordinates.addArray();
            line.addArray().add(extent.unwrapped(ends[0])).add(ends[1]);
            line.addArray().add(extent.unwrapped(ends[2])).add(ends[3]);
        }
        return feature;
    }
}
