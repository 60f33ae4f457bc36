package respan.formats.catalogue;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import respan.formats.text.Documents;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;

/** Reads the GeoJSON of the USGS summary and detail feeds, and of EMSC's service and messages. */
public final class QuakeGeoJson {
    private static final Pattern SIGNS = Pattern.compile("\"mag\"\\s*:|\"title\"\\s*:\\s*\"USGS[^\"]*Earthquakes");

    /**
     * Where a ShakeMap's files are.
     *
     * @param id differs for every version
     */
    public record ShakeMapLinks(
            String id, String grid, @Nullable String uncertainty) {}

    private QuakeGeoJson() {}

    static boolean matches(Source source) {
        return source.opening().contains("\"Feature")
                && SIGNS.matcher(source.opening()).find();
    }

    static void read(Source source, Consumer<Supplier<QuakeReport>> add, Notes warnings) {
        for (Field document : Documents.foreignJson(source, warnings)) {
            for (Field entry : document.isList()
                    ? document.items()
                    : document.get("features").isList()
                            ? document.get("features").items()
                            : List.of(document)) {
                add.accept(() -> report(entry, warnings));
            }
        }
    }

    /** The ShakeMap that USGS prefers among those of a detail feed: the greatest weight, and then the newest. */
    public static Optional<ShakeMapLinks> preferredShakeMap(Source detail) {
        return Documents.foreignJson(detail, new Notes()).stream()
                .map(feature -> feature.get("properties").get("products"))
                .filter(Field::isObject)
                .flatMap(products -> products.get("shakemap").orEmpty().stream())
                .filter(product ->
                        !product.get("status").orElse(Field::text, "").equalsIgnoreCase("delete")
                                && link(product, "grid.xml") != null)
                .max(Comparator.comparingDouble((Field product) ->
                                product.get("preferredWeight").orElse(Field::number, 0.0))
                        .thenComparingDouble(
                                product -> product.get("updateTime").orElse(Field::number, 0.0)))
                .map(product -> new ShakeMapLinks(
                        product.get("id").text(),
                        requireNonNull(link(product, "grid.xml")),
                        link(product, "uncertainty.xml")));
    }

    private static @Nullable String link(Field product, String file) {
        Field contents = product.get("contents");
        Field content = contents.isObject()
                ? contents.get("download/" + file + ".zip").or(contents.get("download/" + file))
                : contents;
        return content.isObject() ? content.get("url").orNull(Field::text) : null;
    }

    private static QuakeReport report(Field entry, Notes warnings) {
        Field feature = entry.get("data").or(entry);
        Field properties = feature.get("properties");
        Field position = feature.get("geometry").get("coordinates");
        Field deleted = entry.get("action").or(properties.get("status"));
        Field type = deleted.orElse(Field::text, "").startsWith("delete")
                ? deleted.withText(QuakeReport.DELETED)
                : properties.get("evtype").or(properties.get("type"));
        // EMSC's third coordinate is a height, not a depth, so its depth property is preferred.
        QuakeReport report = QuakeReport.of(
                feature.get("id").or(properties.get("unid")).text(),
                new QuakeReport.Origin(
                        properties.get("time"),
                        position.item(1),
                        position.item(0),
                        QuakeReport.depthKm(properties.get("depth").or(position.item(2)), 1),
                        properties.get("mag"),
                        properties.get("magType"),
                        type,
                        null),
                warnings);
        return new QuakeReport(
                report.id(),
                Arrays.stream(properties.get("ids").orElse(Field::text, "").split(",", -1))
                        .filter(id -> !id.isBlank())
                        .toList(),
                report.time(),
                report.source(),
                report.skippedAs(),
                properties.get("detail").orNull(Field::text),
                properties.get("updated").or(properties.get("lastupdate")).orElse(Field::text, ""),
                properties.get("types").orElse(Field::text, "").contains(",shakemap,"));
    }
}
