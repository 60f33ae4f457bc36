package respan.formats.geo;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import respan.formats.text.Field;
import respan.formats.text.Limits;
import respan.formats.text.Refusals;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.event.ShakingGrid;

/** Reads the first band of a north-up GeoTIFF (OGC 19-008r4). */
final class GeoTiff {
    private static final int RASTER_TYPE_KEY = 1025;
    private static final int PIXEL_IS_POINT = 2;
    private static final int GEOGRAPHIC_SYSTEM_KEY = 2048;
    private static final int PROJECTED_SYSTEM_KEY = 3072;
    private static final int USER_DEFINED = 32_767;
    private static final String CURE = "Export it again with gdal_translate -b 1 -co COMPRESS=DEFLATE -co BIGTIFF=NO";

    private GeoTiff() {}

    static boolean matches(Source source) {
        return source.startsWith('I', 'I', 42, 0) || source.startsWith('M', 'M', 0, 42) || isBig(source);
    }

    private static boolean isBig(Source source) {
        return source.startsWith('I', 'I', 43, 0) || source.startsWith('M', 'M', 0, 43);
    }

    static Raster read(Source source) {
        if (isBig(source)) {
            throw new InputException(source.name(), "BigTIFF is not read", CURE);
        }
        try {
            TiffDirectoryCheck.check(source);
            return raster(TiffReader.readTiff(source.bytes()).getFileDirectory(), source.name());
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(
                    source.name(), "the TIFF is damaged, cut short, or packed in a way that is not read", CURE);
        }
    }

    private static Raster raster(FileDirectory image, String name) {
        int columns = image.getImageWidth().intValue();
        int rows = image.getImageHeight().intValue();
        Limits.cells(name, columns, rows * image.getSamplesPerPixel());
        Limits.cells(
                name,
                image.getTileWidth().intValue(),
                Math.min(image.getTileHeight().intValue(), 16 * rows + 4096));
        Map<Integer, Integer> keys = geoKeys(image);
        ShakingGrid.Layout layout = layout(image, keys, name);
        Field noData = Field.option(
                name + ", GDAL_NODATA",
                image.get(FieldTagType.GDAL_NODATA) == null
                        ? null
                        : image.getStringEntryValue(FieldTagType.GDAL_NODATA));
        float missing =
                Refusals.hasValue(noData) && !noData.text().contains("inf") ? (float) noData.number() : Float.NaN;
        Rasters bands = image.readRasters();
        float[] cells = new float[columns * rows];
        for (int i = 0; i < cells.length; i++) {
            float value = bands.getFirstPixelSample(i % columns, i / columns).floatValue();
            // The lowest float often marks "no data", and writers round it differently.
            cells[i] = value == missing || value < -1e30 ? Float.NaN : value;
        }
        int code = keys.getOrDefault(PROJECTED_SYSTEM_KEY, keys.getOrDefault(GEOGRAPHIC_SYSTEM_KEY, USER_DEFINED));
        return new Raster(layout, cells, Field.option(name, code == USER_DEFINED ? null : String.valueOf(code)));
    }

    private static ShakingGrid.Layout layout(FileDirectory image, Map<Integer, Integer> keys, String name) {
        double[] scale = numbers(image, FieldTagType.ModelPixelScale);
        double[] tie = numbers(image, FieldTagType.ModelTiepoint);
        double[] matrix = numbers(image, FieldTagType.ModelTransformation);
        if (matrix.length == 16 && matrix[1] == 0 && matrix[4] == 0) {
            scale = new double[] {matrix[0], -matrix[5]};
            tie = new double[] {0, 0, 0, matrix[3], matrix[7], 0};
        }
        if (scale.length < 2
                || tie.length != 6
                || !(scale[0] > 0 && scale[1] > 0)
                || !Double.isFinite(Arrays.stream(tie).sum() + scale[0] + scale[1])) {
            throw new InputException(
                    name, "it has no position, or north is not up", "Export it as a GeoTIFF with gdalwarp");
        }
        double toCentre = keys.getOrDefault(RASTER_TYPE_KEY, 1) == PIXEL_IS_POINT ? 0 : 0.5;
        return new ShakingGrid.Layout(
                tie[3] + (toCentre - tie[0]) * scale[0],
                tie[4] - (toCentre - tie[1]) * scale[1],
                scale[0],
                scale[1],
                image.getImageWidth().intValue(),
                image.getImageHeight().intValue());
    }

    /** After four numbers of header, each key has four: its id, where its value is (0 for here), a count and the value. */
    private static Map<Integer, Integer> geoKeys(FileDirectory image) {
        double[] directory = numbers(image, FieldTagType.GeoKeyDirectory);
        Map<Integer, Integer> keys = new HashMap<>();
        for (int key = 4; key + 3 < directory.length; key += 4) {
            if (directory[key + 1] == 0) {
                keys.put((int) directory[key], (int) directory[key + 3]);
            }
        }
        return keys;
    }

    private static double[] numbers(FileDirectory image, FieldTagType tag) {
        FileDirectoryEntry entry = image.get(tag);
        return entry != null && entry.getValues() instanceof List<?> values
                ? values.stream()
                        .mapToDouble(value -> ((Number) value).doubleValue())
                        .toArray()
                : new double[0];
    }
}
