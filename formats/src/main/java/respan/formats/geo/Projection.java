package respan.formats.geo;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import respan.formats.text.Coordinates;
import respan.formats.text.Field;

/** Turns a file's x and y into WGS 84 longitude and latitude, and back. Not thread-safe. */
public final class Projection {
    public static final Projection DEGREES = new Projection(null, null);

    private static final int WGS_84 = 4326;

    private final @Nullable CoordinateTransform inverse;
    private final @Nullable CoordinateTransform forward;

    private Projection(@Nullable CoordinateTransform inverse, @Nullable CoordinateTransform forward) {
        this.inverse = inverse;
        this.forward = forward;
    }

    /** From a code such as 2881 or EPSG:2881; degrees when there is none. */
    public static Projection of(Field epsg) {
        int code = epsg.orElse(
                field -> field.withText(field.text().replaceFirst("(?i)^epsg:*", ""))
                        .integer(1, 999_999),
                WGS_84);
        if (code == WGS_84) {
            return DEGREES;
        }
        try {
            CRSFactory systems = new CRSFactory();
            CoordinateReferenceSystem own = systems.createFromName("EPSG:" + code);
            CoordinateReferenceSystem degrees = systems.createFromParameters("WGS 84", "+proj=longlat +datum=WGS84");
            CoordinateTransformFactory transforms = new CoordinateTransformFactory();
            return new Projection(transforms.createTransform(own, degrees), transforms.createTransform(degrees, own));
        } catch (Proj4jException e) {
            throw epsg.error(
                    "EPSG:" + code + " is no coordinate system that Respan knows",
                    "Check the code, or export the file in EPSG:4326");
        }
    }

    public boolean isDegrees() {
        return inverse == null;
    }

    public Coordinate position(Field x, Field y) {
        return inverse == null && Math.abs(x.orElse(Projection::roughly, 0.0)) <= 360
                ? new Coordinate(Coordinates.longitude(x), Coordinates.latitude(y))
                : position(x.number(), y.number(), x);
    }

    /** Longitude and latitude of a point. An error is reported at the given field. */
    public Coordinate position(double x, double y, Field place) {
        Coordinate degrees = apply(inverse, x, y);
        if (Math.abs(degrees.y) <= 90 && degrees.x >= -180 && degrees.x <= 360) {
            return new Coordinate(degrees.x > 180 ? degrees.x - 360 : degrees.x, degrees.y);
        }
        if (inverse == null && Math.abs(y) <= 180 && Math.abs(x) <= 90) {
            throw place.error(y + " is not a latitude", "Check that longitude and latitude are not swapped");
        }
        throw place.error(
                x + ", " + y + " is not a position in " + (inverse == null ? "degrees" : "that coordinate system"),
                "Give the epsg code of the file's coordinates");
    }

    /** The file's x and y for a position; NaN where the projection is undefined. */
    public Coordinate project(double lon, double lat) {
        return apply(forward, lon, lat);
    }

    private static double roughly(Field field) {
        return field.text().matches("[-+]?\\d+([.,]\\d*)?") ? field.number() : 0;
    }

    private static Coordinate apply(@Nullable CoordinateTransform transform, double x, double y) {
        if (transform == null) {
            return new Coordinate(x, y);
        }
        try {
            ProjCoordinate result = transform.transform(new ProjCoordinate(x, y), new ProjCoordinate());
            return new Coordinate(result.x, result.y);
        } catch (Proj4jException | IllegalStateException e) {
            return new Coordinate(Double.NaN, Double.NaN);
        }
    }
}
