package respan.formats.roads;

import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.formats.text.TntpFile;
import respan.model.Notes;
import respan.model.region.Roads;

/** Reads a TNTP network file. */
final class TntpRoads {
    private TntpRoads() {}

    static boolean matches(Source source) {
        return TntpFile.hasTag(source, "NUMBER OF LINKS");
    }

    static RoadFile read(Source source, Map<String, Coordinate> positions, double unitsAMinute, Notes warnings) {
        TntpFile file = new TntpFile(source, warnings);
        List<List<Field>> rows =
                file.rows(List.of("init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power"));
        RoadsBuilder roads = new RoadsBuilder();
        for (int row = 0; row < rows.size(); row++) {
            List<Field> cells = rows.get(row);
            roads.add(
                    String.valueOf(row + 1),
                    node(cells.get(0)),
                    node(cells.get(1)),
                    RoadsBuilder.Directions.FORWARD,
                    new RoadsBuilder.LinkPerformance(
                            cells.get(4).number(0, 1e8, "the region's timeUnit") / unitsAMinute,
                            cells.get(2).number(0, 1e12, "vehicles an hour"),
                            null,
                            cells.get(5)
                                    .orElse(
                                            field -> field.number(0, 1e6, "the BPR factor"),
                                            Roads.Link.USUAL_BPR_FACTOR),
                            cells.get(6)
                                    .orElse(field -> field.number(0, 30, "the BPR power"), Roads.Link.USUAL_BPR_POWER)),
                    RoadsBuilder.NO_SHAPE);
        }
        Field declared = file.metadata("NUMBER OF LINKS");
        if (rows.isEmpty() || declared.number() != rows.size()) {
            throw declared.error(
                    "the file declares " + declared.text() + " links but holds " + rows.size(),
                    "Check that it is whole, or correct the count");
        }
        int firstThrough = file.metadata("FIRST THRU NODE").orElse(field -> field.integer(0, Integer.MAX_VALUE), 1);
        return roads.build(
                positions, node -> firstThrough <= 1 || Integer.parseInt(node) >= firstThrough, List.of(), warnings);
    }

    private static String node(Field field) {
        return String.valueOf(field.integer(0, Integer.MAX_VALUE));
    }
}
