package respan.model.damage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import respan.model.Labelled;

/** Unrepaired damage that weakens a bridge in a later event. Sets of conditions are bit masks where speed counts. */
public enum Condition implements Labelled {
    SCOUR_MINOR,
    SCOUR_SIGNIFICANT,
    SHEAR_KEYS_BROKEN,
    SHAKEN_SLIGHT,
    SHAKEN_MODERATE,
    SHAKEN_EXTENSIVE;

    public static final int INTACT = 0;

    private static final int SCOUR = maskOf(SCOUR_MINOR) | maskOf(SCOUR_SIGNIFICANT);
    private static final int SHAKEN = maskOf(SHAKEN_SLIGHT) | maskOf(SHAKEN_MODERATE) | maskOf(SHAKEN_EXTENSIVE);

    /** The weakening that shaking leaves when it causes this damage state. */
    public static List<Condition> afterShaking(DamageState damage) {
        return switch (damage) {
            case NONE -> List.of();
            case SLIGHT -> List.of(SHAKEN_SLIGHT);
            case MODERATE -> List.of(SHAKEN_MODERATE);
            case EXTENSIVE, COMPLETE -> List.of(SHAKEN_EXTENSIVE);
        };
    }

    /** The union of two masks, keeping only the worst scour and the worst shaking damage. */
    public static int combine(int first, int second) {
        int both = first | second;
        return Integer.highestOneBit(both & SCOUR) | Integer.highestOneBit(both & SHAKEN) | (both & ~SCOUR & ~SHAKEN);
    }

    public static int mask(List<Condition> conditions) {
        int mask = INTACT;
        for (Condition condition : conditions) {
            mask = combine(mask, maskOf(condition));
        }
        return mask;
    }

    public static List<Condition> list(int mask) {
        List<Condition> conditions = new ArrayList<>(Integer.bitCount(mask));
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            conditions.add(values()[Integer.numberOfTrailingZeros(rest)]);
        }
        return conditions;
    }

    /** A checked, unmodifiable copy of factors on a median, in the same order in every process. */
    public static Map<Condition, Double> factors(@Nullable Map<Condition, Double> factors) {
        if (factors == null || factors.isEmpty()) {
            return Map.of();
        }
        for (double factor : factors.values()) {
            if (!(factor > 0 && Double.isFinite(factor))) {
                throw new IllegalArgumentException("weakening factors must be above 0");
            }
        }
        return Collections.unmodifiableMap(new EnumMap<>(factors));
    }

    private static int maskOf(Condition condition) {
        return 1 << condition.ordinal();
    }
}
