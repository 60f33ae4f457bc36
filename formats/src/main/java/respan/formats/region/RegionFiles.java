package respan.formats.region;

import java.util.List;
import java.util.Optional;
import respan.formats.roads.RoadFile;
import respan.formats.roads.RoadsReader;
import respan.formats.text.Field;
import respan.formats.text.Folder;
import respan.formats.text.Source;
import respan.model.Notes;

/** Opens the files that a region.yaml names. */
record RegionFiles(Folder folder, String prefix) {
    Source file(Field path) {
        return folder.open(prefix + path.text())
                .orElseThrow(() -> path.error(
                        "there is no file " + path.quoted(),
                        "Give a path from the folder of region.yaml; a zip must hold all the region's files"))
                .unzipped();
    }

    /** Reads the roads field, a path or {file: path, ...}. The path may be a GMNS folder. */
    RoadFile roads(Field roads, Notes assumptions, Notes warnings) {
        if (roads.isObject()) {
            roads.expect(List.of("file", "nodes", "timeUnit", "epsg", "columns"), warnings);
        }
        Field given = setting(roads, "file");
        String links = given.text().replaceFirst("/*$", "/link.csv");
        Field path = folder.open(prefix + links).isPresent() ? given.withText(links) : given;
        String beside = prefix
                + path.text()
                        .substring(
                                0,
                                Math.max(
                                                path.text().lastIndexOf('/'),
                                                path.text().lastIndexOf('\\'))
                                        + 1);
        return RoadsReader.read(
                file(path),
                new RoadsReader.Options(
                        Optional.ofNullable(setting(roads, "nodes").orNull(this::file)),
                        setting(roads, "epsg"),
                        setting(roads, "columns"),
                        setting(roads, "timeUnit")
                                .orElse(unit -> unit.choice(RoadsReader.TimeUnit.class), RoadsReader.TimeUnit.MINUTES),
                        name -> folder.open(beside + name)),
                assumptions,
                warnings);
    }

    /** One setting of a field that is either {file: path, ...} or just the path. */
    static Field setting(Field pathOrSettings, String name) {
        return pathOrSettings.isObject()
                ? pathOrSettings.get(name)
                : name.equals("file") ? pathOrSettings : pathOrSettings.withText("");
    }
}
