package respan.engine.restoration;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import respan.model.event.EventHeader;
import respan.model.event.EventType;
import respan.model.region.ClockSettings;

class EventLogTest {
    private static final ClockSettings LIVE = new ClockSettings(ClockSettings.Mode.LIVE, 1);
    private static final Instant NOW = Instant.parse("2026-03-01T00:00:00Z");

    /** Written as a region or *, a revision, and any of the words withdrawn, future, scenario, insisted and imported. */
    private static EventLog.Version version(String text) {
        String[] words = text.strip().split(" ");
        return new EventLog.Version(
                new EventHeader(
                        "e",
                        EventType.EARTHQUAKE,
                        NOW.plusSeconds(text.contains("future") ? 301 : 300),
                        Integer.parseInt(words[1]),
                        text.contains("withdrawn"),
                        "d",
                        text.contains("scenario")),
                words[0].equals("*") ? null : words[0],
                text.contains("insisted"),
                text.contains("imported"));
    }

    private static List<EventLog.Version> versions(String list) {
        return list == null
                ? List.of()
                : Arrays.stream(list.split(",")).map(EventLogTest::version).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            * 0, * 1                             | * 1
            north 1, south 2                     |
            * 1, south 2                         |
            south 1, north 2                     | north 2
            north 1, south 2, north 3            | north 3
            north 1, south 1, south 2            | north 1
            * 1, south 2 withdrawn               | * 1
            * 1, south 2 imported                | * 1
            north 1 imported, south 2            | north 1 imported
            * 1, * 2 future                      | * 2 future, * 1
            north 1, south 2 future              | south 2 future, north 1
            * 1 future, * 1 future withdrawn     | * 1 future withdrawn
            * 1, * 2 scenario                    | * 1
            * 1 scenario, * 1 scenario insisted  | * 1 scenario insisted
            """)
    void aLiveRegionKeepsTheSameVersionsInEitherOrder(String sent, String kept) {
        List<EventLog.Version> versions = new ArrayList<>(versions(sent));
        assertThat(EventLog.kept(versions, "north", LIVE, NOW)).isEqualTo(versions(kept));
        Collections.reverse(versions);
        assertThat(EventLog.kept(versions, "north", LIVE, NOW)).isEqualTo(versions(kept));
    }

    @Test
    void aSimulatedRegionTakesScenariosAndAnyTime() {
        assertThat(EventLog.kept(versions("* 1, * 2 future scenario"), "north", ClockSettings.DEFAULTS, NOW))
                .isEqualTo(versions("* 2 future scenario"));
    }
}
