package respan.formats.hazard;

import java.util.List;
import respan.engine.damage.HazardKind;
import respan.formats.geo.Projection;
import respan.formats.geo.Raster;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.formats.text.IncompleteInput;
import respan.formats.text.LengthUnit;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.DepthGrid;
import respan.model.event.EventType;
import respan.model.event.HazardEvent;
import respan.model.event.Intensity;

/** Reads a raster of a flood's or a lahar's depth. */
final class DepthRaster {
    private static final List<HazardKind> KINDS =
            HazardKind.all().stream().filter(HazardKind::takesDepthRasters).toList();
    private static final String CHOICES = Field.anyOf(KINDS.stream().map(HazardKind::label));

    private DepthRaster() {}

    static IncompleteInput needsType(String file, int events) {
        return new IncompleteInput(
                file,
                "depths may be " + Field.anyOf(KINDS.stream().map(kind -> "a " + kind.label() + "'s")),
                "Give --type or ?type= as " + CHOICES,
                events);
    }

    /** The code is that of a .prj file beside it, if any. */
    static HazardEvent read(Source source, Field epsgBeside, EventDefaults defaults, Notes warnings) {
        Raster raster = Raster.read(source, warnings);
        double deepest =
                toMetres(raster, defaults.depthUnit().orElse(LengthUnit::read, LengthUnit.METRE), source, warnings);
        if (!defaults.depthUnit().isPresent()) {
            warnings.add(source.fileName() + " states no unit, and its depths, up to " + Decimals.fixed(deepest, 2)
                    + ", are read as metres; otherwise give --depth-unit or ?depthUnit=");
        }
        Field epsg = defaults.epsg().or(raster.epsg()).or(epsgBeside);
        if (!epsg.isPresent() && !raster.couldBeInDegrees()) {
            throw new IncompleteInput(
                    source.name(),
                    "its coordinates are projected, and it does not say how",
                    "Give --epsg or ?epsg=",
                    1);
        }
        Projection projection = Projection.of(epsg);
        if (projection.isDegrees() && !raster.couldBeInDegrees()) {
            throw epsg.error(source.fileName() + " is not in degrees", "Give the code of its projection");
        }
        if (!defaults.type().isPresent()) {
            throw needsType(source.name(), 1);
        }
        EventType type = defaults.type().choice(EventType.class);
        if (KINDS.stream().noneMatch(kind -> kind.type() == type)) {
            throw defaults.type().error("such a raster holds depths", "Choose " + CHOICES);
        }
        Raster placed = raster.inDegrees(projection, Field.option(source.name(), null));
        return defaults.event(type, null, new DepthGrid(placed.layout(), placed.cells()), warnings);
    }

    /** Converts in place, and returns the greatest depth. */
    private static double toMetres(Raster raster, LengthUnit unit, Source source, Notes warnings) {
        float[] cells = raster.cells();
        int columns = raster.layout().columns();
        int deepest = -1;
        for (int i = 0; i < cells.length; i++) {
            if (cells[i] < 0) {
                warnings.add(source.fileName() + " has negative depths, which are taken as no value");
                cells[i] = Float.NaN;
            }
            deepest = cells[i] >= 0 && (deepest < 0 || cells[i] > cells[deepest]) ? i : deepest;
        }
        if (deepest < 0) {
            throw new InputException(source.name(), "no cell has a value", "Check the export");
        }
        if (cells[deepest] * unit.metres() > Intensity.DEPTH.plausibleLimit()) {
            throw new InputException(
                    source.name() + ", row " + (deepest / columns + 1) + ", column " + (deepest % columns + 1),
                    cells[deepest] + " " + unit.symbol() + " is no plausible depth",
                    "Give a raster of depth above the ground, not of pressure or elevation, or give its --depth-unit");
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] *= (float) unit.metres();
        }
        return cells[deepest];
    }
}
