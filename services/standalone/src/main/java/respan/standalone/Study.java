package respan.standalone;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import respan.engine.damage.Assessor;
import respan.engine.network.Network;
import respan.engine.restoration.Episode;
import respan.engine.restoration.Ledger;
import respan.formats.region.RegionCheck;
import respan.formats.region.RegionReader;
import respan.formats.region.SettingsReader;
import respan.formats.text.Field;
import respan.model.Notes;
import respan.model.region.Region;
import respan.model.region.Settings;

/** The inputs of the commands that need a region's roads as well as its hazards, and the flags that override its settings. */
final class Study {

    /** What was read. */
    record Inputs(Region region, Network network, Ledger ledger, Settings settings, int threads) {
        Episode episode() {
            return Episode.newest(region, network, settings, ledger);
        }
    }

    @Parameters(index = "0", paramLabel = "REGION", description = "A folder with region.yaml.")
    private Path folder;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "HAZARD", description = EventOptions.HAZARD_FILES)
    private List<Path> hazards;

    @Option(names = "--samples", paramLabel = "N", description = "Monte Carlo samples. Default: the region's, or 1000.")
    @Nullable
    String samples;

    @Mixin
    private SettingsFlags flags;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Orders that optimised may evaluate in each sample. Default: the region's, or 500.")
    @Nullable
    String budget;

    @Mixin
    private EventOptions events;

    Inputs read(Terminal terminal) {
        return read(terminal, Set.of());
    }

    /** The caller reads the flags that it names for itself. */
    Inputs read(Terminal terminal, Set<String> ownFlags) {
        Notes warnings = new Notes();
        Region region = RegionReader.open(folder, warnings).region();
        Settings settings = SettingsReader.settings(
                name -> ownFlags.contains(name) ? Field.option(name, null) : flag(name), region.settings());
        SettingsReader.requireUsable(settings, region);
        Inputs inputs = new Inputs(
                region,
                RegionCheck.network(region, warnings),
                events.ledger(hazards, region.id(), region.clock(), new Assessor(region.inventory()), warnings),
                settings,
                flags.threads());
        terminal.warn(warnings.lines());
        return inputs;
    }

    /** By the setting's name in region.yaml. */
    Field flag(String setting) {
        return switch (setting) {
            case "samples" -> Field.option("--samples", samples);
            case "budget" -> Field.option("--budget", budget);
            default -> flags.get(setting);
        };
    }
}
