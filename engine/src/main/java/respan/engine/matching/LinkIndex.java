package respan.engine.matching;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import respan.engine.hazard.Earth;
import respan.model.region.Roads;

/** Finds the links that pass near a position. Connectors to a zone's centre are not real roads, and are left out. */
final class LinkIndex {
    static final double REACH_METRES = 100;
    private static final double METRES_A_DEGREE = Math.toRadians(Earth.RADIUS_KM * 1000);

    /** A link near a position, with its heading in radians where it passes nearest. */
    record Near(Roads.Link link, Alignment alignment, double metres, double heading) {
        /** 1 for the same direction, −1 for the opposite and 0 for a crossing. */
        double agreement(Near other) {
            return Math.cos(heading - other.heading);
        }
    }

    private record Piece(int link, Coordinate start, Coordinate end) {}

    private final STRtree index = new STRtree();
    private final Roads roads;
    private final List<Alignment> alignments;

    LinkIndex(Roads roads, List<Alignment> alignments) {
        this.roads = roads;
        this.alignments = alignments;
        for (int place = 0; place < alignments.size(); place++) {
            Roads.Link link = roads.links().get(place);
            List<Coordinate> points = alignments.get(place).points();
            if (roads.nodes().get(link.from()).through()
                    && roads.nodes().get(link.to()).through()) {
                for (int i = 1; i < points.size(); i++) {
                    index.insert(
                            new Envelope(points.get(i - 1), points.get(i)),
                            new Piece(place, points.get(i - 1), points.get(i)));
                }
            }
        }
    }

    List<Near> near(double lat, double lon) {
        double metresADegreeEast = METRES_A_DEGREE * Math.max(0.01, Math.cos(Math.toRadians(lat)));
        Envelope window = new Envelope(new Coordinate(lon, lat));
        window.expandBy(REACH_METRES / metresADegreeEast, REACH_METRES / METRES_A_DEGREE);
        Map<Integer, Near> nearest = new TreeMap<>();
        index.query(window, item -> {
            Piece piece = (Piece) item;
            LineSegment line = new LineSegment(
                    (piece.start().x - lon) * metresADegreeEast, (piece.start().y - lat) * METRES_A_DEGREE,
                    (piece.end().x - lon) * metresADegreeEast, (piece.end().y - lat) * METRES_A_DEGREE);
            double metres = line.distance(new Coordinate(0, 0));
            if (metres <= REACH_METRES) {
                nearest.merge(
                        piece.link(),
                        new Near(roads.links().get(piece.link()), alignments.get(piece.link()), metres, line.angle()),
                        (held, other) -> other.metres() < held.metres() ? other : held);
            }
        });
        return List.copyOf(nearest.values());
    }
}
