package respan.engine.hazard;

/** Bilinear interpolation of a raster between its cells' centres. */
public final class Bilinear {
    private Bilinear() {}

    /** NaN outside the raster and in a cell with no value; neighbours with no value are left out of the weights. */
    public static double at(float[] cells, int columns, double column, double row) {
        if (Double.isNaN(column + row) || Double.isNaN(cell(cells, columns, Math.rint(column), Math.rint(row)))) {
            return Double.NaN;
        }
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            double x = Math.floor(column) + (corner & 1);
            double y = Math.floor(row) + (corner >> 1);
            double value = cell(cells, columns, x, y);
            if (!Double.isNaN(value)) {
                double weight = (1 - Math.abs(column - x)) * (1 - Math.abs(row - y));
                sum += weight * value;
                weights += weight;
            }
        }
        return sum / weights;
    }

    private static double cell(float[] cells, int columns, double column, double row) {
        return column < 0 || column >= columns || row < 0 || row * columns >= cells.length
                ? Double.NaN
                : cells[((int) row) * columns + (int) column];
    }
}
