package respan.formats.geo;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import respan.formats.text.Field;
import respan.formats.text.Limits;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.ShakingGrid;

/** Reads an ESRI ASCII grid, and the coordinate system in the .prj file that may go with it. */
public final class EsriAscii {
    private static final Pattern START = Pattern.compile("(?i)(ncols|nrows)\\s+\\d");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern LAST_AUTHORITY = Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\", ?\"?(\\d+)\"?]]\\s*$");
    private static final Pattern UTM =
            Pattern.compile("(?i)^PROJCS\\[\"WGS[_ ](?:19)?84[_ /]+UTM[_ ]Zone[_ ](\\d\\d?)([NS])");

    private EsriAscii() {}

    static boolean matches(Source source) {
        return START.matcher(source.opening()).lookingAt();
    }

    /** The EPSG code that a .prj file states or implies; an absent field if it does neither. */
    public static Field epsg(Source prj) {
        Matcher authority = LAST_AUTHORITY.matcher(prj.opening());
        Matcher utm = UTM.matcher(prj.opening());
        return Field.option(
                prj.name(),
                authority.find()
                        ? authority.group(1)
                        : utm.find()
                                ? String.valueOf((utm.group(2).equalsIgnoreCase("N") ? 32_600 : 32_700)
                                        + Integer.parseInt(utm.group(1)))
                                : null);
    }

    static Raster read(Source source, Notes warnings) {
        // Values are separated by spaces, so a comma can only be a decimal mark.
        Field.Origin origin = new Field.Origin(source.name(), true);
        Map<String, Field> header = new HashMap<>();
        Function<String, Field> named = name -> header.getOrDefault(name, Field.scalar(origin, 0, name, null));
        Iterator<String> lines = source.reader(source.charset(warnings)).lines().iterator();
        ShakingGrid.Layout layout = null;
        float[] cells = new float[0];
        float noData = Float.NaN;
        long filled = 0;
        for (int line = 1; lines.hasNext(); line++) {
            String text = lines.next().strip();
            if (layout == null
                    && !text.isEmpty()
                    && Character.isLetter(text.charAt(0))
                    && !text.regionMatches(true, 0, "nan", 0, 3)) {
                String[] parts = SPACES.split(text, 2);
                header.put(
                        parts[0].toLowerCase(Locale.ROOT),
                        Field.scalar(origin, line, parts[0], parts.length > 1 ? parts[1] : null));
            } else if (!text.isEmpty()) {
                if (layout == null) {
                    layout = layout(named);
                    cells = new float[Limits.cells(source.name(), layout.columns(), layout.rows())];
                    noData = value(named.apply("nodata_value").or(Field.option("", "-9999")));
                }
                for (Iterator<String> words = SPACES.splitAsStream(text).iterator(); words.hasNext(); filled++) {
                    float value = value(Field.scalar(origin, line, "", words.next()));
                    cells[(int) Math.min(filled, cells.length - 1)] = value == noData ? Float.NaN : value;
                }
            }
        }
        if (layout == null || filled != cells.length) {
            throw new InputException(
                    source.name(),
                    "it has " + filled + " values, but ncols and nrows call for "
                            + (layout == null ? "more" : cells.length),
                    "The grid is truncated or damaged; export it again");
        }
        return new Raster(layout, cells, Field.option(source.name(), null));
    }

    private static float value(Field field) {
        return field.text().equalsIgnoreCase("nan") ? Float.NaN : (float) field.number();
    }

    private static ShakingGrid.Layout layout(Function<String, Field> header) {
        int rows = header.apply("nrows").integer(1, 1_000_000);
        double width = header.apply("cellsize").or(header.apply("dx")).number(1e-9, 1e6, "the size of a cell");
        double height = header.apply("cellsize").or(header.apply("dy")).number(1e-9, 1e6, "the size of a cell");
        double west = header.apply("xllcenter").isPresent()
                ? header.apply("xllcenter").number()
                : header.apply("xllcorner").number() + width / 2;
        double south = header.apply("yllcenter").isPresent()
                ? header.apply("yllcenter").number()
                : header.apply("yllcorner").number() + height / 2;
        return new ShakingGrid.Layout(
                west,
                south + (rows - 1) * height,
                width,
                height,
                header.apply("ncols").integer(1, 1_000_000),
                rows);
    }
}
