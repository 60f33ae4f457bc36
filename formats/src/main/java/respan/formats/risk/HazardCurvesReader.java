package respan.formats.risk;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import respan.formats.text.Coordinates;
import respan.formats.text.CsvTable;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.formats.text.Folder;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.EventType;
import respan.model.event.Intensity;
import respan.model.region.Inventory;
import respan.model.risk.HazardCurve;

/** Reads site hazard curves: a table by return period, OpenQuake's hazard-curve CSV, or a zip or folder of either. */
public final class HazardCurvesReader {
    private static final List<Intensity> ACCELERATIONS = Intensity.of(EventType.EARTHQUAKE);
    private static final CsvTable BY_RETURN_PERIOD = new CsvTable(
            List.of("return_period"), List.of("bridge", "lat", "lon", "percentile", "pga", "sa03", "sa10"));

    /** Identifies one curve: its site, statistic and intensity measure. */
    private record Key(@Nullable String bridge, double lat, double lon, String statistic, Intensity intensity) {}

    private record Reading(double g, Field place) {}

    private final Predicate<String> isBridge;
    private final Notes warnings;
    private final Map<Key, HazardCurve> curves = new LinkedHashMap<>();

    public HazardCurvesReader(Inventory inventory, Notes warnings) {
        this(inventory.positions()::containsKey, warnings);
    }

    public HazardCurvesReader(Predicate<String> isBridge, Notes warnings) {
        this.isBridge = isBridge;
        this.warnings = warnings;
    }

    public static boolean matches(Source source) {
        return OpenQuakeCurves.matches(source) || BY_RETURN_PERIOD.matches(source);
    }

    public HazardCurvesReader add(Path path) {
        return Files.isDirectory(path) ? add(Folder.of(path)) : add(Source.read(path));
    }

    public HazardCurvesReader add(Source source) {
        if (source.isZip()) {
            return add(Folder.unzip(source));
        }
        for (HazardCurve curve :
                OpenQuakeCurves.matches(source) ? OpenQuakeCurves.read(source, warnings) : byReturnPeriod(source)) {
            if (curves.putIfAbsent(
                            new Key(curve.bridge(), curve.lat(), curve.lon(), curve.statistic(), curve.intensity()),
                            curve)
                    != null) {
                throw new InputException(
                        source.name(),
                        "the " + curve.statistic() + " curve of "
                                + curve.intensity().label() + " at "
                                + requireNonNullElse(curve.bridge(), curve.lat() + ", " + curve.lon())
                                + " is given twice",
                        "Keep one; of OpenQuake's files, give the mean and the quantiles rather than the realisations");
            }
        }
        return this;
    }

    /** The curves of every file added; an error if there are none. */
    public List<HazardCurve> curves() {
        if (curves.isEmpty()) {
            throw new InputException(
                    "the hazard curves",
                    "there is none of PGA, SA(0.3) or SA(1.0)",
                    "Give curves of at least one of those");
        }
        return List.copyOf(curves.values());
    }

    /** The statistic's name: 16 gives p16. */
    static String percentile(double percent) {
        return "p" + Decimals.plain(Math.rint(percent * 1e6) / 1e6);
    }

    private HazardCurvesReader add(Folder folder) {
        folder.paths().stream()
                .sorted()
                .flatMap(path -> folder.open(path).stream())
                .forEach(file -> {
                    if (!file.isZip() && matches(file)) {
                        add(file);
                    } else {
                        warnings.add("Files that are not hazard curves are left out", file.fileName());
                    }
                });
        return this;
    }

    private List<HazardCurve> byReturnPeriod(Source source) {
        Map<Key, NavigableMap<Double, Reading>> readings = new LinkedHashMap<>();
        for (Field row : BY_RETURN_PERIOD.rows(source, warnings)) {
            String bridge = row.get("bridge").orNull(Field::text);
            if (bridge == null && !row.get("lat").isPresent()) {
                throw row.error("it names no site", "Give a bridge, or lat and lon");
            }
            if (bridge != null && !isBridge.test(bridge)) {
                warnings.add("The curves name bridges that are not in the inventory", bridge);
            }
            double years = row.get("return_period").number(1, 1e7, "years");
            String statistic = row.get("percentile")
                    .orElse(
                            field -> field.text().equalsIgnoreCase(HazardCurve.MEAN)
                                    ? HazardCurve.MEAN
                                    : percentile(field.number(1, 99, "per cent, or the word mean")),
                            HazardCurve.MEDIAN);
            List<Intensity> given = ACCELERATIONS.stream()
                    .filter(intensity -> row.get(intensity.label()).isPresent())
                    .toList();
            if (given.isEmpty()) {
                throw row.error("it gives no acceleration", "Add pga, sa03 or sa10, in g");
            }
            for (Intensity intensity : given) {
                Field value = row.get(intensity.label());
                Key key = bridge != null
                        ? new Key(bridge, 0, 0, statistic, intensity)
                        : new Key(
                                null,
                                Coordinates.latitude(row.get("lat")),
                                Coordinates.longitude(row.get("lon")),
                                statistic,
                                intensity);
                Reading earlier = readings.computeIfAbsent(key, unused -> new TreeMap<>())
                        .put(years, new Reading(value.number(1e-6, intensity.plausibleLimit(), "g"), value));
                if (earlier != null) {
                    throw value.error(
                            "line " + earlier.place().line()
                                    + " already gives it for this site, percentile and return period",
                            "Keep one");
                }
            }
        }
        return readings.entrySet().stream()
                .map(entry -> curve(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static HazardCurve curve(Key key, NavigableMap<Double, Reading> byYears) {
        if (byYears.size() < 2) {
            throw byYears.firstEntry()
                    .getValue()
                    .place()
                    .error("one return period makes no curve", "Give two or more for each site and percentile");
        }
        List<HazardCurve.Point> points = new ArrayList<>();
        byYears.forEach((years, reading) -> {
            if (!points.isEmpty()
                    && reading.g() <= points.get(points.size() - 1).g()) {
                throw reading.place()
                        .error(
                                "it is no higher than at the return period before",
                                "Give rarer shaking the larger value, with enough decimals to show it");
            }
            points.add(new HazardCurve.Point(reading.g(), 1 / years));
        });
        return new HazardCurve(key.bridge(), key.lat(), key.lon(), key.statistic(), key.intensity(), points);
    }
}
