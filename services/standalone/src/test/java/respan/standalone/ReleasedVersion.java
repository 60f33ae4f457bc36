package respan.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What was frozen of one release: a folder under {@code released/}. */
record ReleasedVersion(Path folder) {
    /** Set by released/freeze, in a copy of the release's own source. The guards then write what they see. */
    private static final String FREEZING = System.getProperty("respan.freeze", "");

    static List<ReleasedVersion> all() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of(System.getProperty("respan.root"), "released"))) {
            List<ReleasedVersion> releases = folders.filter(Files::isDirectory)
                    .filter(folder -> !folder.endsWith("cases"))
                    .sorted()
                    .map(ReleasedVersion::new)
                    .toList();
            assertThat(releases).as("the releases under released/").isNotEmpty();
            return releases;
        }
    }

    String name() {
        return folder.getFileName().toString();
    }

    boolean isBeingFrozen() {
        return name().equals(FREEZING);
    }

    void hold(String file, ReleasedSurface current) throws IOException {
        Path frozen = folder.resolve(file);
        if (isBeingFrozen()) {
            Files.write(frozen, current.lines());
        }
        List<String> lines = Files.readAllLines(frozen);
        assertThat(lines).as(frozen.toString()).isNotEmpty();
        assertUnbroken(file, new ReleasedSurface(lines).breaksIn(current));
    }

    void assertUnbroken(String what, List<String> breaks) {
        if (!breaks.isEmpty()) {
            int shown = Math.min(breaks.size(), 20);
            throw new AssertionError("This breaks released/%s/%s (see docs/compatibility.md):%n  %s%s"
                    .formatted(
                            name(),
                            what,
                            String.join("\n  ", breaks.subList(0, shown)),
                            shown < breaks.size() ? "\n  and " + (breaks.size() - shown) + " more" : ""));
        }
    }

    @Override
    public String toString() {
        return name();
    }
}
