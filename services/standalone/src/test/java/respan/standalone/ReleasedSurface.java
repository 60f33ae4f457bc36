package respan.standalone;

import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Statements about an interface, one a line. Most are offers, which a later version must keep. A line of the form "OWNER
 * requires THING" is a demand, which a later version may drop, but may not add to an owner that was released.
 */
final class ReleasedSurface {
    private static final String REQUIRES = " requires ";

    private final SortedSet<String> lines = new TreeSet<>();

    ReleasedSurface() {}

    ReleasedSurface(Collection<String> lines) {
        this.lines.addAll(lines);
    }

    void offer(String statement) {
        lines.add(statement);
    }

    void demand(String owner, String thing) {
        lines.add(owner + REQUIRES + thing);
    }

    List<String> lines() {
        return List.copyOf(lines);
    }

    List<String> breaksIn(ReleasedSurface later) {
        Stream<String> gone = lines.stream()
                .filter(line -> !line.contains(REQUIRES) && !later.lines.contains(line))
                .map(line -> "gone: " + line);
        Stream<String> demanded = later.lines.stream()
                .filter(line -> line.contains(REQUIRES) && !lines.contains(line))
                .filter(line -> lines.contains(line.substring(0, line.indexOf(REQUIRES))))
                .map(line -> "new: " + line);
        return Stream.concat(gone, demanded).toList();
    }
}
