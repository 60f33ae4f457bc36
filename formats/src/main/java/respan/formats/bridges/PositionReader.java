package respan.formats.bridges;

import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import respan.formats.geo.Projection;
import respan.formats.geo.Shapes;
import respan.formats.text.Field;
import respan.formats.text.Refusals;
import respan.model.Notes;

/** Reads a bridge's position from whichever columns give it. */
final class PositionReader {
    private static final Set<String> EASTERN_TERRITORIES = Set.of("66", "69");
    private static final String AMERICAN_SAMOA = "60";

    private final Projection projection;
    private final Notes warnings;

    PositionReader(Projection projection, Notes warnings) {
        this.projection = projection;
        this.warnings = warnings;
    }

    Coordinate read(Field row, String id) {
        Coordinate position = given(row, id);
        if (position.x == 0 && position.y == 0) {
            throw row.error("the position is 0, 0, which stands for none", "Give the bridge's position");
        }
        return position;
    }

    private Coordinate given(Field row, String id) {
        if (row.get("geometry").isPresent()) {
            return Shapes.middle(row.get("geometry"), projection);
        }
        if (Refusals.hasValue(row.get("lat").or(row.get("lon")))) {
            return projection.position(row.get("lon"), row.get("lat"));
        }
        if (row.get("lat_016").isPresent()) {
            // NBI coordinates have no sign, so the state decides the hemisphere.
            String state = NbiItems.state(row);
            return new Coordinate(
                    (EASTERN_TERRITORIES.contains(state) ? 1 : -1) * packed(row.get("long_017"), 180, id),
                    (state.equals(AMERICAN_SAMOA) ? -1 : 1) * packed(row.get("lat_016"), 90, id));
        }
        if (Refusals.hasValue(row.get("lat_degrees"))) {
            return new Coordinate(inParts(row, "lon", 180, id), inParts(row, "lat", 90, id));
        }
        throw row.error("it has no position", "Give the bridge's position");
    }

    /** Degrees from the NBI's DDDMMSSss: degrees, minutes and hundredths of seconds. */
    private double packed(Field field, int mostDegrees, String id) {
        int digits = Math.abs(field.integer(-999_999_999, 999_999_999));
        int degrees = digits / 1_000_000;
        int minutes = digits / 10_000 % 100;
        if (degrees >= mostDegrees || minutes > 59 || degrees == 0) {
            throw field.error(
                    field.text() + (digits == 0 ? " stands for no position" : " is not degrees, minutes and seconds"),
                    "Give the bridge's position as DDMMSSss");
        }
        return sum(degrees, minutes, digits % 10_000 / 100.0, id);
    }

    private double inParts(Field row, String axis, int mostDegrees, String id) {
        Field degrees = row.get(axis + "_degrees");
        Field seconds = row.get(axis + "_seconds");
        double minutes = row.get(axis + "_minutes").number(0, 60, "minutes");
        if (!Refusals.hasValue(seconds) && minutes == Math.rint(minutes)) {
            warnings.add("Positions have no seconds, so they may be off by 2 km", id);
        }
        return (degrees.text().startsWith("-") ? -1 : 1)
                * sum(
                        Math.abs(degrees.number(-mostDegrees, mostDegrees, "degrees")),
                        minutes,
                        Refusals.hasValue(seconds) ? seconds.number(0, 100, "seconds") : 0,
                        id);
    }

    private double sum(double degrees, double minutes, double seconds, String id) {
        if (seconds > 60) {
            warnings.add("Positions have more than 60 seconds, so they may be off by 2 km", id);
        }
        return degrees + minutes / 60 + seconds / 3600;
    }
}
