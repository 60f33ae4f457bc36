package respan.formats.bridges;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import respan.formats.text.Field;
import respan.formats.text.Refusals;

/** Reads the coded items of the US National Bridge Inventory (FHWA-PD-96-001), and their wording in InfoBridge exports. */
final class NbiItems {
    /** The wordings of item 43A, in order of code from 1. */
    private static final List<String> MATERIALS = List.of(
            "concrete",
            "concrete continuous",
            "steel",
            "steel continuous",
            "prestressed concrete",
            "prestressed concrete continuous",
            "wood or timber",
            "masonry",
            "aluminum, wrought iron or cast iron");

    private static final List<String> DESIGNS = List.of(
            "slab",
            "stringer/multi-beam or girder",
            "girder and floorbeam system",
            "tee beam",
            "box beam or girders - multiple",
            "box beam or girders - single or spread",
            "frame",
            "orthotropic",
            "truss - deck",
            "truss - thru");

    private NbiItems() {}

    /** The two-digit FIPS code; empty when unknown. Some years add a third digit, for the region. */
    static String state(Field row) {
        String state = row.get("state").orElse(Field::text, "");
        if (state.matches("\\d{1,3}")) {
            return state.length() == 1 ? "0" + state : state.substring(0, 2);
        }
        return state.matches("(?i)ca|california") ? "06" : state;
    }

    /** A route that passes under a structure has a record too, which repeats that structure's number. */
    static boolean isUnderRecord(Field recordType) {
        return recordType.isPresent() && recordType.text().matches("[2A-Z]");
    }

    /** Item 43, from its two parts or whole; null when the row does not give it. */
    static @Nullable Integer structureType(Field row) {
        Field material = row.get("material_code");
        Field design = row.get("design_code");
        if (Refusals.hasValue(material) && Refusals.hasValue(design)) {
            return 100 * code(material, MATERIALS) + code(design, DESIGNS);
        }
        Field whole = row.get("hazus_class");
        return whole.isPresent() && whole.text().matches("\\d{1,3}") ? Integer.valueOf(whole.text()) : null;
    }

    /** Item 42B: codes 5 to 9 include a waterway. Null for code 0, "other". */
    static @Nullable Boolean overWater(Field row) {
        String under = row.get("service_und_042b").orElse(Field::text, "");
        return under.matches("[1-9]") ? under.compareTo("5") >= 0 : null;
    }

    /** The code of a number or a wording. A wording that is not listed gives 0, the code for "other". */
    private static int code(Field field, List<String> wordings) {
        return field.text().matches("\\d{1,2}(\\.0*)?")
                ? (int) field.number()
                : wordings.indexOf(field.text().toLowerCase(Locale.ROOT)) + 1;
    }
}
