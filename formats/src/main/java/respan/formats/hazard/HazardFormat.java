package respan.formats.hazard;

import java.util.List;
import java.util.stream.Stream;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.event.HazardEvent;

/**
 * A kind of file that holds hazard events. To add one, write a public class with a public constructor without arguments,
 * and name it in {@code META-INF/services/respan.formats.hazard.HazardFormat}. One instance serves all threads.
 */
public interface HazardFormat {
    /** A name in lower case with hyphens, such as {@code shakemap-xml}. */
    String label();

    /**
     * Whether the content is of this format. It is asked of any file, so it should look for a mark in
     * {@link Source#opening()} that no other input has, and not throw. A zip has been unpacked by then.
     */
    boolean matches(Source source);

    /**
     * Build each event with {@link EventDefaults#event}, which supplies the id and time that the file lacks.
     *
     * @throws respan.model.InputException if the file is at fault
     */
    List<HazardEvent> read(Source source, EventDefaults defaults, Notes warnings);

    /** In the order in which they are tried. Added formats come first, since Respan's own takes almost any JSON. */
    static List<HazardFormat> all() {
        return Stream.concat(HazardReader.ADDED_FORMATS.stream(), Stream.of(BuiltInFormat.values()))
                .toList();
    }
}
