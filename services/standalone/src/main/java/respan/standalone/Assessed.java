package respan.standalone;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import respan.engine.damage.Assessor;
import respan.engine.damage.History;
import respan.formats.region.BridgesReader;
import respan.formats.region.RegionReader;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.region.ClockSettings;
import respan.model.region.Inventory;

/** The inputs of the commands that need bridges and hazards but no roads. */
record Assessed(History history, Notes warnings) {
    static Assessed read(Path bridges, List<Path> hazards, EventOptions events, boolean atMedian) {
        Notes warnings = new Notes();
        RegionReader region = Files.isDirectory(bridges) || RegionReader.matches(bridges)
                ? RegionReader.open(bridges, warnings)
                : null;
        Inventory inventory =
                region == null ? BridgesReader.inventory(Source.read(bridges), warnings) : region.inventory();
        return new Assessed(
                new History(
                        inventory,
                        events.ledger(
                                        hazards,
                                        region == null ? null : region.id(),
                                        ClockSettings.DEFAULTS,
                                        new Assessor(inventory, atMedian),
                                        warnings)
                                .inForce()),
                warnings);
    }
}
