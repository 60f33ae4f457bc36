package respan.engine.risk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;
import respan.engine.hazard.Earth;
import respan.model.region.Bridge;
import respan.model.risk.Sources.Corner;

/**
 * A triangular cell of an area source. Its coordinates are longitude and the sine of latitude, an equal-area
 * projection.
 *
 * @param share its share of the source's area
 */
record SourceCell(Coordinate first, Coordinate second, Coordinate third, double share) {
    /** Shaking hardly changes within this distance of a bridge, because the source is at depth. */
    private static final double NEAR_KM = 8;

    private static final int MOST_LANDMARKS = 100;

    /** Subdivides an area until no cell is longer than a fraction of its distance from the bridges. */
    static List<SourceCell> covering(List<Corner> corners, List<Bridge> bridges, double fraction) {
        Deque<SourceCell> pending = new ArrayDeque<>(triangles(corners));
        List<SourceCell> cells = new ArrayList<>();
        while (!pending.isEmpty()) {
            SourceCell cell = pending.pop().longestSideFirst();
            if (kilometres(cell.first, cell.second) <= fraction * cell.kilometresFrom(bridges)) {
                cells.add(cell);
            } else {
                Coordinate middle =
                        new Coordinate((cell.first.x + cell.second.x) / 2, (cell.first.y + cell.second.y) / 2);
                pending.push(new SourceCell(cell.first, middle, cell.third, cell.share / 2));
                pending.push(new SourceCell(middle, cell.second, cell.third, cell.share / 2));
            }
        }
        return cells;
    }

    /** Maps two uniform numbers from 0 to 1 to a point that is uniform in the cell. */
    Corner at(double along, double across) {
        boolean outside = along + across > 1;
        double towardSecond = outside ? 1 - along : along;
        double towardThird = outside ? 1 - across : across;
        return corner(new Coordinate(
                first.x + towardSecond * (second.x - first.x) + towardThird * (third.x - first.x),
                first.y + towardSecond * (second.y - first.y) + towardThird * (third.y - first.y)));
    }

    Corner centre() {
        return at(1.0 / 3, 1.0 / 3);
    }

    /** Three points whose mean is exact for any quadratic. */
    List<Corner> quadraturePoints() {
        return List.of(at(1.0 / 6, 1.0 / 6), at(2.0 / 3, 1.0 / 6), at(1.0 / 6, 2.0 / 3));
    }

    /**
     * The approximate distance to the nearest bridge: at least {@link #NEAR_KM}, and infinite if there are no bridges.
     */
    double kilometresFrom(List<Bridge> bridges) {
        Corner centre = centre();
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < bridges.size(); i += 1 + bridges.size() / MOST_LANDMARKS) {
            nearest = Math.min(
                    nearest,
                    Earth.distanceKm(
                            centre.lat(),
                            centre.lon(),
                            bridges.get(i).lat(),
                            bridges.get(i).lon()));
        }
        return Math.hypot(nearest, NEAR_KM);
    }

    private SourceCell longestSideFirst() {
        List<Coordinate> ring = List.of(first, second, third, first, second);
        return IntStream.range(0, 3)
                .mapToObj(i -> new SourceCell(ring.get(i), ring.get(i + 1), ring.get(i + 2), share))
                .max(Comparator.comparingDouble(cell -> kilometres(cell.first, cell.second)))
                .orElseThrow();
    }

    private static List<SourceCell> triangles(List<Corner> corners) {
        // Longitudes are taken from the first corner, so that an area may cross the antimeridian.
        double origin = corners.get(0).lon();
        Coordinate[] ring = Stream.concat(corners.stream(), Stream.of(corners.get(0)))
                .map(corner -> new Coordinate(
                        origin + Math.IEEEremainder(corner.lon() - origin, 360),
                        Math.toDegrees(Math.sin(Math.toRadians(corner.lat())))))
                .toArray(Coordinate[]::new);
        if (corners.size() == 1) {
            return List.of(new SourceCell(ring[0], ring[0], ring[0], 1));
        }
        Geometry polygon = new GeometryFactory().createPolygon(ring);
        if (!polygon.isValid()) {
            throw new IllegalArgumentException("the corners enclose no area, or its sides cross");
        }
        Geometry triangles = ConstrainedDelaunayTriangulator.triangulate(polygon);
        return IntStream.range(0, triangles.getNumGeometries())
                .mapToObj(i -> triangles.getGeometryN(i).getCoordinates())
                .map(points -> new SourceCell(
                        points[0],
                        points[1],
                        points[2],
                        Triangle.area(points[0], points[1], points[2]) / polygon.getArea()))
                .filter(cell -> cell.share > 0)
                .toList();
    }

    private static Corner corner(Coordinate point) {
        return new Corner(
                Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, Math.toRadians(point.y))))),
                Math.IEEEremainder(point.x, 360));
    }

    private static double kilometres(Coordinate from, Coordinate to) {
        Corner start = corner(from);
        Corner end = corner(to);
        return Earth.distanceKm(start.lat(), start.lon(), end.lat(), end.lon());
    }
}
