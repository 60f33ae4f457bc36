package respan.formats.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import respan.formats.text.Coordinates;
import respan.formats.text.CsvTable;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.Intensity;
import respan.model.risk.HazardCurve;

/** Reads the OpenQuake engine's hazard-curve CSV: a comment with its settings, then a column poe-X for each level X in g. */
final class OpenQuakeCurves {
    private static final Pattern LEVEL = Pattern.compile("(?i)poe-(\\d+(?:\\.\\d*)?(?:e[+-]?\\d+)?)");
    private static final Pattern YEARS = Pattern.compile("(?i)investigation_time=['\"]*(\\d+(?:\\.\\d+)?)");
    private static final Pattern MEASURE = Pattern.compile("(?i)imt=['\"]*(?:SA\\((\\d+(?:\\.\\d*)?)\\)|(\\w+))");
    private static final Pattern QUANTILE = Pattern.compile("(?i)quantile-(0\\.\\d+)");

    /** OpenQuake prints seven digits, too few to recover a rate from a probability above this. */
    private static final double SATURATED = 1 - 1e-5;

    private OpenQuakeCurves() {}

    static boolean matches(Source source) {
        return LEVEL.matcher(source.opening()).find();
    }

    /** Empty for a measure that no bridge model uses. */
    static List<HazardCurve> read(Source source, Notes warnings) {
        String opening = source.opening();
        Matcher years = YEARS.matcher(opening);
        Matcher measure = MEASURE.matcher(opening);
        if (!years.find() || !measure.find() || Double.parseDouble(years.group(1)) == 0) {
            throw new InputException(
                    source.name() + ", line 1",
                    "it does not give investigation_time and imt",
                    "Keep the comment line that OpenQuake writes above the header");
        }
        Intensity intensity = intensity(measure);
        if (intensity == null) {
            warnings.add("Only curves of PGA, SA(0.3) and SA(1.0) are used", source.fileName());
            return List.of();
        }
        Matcher quantile = QUANTILE.matcher(opening);
        String statistic = quantile.find()
                ? HazardCurvesReader.percentile(100 * Double.parseDouble(quantile.group(1)))
                : HazardCurve.MEAN;
        if (opening.contains("rlz-")) {
            warnings.add("One realisation of a logic tree is taken as the mean hazard", source.fileName());
        }
        NavigableMap<Double, String> columns = new TreeMap<>();
        LEVEL.matcher(opening)
                .results()
                .forEach(level -> columns.put(Double.parseDouble(level.group(1)), level.group()));
        if (columns.size() < 2 || columns.firstKey() == 0) {
            throw new InputException(
                    source.name(),
                    "its levels make no curve",
                    "Give two or more above 0, in columns named like poe-0.1");
        }
        return new CsvTable(
                        List.of("lon", "lat"),
                        Stream.concat(Stream.of("depth", "site_id", "custom_site_id"), columns.values().stream())
                                .toList())
                .rows(source, warnings).stream()
                        .map(row -> new HazardCurve(
                                null,
                                Coordinates.latitude(row.get("lat")),
                                Coordinates.longitude(row.get("lon")),
                                statistic,
                                intensity,
                                points(row, columns, Double.parseDouble(years.group(1)))))
                        .toList();
    }

    private static @Nullable Intensity intensity(Matcher measure) {
        if (measure.group(1) == null) {
            return measure.group(2).equalsIgnoreCase("PGA") ? Intensity.PGA : null;
        }
        return Map.of(0.3, Intensity.SA03, 1.0, Intensity.SA10).get(Double.valueOf(measure.group(1)));
    }

    private static List<HazardCurve.Point> points(Field row, NavigableMap<Double, String> columns, double years) {
        List<HazardCurve.Point> points = new ArrayList<>();
        double before = 1;
        for (Map.Entry<Double, String> column : columns.entrySet()) {
            Field cell = row.get(column.getValue());
            double chance = cell.number(0, 1, "chance of exceedance");
            if (chance > before * (1 + 1e-5)) {
                throw cell.error("stronger shaking is likelier than weaker", "Check the order of the columns");
            }
            before = Math.min(before, chance);
            if (chance > 0 && chance < SATURATED) {
                points.add(new HazardCurve.Point(column.getKey(), -Math.log1p(-before) / years));
            }
        }
        return points;
    }
}
