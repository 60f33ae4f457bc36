package respan.formats.fragility;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import respan.engine.fragility.structure.Foundation;
import respan.engine.fragility.structure.Pier;
import respan.engine.fragility.structure.Structure;

/** Reads a bridge's deck, piers, bearings, shear keys, abutments and foundations. */
final class StructureReader {
    /** An inventory's row needs one of these columns to be analysed. */
    static final List<String> FIRST_FIELDS = List.of("span_length", "pier_height");

    private static final double CONCRETE_MODULUS_KPA = 30e6;
    private static final double SLAB_METRES = 0.25;
    private static final int MOST_SPANS = 30;

    private StructureReader() {}

    static Structure read(Parameters bridge) {
        int spans = bridge.required("spans").integer(1, MOST_SPANS);
        double width = bridge.number("width", 2, 60, "m");
        Structure.Deck deck = deck(bridge, spans, width);
        List<Pier> piers = spans > 1 || bridge.has("pier")
                ? PierReader.read(bridge.group("pier"), Math.max(1, spans - 1)).subList(0, spans - 1)
                : List.of();
        Parameters keys = bridge.group("shearKeys");
        Parameters foundation = bridge.group("foundation");
        return new Structure(
                deck,
                piers,
                bearings(bridge.group("bearings"), deck),
                restraint(keys),
                abutment(bridge.group("abutment"), width),
                bridge.has("foundation") || foundation.has("depth")
                        ? foundation(foundation)
                        : bridge.assume("foundation", Optional.<Foundation>empty(), "rigid")
                                .orElse(null),
                bridge.number("damping", 0, 0.3, "share of critical", 0.05));
    }

    private static Structure.Deck deck(Parameters bridge, int spans, double width) {
        List<Double> lengths = bridge.each("spanLength", spans, 3, 300, "m");
        List<Double> perMetre = bridge.has("deckWeight")
                ? bridge.each("deckWeight", spans, 10, 3000, "kN a metre of length")
                : Collections.nCopies(spans, bridge.assume("deckWeight", 12 * width, "12 kN/m2"));
        boolean continuous = bridge.has("continuous")
                ? bridge.field("continuous").bool()
                : bridge.assume("continuous", false, "false");
        double bending = CONCRETE_MODULUS_KPA * SLAB_METRES * Math.pow(width, 3) / 12;
        if (bridge.has("deckStiffness")) {
            bending = bridge.number("deckStiffness", 1e5, 1e12, "kN m2, in plan");
        } else if (continuous) {
            bridge.assume("deckStiffness", bending, "that of a slab 0.25 m thick");
        }
        return new Structure.Deck(
                lengths,
                IntStream.range(0, spans)
                        .mapToObj(span -> lengths.get(span) * perMetre.get(span))
                        .toList(),
                continuous,
                bending,
                bridge.number("joint", 0.005, 2, "m", 0.05));
    }

    private static Structure.Bearings bearings(Parameters bearings, Structure.Deck deck) {
        Structure.BearingType type = bearings.required("type").choice(Structure.BearingType.class);
        Parameters dowels = bearings.group("dowels");
        Structure.Restraint restraint = restraint(dowels);
        double seat = bearings.number("seat", 0.02, 5, "m");
        return new Structure.Bearings(
                type,
                bearings.number("stiffness", 100, 1e7, "kN/m for a line of bearings", 25_000),
                bearings.number("friction", 0.01, 2, "coefficient", type == Structure.BearingType.RUBBER ? 1 : 0.4),
                restraint,
                dowels.has("slot")
                        ? dowels.number("slot", 0, 2, "m")
                        : restraint == null ? 0 : dowels.assume("slot", deck.jointMetres(), "as the joint"),
                bearings.limits("limits", 5, List.of(0.03, 0.1, 0.15)),
                seat,
                bearings.has("sideSeat")
                        ? bearings.number("sideSeat", 0.02, 5, "m")
                        : bearings.assume("sideSeat", seat, "as the seat"));
    }

    private static Structure.@Nullable Restraint restraint(Parameters restraint) {
        if (!restraint.hasAny("strength", "gap", "travel")) {
            restraint.assume("strength", 0, "none");
            return null;
        }
        return new Structure.Restraint(
                restraint.number("gap", 0, 1, "m"),
                restraint.number("strength", 1, 1e5, "kN for a line of bearings"),
                restraint.number("travel", 0.002, 1, "m from contact to breaking"));
    }

    private static Structure.Abutment abutment(Parameters abutment, double width) {
        return new Structure.Abutment(
                abutment.number("weight", 20, 1e5, "kN", 60 * width),
                abutment.number("pileStiffness", 100, 1e8, "kN/m", 5_000 * width),
                abutment.number("pileStrength", 10, 1e6, "kN", 80 * width),
                abutment.limits("pileLimits", 2, List.of(0.008, 0.025, 0.2)),
                abutment.number("backfillStiffness", 100, 1e8, "kN/m", 15_000 * width),
                abutment.number("backfillStrength", 10, 1e6, "kN", 500 * width),
                abutment.number("backfillLimit", 0.005, 2, "m", 0.2));
    }

    private static Foundation foundation(Parameters foundation) {
        return new Foundation(
                foundation.number("depth", 1, 100, "m"),
                foundation.number("width", 0.2, 50, "m"),
                foundation.number("bendingStiffness", 1e3, 1e11, "kN m2"),
                foundation.number("soilModulus", 100, 1e7, "kN/m3"),
                foundation.number("soilWeight", 3, 25, "kN/m3, submerged", 10),
                foundation.number("friction", 15, 50, "degrees", 35),
                foundation.number("limit", 0.005, 2, "m", 0.1));
    }
}
