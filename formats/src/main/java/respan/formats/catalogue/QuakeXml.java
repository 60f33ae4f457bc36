package respan.formats.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.formats.text.Xml;
import respan.model.Notes;

/** Reads QuakeML 1.0 to 1.2, and SeisComP's XML, which keeps origins beside the events and depths in km. */
final class QuakeXml {
    private static final Pattern ID_PARAMETER = Pattern.compile("(?i)eventid=([^&]+)");

    private final Xml parameters;
    private final boolean isSeisComp;
    private final Notes warnings;

    private QuakeXml(Xml root, Notes warnings) {
        this.parameters = root.get("eventParameters");
        this.isSeisComp = root.name().equals("seiscomp");
        this.warnings = warnings;
    }

    static boolean matches(Source source) {
        return Xml.rootName(source).matches("quakeml|seiscomp");
    }

    static void read(Source source, Consumer<Supplier<QuakeReport>> add, Notes warnings) {
        QuakeXml file = new QuakeXml(Xml.read(source, warnings), warnings);
        boolean inKm = file.isSeisComp || file.depthsLookLikeKm();
        if (inKm && !file.isSeisComp) {
            warnings.add(
                    "The depths in " + source.fileName() + " are too small for QuakeML's metres, and are read as km");
        }
        file.parameters.all("event").forEach(event -> add.accept(() -> file.report(event, inKm ? 1 : 0.001)));
    }

    /** Spots depths wrongly given in km: all are 800 or less, though a magnitude 6 never starts so few metres down. */
    private boolean depthsLookLikeKm() {
        boolean anyLarge = false;
        for (Xml event : parameters.all("event")) {
            double depth = roughly(event.get("origin").text("depth", "value"));
            if (depth > 800) {
                return false;
            }
            anyLarge |= depth > 0 && roughly(event.get("magnitude").text("mag", "value")) >= 6;
        }
        return anyLarge;
    }

    private static double roughly(Field field) {
        return field.orElse(Field::text, "").matches("\\d{1,9}(\\.\\d{1,30})?") ? field.number() : 0;
    }

    private QuakeReport report(Xml event, double kmAUnit) {
        String id = id(event);
        List<Xml> origins = (isSeisComp ? parameters : event).all("origin");
        List<Xml> magnitudes = isSeisComp
                ? origins.stream()
                        .flatMap(origin -> origin.all("magnitude").stream())
                        .toList()
                : event.all("magnitude");
        Xml origin = preferred(origins, event, "preferredOriginID", id).orElse(event.get("origin"));
        Xml magnitude = preferred(magnitudes, event, "preferredMagnitudeID", id).orElse(event.get("magnitude"));
        // The first nodal plane will do, since both show the same style of faulting.
        Field rake = preferred(event.all("focalMechanism"), event, "preferredFocalMechanismID", id)
                .orElse(event)
                .text("nodalPlanes", "nodalPlane1", "rake", "value");
        return QuakeReport.of(
                id,
                new QuakeReport.Origin(
                        origin.text("time", "value"),
                        origin.text("latitude", "value"),
                        origin.text("longitude", "value"),
                        QuakeReport.depthKm(origin.text("depth", "value"), kmAUnit),
                        magnitude.text(isSeisComp ? "magnitude" : "mag", "value"),
                        magnitude.text("type"),
                        event.text("type"),
                        rake.orNull(field -> Math.IEEEremainder(field.number(-180, 360, "degrees"), 360))),
                warnings);
    }

    private Optional<Xml> preferred(List<Xml> candidates, Xml event, String reference, String id) {
        String wanted = event.text(reference).orElse(Field::text, "");
        Optional<Xml> found = candidates.stream()
                .filter(candidate ->
                        candidate.attribute("publicID").orElse(Field::text, "?").equals(wanted))
                .findFirst();
        if (found.isPresent() || (isSeisComp && parameters.all("event").size() > 1)) {
            return found;
        }
        if (candidates.size() > 1 && !reference.contains("Focal")) {
            warnings.add("Events have no " + reference + " that can be found, so the first of several is used", id);
        }
        return candidates.stream().findFirst();
    }

    /** The event's id, spelt as in the agency's other formats and its ShakeMaps, so that they match. */
    private static String id(Xml event) {
        if (event.attribute("eventsource").isPresent()
                && event.attribute("eventid").isPresent()) {
            return event.attribute("eventsource").text()
                    + event.attribute("eventid").text();
        }
        String address = event.attribute("publicID").text();
        Matcher parameter = ID_PARAMETER.matcher(address);
        return parameter.find() ? parameter.group(1) : address.substring(address.lastIndexOf('/') + 1);
    }
}
