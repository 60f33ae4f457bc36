package respan.formats.catalogue;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import respan.formats.text.Coordinates;
import respan.formats.text.Field;
import respan.formats.text.Times;
import respan.model.Notes;
import respan.model.event.PointSource;

/**
 * What one agency says of one seismic event.
 *
 * @param aliases its other ids
 * @param source null unless it is an earthquake with a magnitude
 * @param skippedAs why it has no source, such as "quarry blast"
 * @param detail where the agency keeps the event's products
 * @param version changes whenever the agency changes anything of the event; empty if it does not say
 */
public record QuakeReport(
        String id,
        List<String> aliases,
        Instant time,
        @Nullable PointSource source,
        String skippedAs,
        @Nullable String detail,
        String version,
        boolean hasShakeMap) {
    public static final String DELETED = "deleted";
    static final String NO_MAGNITUDE = "without a magnitude";

    /** The event types that count as earthquakes, in QuakeML's words and the ISC's codes. An unknown type counts. */
    private static final Pattern EARTHQUAKE = Pattern.compile(
            "|null|not reported|unknown|.*earthquake|induced or triggered event|outside of network interest|[ksfdu]e|[ks]i|uk");

    /** The fields that every catalogue has. */
    record Origin(
            Field time,
            Field lat,
            Field lon,
            @Nullable Double depthKm,
            Field magnitude,
            Field magnitudeType,
            Field eventType,
            @Nullable Double rake) {}

    static QuakeReport of(String id, Origin origin, Notes warnings) {
        String type = origin.eventType()
                .orElse(Field::text, "")
                .toLowerCase(Locale.ROOT)
                .replace('_', ' ');
        Instant time = origin.time().text().matches("-?\\d{9,14}")
                ? Instant.ofEpochMilli(origin.time().wholeNumber())
                : Times.read(origin.time(), ZoneOffset.UTC);
        String skippedAs = type.matches("not existing|deleted|duplicate")
                ? DELETED
                : !EARTHQUAKE.matcher(type).matches()
                        ? type
                        : origin.magnitude().isPresent() ? "" : NO_MAGNITUDE;
        PointSource source = !skippedAs.isEmpty()
                ? null
                : new PointSource(
                        Coordinates.latitude(origin.lat()),
                        Coordinates.longitude(origin.lon()),
                        origin.depthKm(),
                        origin.magnitude().number(-2, 10, "magnitude"),
                        origin.rake(),
                        null);
        if (source != null && !origin.magnitudeType().orElse(Field::text, "").matches("(?i)mw.*")) {
            warnings.add("Magnitudes of other or unstated kinds are taken as moment magnitudes", id);
        }
        return new QuakeReport(id, List.of(), time, source, skippedAs, null, "", false);
    }

    static @Nullable Double depthKm(Field depth, double kmAUnit) {
        return depth.orNull(field -> kmAUnit * field.number(-10 / kmAUnit, 800 / kmAUnit, kmAUnit == 1 ? "km" : "m"));
    }
}
