package respan.outside;

import java.util.List;
import java.util.Map;
import respan.formats.hazard.EventDefaults;
import respan.formats.hazard.HazardFormat;
import respan.formats.text.Documents;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.event.EventType;
import respan.model.event.HazardEvent;
import respan.model.event.Intensity;
import respan.model.event.SiteReadings;

/** A made-up format, written with public classes only: the depth of water at one bridge, in centimetres. */
public final class StaffGaugeFormat implements HazardFormat {
    @Override
    public String label() {
        return "staff-gauge";
    }

    @Override
    public boolean matches(Source source) {
        return source.opening().startsWith("{\"staffGauge\"");
    }

    @Override
    public List<HazardEvent> read(Source source, EventDefaults defaults, Notes warnings) {
        Field reading = Documents.json(source, warnings).get(0);
        double metres = reading.get("cm").number(0, 2000, "cm") / 100;
        SiteReadings body = new SiteReadings(
                List.of(new SiteReadings.Site(reading.get("staffGauge").text(), Map.of(Intensity.DEPTH, metres), 0)));
        return List.of(
                defaults.event(reading.get("serial"), reading.get("at"), EventType.FLOOD, 1, null, body, warnings));
    }
}
