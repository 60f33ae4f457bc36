package respan.formats.roads;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import respan.formats.text.Field;
import respan.formats.text.Folder;
import respan.formats.text.Source;
import respan.formats.text.Xml;
import respan.model.InputException;
import respan.model.Labelled;
import respan.model.Notes;

/** Reads roads in whichever format they come. */
public final class RoadsReader {
    /** The unit of free-flow times, which a TNTP file does not state. */
    public enum TimeUnit implements Labelled {
        SECONDS(60),
        MINUTES(1),
        HOURS(1 / 60.0);

        final double perMinute;

        TimeUnit(double perMinute) {
            this.perMinute = perMinute;
        }
    }

    /**
     * The user's settings for a file of roads.
     *
     * @param beside opens a file in the same folder, by its name
     */
    public record Options(
            Optional<Source> nodes,
            Field epsg,
            Field columns,
            TimeUnit timeUnit,
            Function<String, Optional<Source>> beside) {
        /** The defaults, for a file that no region.yaml describes. */
        public static Options plain(Field epsg, Function<String, Optional<Source>> beside) {
            return new Options(Optional.empty(), epsg, epsg.withText(""), TimeUnit.MINUTES, beside);
        }
    }

    private static final String GMNS_LINKS = "link.csv";

    private RoadsReader() {}

    public static boolean matches(Source source) {
        return source.isZip()
                ? isGmns(Folder.unzip(source))
                : OsmFile.matches(source)
                        || TntpRoads.matches(source)
                        || (Xml.rootName(source).isEmpty() && RoadTable.matches(source));
    }

    public static boolean isOpenStreetMap(Source source) {
        return OsmFile.matches(source);
    }

    public static boolean isGmns(Folder folder) {
        return folder.named(GMNS_LINKS).size() == 1;
    }

    /** A zip of several files is read as GMNS. */
    public static RoadFile read(Source file, Options options, Notes assumptions, Notes warnings) {
        Source source = file.unzipped();
        if (source.isZip()) {
            return read(Folder.unzip(source), options, assumptions, warnings);
        }
        if (OsmFile.matches(source)) {
            return OsmRoads.read(source, assumptions, warnings);
        }
        return TntpRoads.matches(source)
                ? TntpRoads.read(
                        source,
                        options.nodes()
                                .map(nodes -> NodeTable.read(nodes, options.epsg(), warnings))
                                .orElse(Map.of()),
                        options.timeUnit().perMinute,
                        warnings)
                : RoadTable.read(source, options, assumptions, warnings);
    }

    public static RoadFile read(Folder gmns, Options options, Notes assumptions, Notes warnings) {
        Function<String, Optional<Source>> inside =
                name -> gmns.named(name).stream().findFirst().flatMap(gmns::open);
        return RoadTable.read(
                inside.apply(GMNS_LINKS)
                        .orElseThrow(() -> new InputException(
                                gmns.name(), "it holds several files, and no GMNS link.csv", "Name the file of roads")),
                new Options(options.nodes(), options.epsg(), options.columns(), options.timeUnit(), inside),
                assumptions,
                warnings);
    }
}
