package respan.formats.geo;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.linearref.LengthIndexedLine;
import respan.engine.hazard.Earth;
import respan.formats.text.Field;
import respan.model.InputException;

/** Reads geometry from well-known text, into degrees. */
public final class Shapes {
    private static final Pattern LINE = Pattern.compile("(?i)(MULTI)?LINESTRING");

    private Shapes() {}

    public static boolean isLine(Field geometry) {
        return geometry.isPresent() && LINE.matcher(geometry.text()).lookingAt();
    }

    /** Each part of a line. */
    public static List<List<Coordinate>> lines(Field geometry, Projection projection) {
        Geometry shape = parse(geometry);
        if (!(shape instanceof Lineal)) {
            throw geometry.error("it is a " + shape.getGeometryType(), "Give a LineString");
        }
        return IntStream.range(0, shape.getNumGeometries())
                .mapToObj(shape::getGeometryN)
                .filter(part -> !part.isEmpty())
                .map(part -> Arrays.stream(part.getCoordinates())
                        .map(point -> projection.position(point.x, point.y, geometry))
                        .toList())
                .toList();
    }

    /** A point itself, the middle of a line, or the centroid of an area. */
    public static Coordinate middle(Field geometry, Projection projection) {
        Geometry shape = parse(geometry);
        Coordinate middle = shape instanceof Lineal
                ? new LengthIndexedLine(shape).extractPoint(shape.getLength() / 2)
                : shape.getCentroid().getCoordinate();
        return projection.position(middle.x, middle.y, geometry);
    }

    public static double metres(List<Coordinate> line) {
        return IntStream.range(1, line.size())
                .mapToDouble(i ->
                        1000 * Earth.distanceKm(line.get(i - 1).y, line.get(i - 1).x, line.get(i).y, line.get(i).x))
                .sum();
    }

    private static Geometry parse(Field geometry) {
        try {
            // Collections are refused: deep nesting would overflow the parser's stack, and no road or bridge needs one.
            Geometry shape = geometry.text().toUpperCase(Locale.ROOT).contains("COLLECTION")
                    ? null
                    : new WKTReader().read(geometry.text());
            if (shape != null
                    && !shape.isEmpty()
                    && Arrays.stream(shape.getCoordinates()).allMatch(Coordinate::isValid)) {
                return shape;
            }
        } catch (ParseException | IllegalArgumentException e) {
            throw unreadable(geometry);
        }
        throw unreadable(geometry);
    }

    private static InputException unreadable(Field geometry) {
        return geometry.error(geometry.quoted() + " is no geometry", "Give a point, or a line of two points or more");
    }
}
