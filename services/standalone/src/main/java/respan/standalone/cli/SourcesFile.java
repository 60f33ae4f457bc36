package respan.standalone.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import respan.formats.risk.HazardCurvesReader;
import respan.formats.risk.SourcesYaml;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.region.Region;
import respan.model.risk.Sources;

/** Tells a sources file from hazard files, for the commands that take either. */
final class SourcesFile {
    private SourcesFile() {}

    /** Empty when they are all hazard files. */
    static Optional<Source> among(List<Path> files) {
        Optional<Source> found = files.stream()
                .filter(file -> !Files.isDirectory(file))
                .map(Source::read)
                .filter(SourcesYaml::matches)
                .findFirst();
        if (found.isPresent() && files.size() > 1) {
            throw new InputException(
                    found.get().name(),
                    "a sources file cannot be mixed with other files",
                    "Put all sources in one file, and give it alone");
        }
        return found;
    }

    static Sources read(Source file, Region region, Notes warnings) {
        if (!SourcesYaml.matches(file)) {
            throw new InputException(
                    file.name(),
                    "this is no sources file",
                    HazardCurvesReader.matches(file)
                            ? "For hazard curves, use \"respan risk bridges\""
                            : "Give one like examples/koenigsberg/sources.yaml");
        }
        return SourcesYaml.read(file, region.inventory().positions()::containsKey, warnings);
    }
}
