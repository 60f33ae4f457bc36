package respan.formats.roads;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import respan.formats.text.Field;
import respan.formats.text.IncompleteInput;
import respan.formats.text.LengthUnit;
import respan.model.Notes;

/** Infers the unit of a column called only "length" from distances on the map, since files often declare the wrong one. */
final class LengthUnitInference {
    private static final List<LengthUnit> USUAL =
            List.of(LengthUnit.METRE, LengthUnit.FOOT, LengthUnit.KILOMETRE, LengthUnit.MILE);

    private LengthUnitInference() {}

    /** Each ratio is a link's metres on the map over its stated length. A straight line may be shorter than the road. */
    static LengthUnit unit(double[] ratios, Field declared, String file, Notes warnings) {
        if (ratios.length == 0) {
            if (!declared.isPresent()) {
                throw new IncompleteInput(
                        file,
                        "the lengths have no unit, and there are no positions to tell it by",
                        "Give the nodes, or call the column length_m or length_km",
                        0);
            }
            return LengthUnit.read(declared);
        }
        double median = Arrays.stream(ratios).sorted().toArray()[ratios.length / 2];
        LengthUnit own = declared.orNull(LengthUnit::read);
        if (own != null && median > 0.65 * own.metres() && median < 1.1 * own.metres()) {
            return own;
        }
        LengthUnit found = USUAL.stream()
                .min(Comparator.comparingDouble(unit -> Math.abs(Math.log(median / unit.metres()))))
                .orElseThrow();
        warnings.add("The lengths in " + file + " are read as " + found.symbol() + ", which fits the map"
                + (own == null ? "" : ", although they are declared as " + own.symbol()));
        return found;
    }
}
