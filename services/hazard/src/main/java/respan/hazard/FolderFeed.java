package respan.hazard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import respan.api.Respan;
import respan.engine.damage.HazardKind;
import respan.formats.hazard.BareReports;
import respan.formats.hazard.EventDefaults;
import respan.formats.text.Field;
import respan.messaging.Topics;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.EventHeader;
import respan.model.event.HazardEvent;

/** Reads each file or folder that is put in a watched folder, once it has stopped changing. It moves and deletes nothing. */
final class FolderFeed implements Runnable {
    static final String NAME = "folder";

    private static final Logger LOG = Logger.getLogger(FolderFeed.class);
    private static final String KEY = "file/";
    private static final Set<String> TYPED_FOLDERS = HazardKind.all().stream()
            .filter(HazardKind::takesDepthRasters)
            .map(HazardKind::label)
            .collect(Collectors.toSet());
    private static final Pattern IGNORED =
            Pattern.compile("(?i)[.~].*|.*\\.(tmp|part|partial|crdownload|prj)|thumbs\\.db");

    /** A version of a file, or of the files in a folder. */
    record Stamp(int formatVersion, long bytes, Instant modified) {}

    /** A version that has been read, with the names of its reports that have no id or time. */
    record Read(
            int formatVersion,
            long bytes,
            Instant modified,
            @Nullable List<String> bareReports) {}

    private final Path root;
    private final FeedContext context;
    private final BiConsumer<Path, InputException> refuse;
    private Map<Path, Stamp> lastSeen = Map.of();

    FolderFeed(Path root, FeedContext context, BiConsumer<Path, InputException> refuse) {
        this.root = root;
        this.context = context;
        this.refuse = refuse;
    }

    @Override
    public void run() {
        Map<Path, Stamp> seen = new TreeMap<>();
        try {
            for (Path entry : entries(root)) {
                boolean isTyped =
                        Files.isDirectory(entry) && TYPED_FOLDERS.contains(String.valueOf(entry.getFileName()));
                for (Path input : isTyped ? entries(entry) : List.of(entry)) {
                    stamp(input).ifPresent(stamp -> seen.put(input, stamp));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new FeedFailure(root + " cannot be listed: " + e);
        }
        seen.forEach((input, stamp) -> {
            if (stamp.equals(lastSeen.get(input))
                    && !context.memory().get(key(input), Stamp.class).equals(Optional.of(stamp))) {
                List<String> before = context.memory()
                        .get(key(input), Read.class)
                        .map(Read::bareReports)
                        .orElse(List.of());
                context.memory()
                        .put(
                                key(input),
                                new Read(
                                        stamp.formatVersion(),
                                        stamp.bytes(),
                                        stamp.modified(),
                                        read(input, stamp, before)));
            }
        });
        lastSeen = seen;
        Set<String> present = seen.keySet().stream().map(this::key).collect(Collectors.toSet());
        context.memory().keys(KEY).stream()
                .filter(key -> !present.contains(key))
                .forEach(context.memory()::remove);
    }

    /**
     * An event with no time takes the file's, which is the same at every reading. A report with no id or time is new unless
     * the file's last version had it, so that adding a line does not repeat the others. Returns the names of such reports.
     */
    private List<String> read(Path input, Stamp stamp, List<String> before) {
        Path relative = root.relativize(input);
        EventDefaults defaults = new EventDefaults(
                Field.option("id", null),
                Field.option("time", null),
                Field.option(
                        "the subfolder flood or lahar",
                        relative.getNameCount() > 1 ? relative.getName(0).toString() : null),
                stamp.modified());
        Notes warnings = new Notes();
        try {
            List<HazardEvent> fresh = new ArrayList<>();
            List<String> bare = new ArrayList<>();
            for (HazardEvent event : BareReports.inOrder(
                    Respan.events(List.of(input), defaults, warnings).list())) {
                EventHeader header = event.header();
                if (!BareReports.isNamedByValues(header)) {
                    fresh.add(event);
                    continue;
                }
                bare.add(header.id());
                if (!before.contains(header.id())) {
                    fresh.add(event.with(
                            header.as(header.id() + "-" + header.time().toEpochMilli(), header.time())));
                }
            }
            context.publish().accept(NAME, fresh);
            warnings.lines().forEach(warning -> LOG.warnf("%s: %s", relative, warning));
            return bare;
        } catch (InputException e) {
            refuse.accept(input, e);
            return before;
        }
    }

    private String key(Path input) {
        return KEY + root.relativize(input);
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !IGNORED.matcher(String.valueOf(entry.getFileName()))
                            .matches())
                    .toList();
        }
    }

    /** Empty while there is nothing in it. */
    private static Optional<Stamp> stamp(Path input) throws IOException {
        try (Stream<Path> files = Files.isDirectory(input) ? Files.list(input) : Stream.of(input)) {
            return files.map(Path::toFile)
                    .map(file ->
                            new Stamp(Topics.FORMAT_VERSION, file.length(), Instant.ofEpochMilli(file.lastModified())))
                    .reduce((one, other) -> new Stamp(
                            one.formatVersion(),
                            one.bytes() + other.bytes(),
                            Collections.max(List.of(one.modified(), other.modified()))))
                    .filter(stamp -> stamp.bytes() > 0);
        }
    }
}
