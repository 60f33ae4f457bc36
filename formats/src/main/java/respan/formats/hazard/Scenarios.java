package respan.formats.hazard;

import java.util.List;
import java.util.regex.Pattern;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.event.HazardEvent;

/** Tells a made-up earthquake from a real one, by the mark that ShakeMap puts on its products. */
final class Scenarios {
    /** In the info.json that comes with the products that have no header of their own. */
    private static final Pattern INFO_MARK = Pattern.compile("\"event_type\"\\s*:\\s*\"(?i:scenario|test)\"");

    private Scenarios() {}

    static HazardEvent marked(HazardEvent event, Notes warnings) {
        warnings.add("Event " + event.header().id() + " is a scenario, not a real event");
        return event.asScenario();
    }

    /** By the attribute shakemap_event_type of a grid.xml. */
    static HazardEvent byEventType(HazardEvent event, Field type, Notes warnings) {
        return type.orElse(Field::text, "").matches("(?i)scenario|test") ? marked(event, warnings) : event;
    }

    /** By an info.json among the files. */
    static HazardEvent byInfoFile(HazardEvent event, List<Source> files, Notes warnings) {
        return files.stream()
                        .filter(file -> file.fileName().equalsIgnoreCase("info.json"))
                        .anyMatch(file -> INFO_MARK.matcher(file.text(warnings)).find())
                ? marked(event, warnings)
                : event;
    }
}
