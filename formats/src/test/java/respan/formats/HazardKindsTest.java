package respan.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import respan.engine.damage.Assessor;
import respan.engine.damage.HazardKind;
import respan.formats.hazard.HazardReader;
import respan.formats.region.BridgesReader;
import respan.formats.region.ModelYaml;
import respan.formats.risk.SourcesYaml;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.EventType;
import respan.model.event.HazardEvent;
import respan.model.event.Intensity;
import respan.model.region.Inventory;

/** Holds every entry of the table of hazards to what the readers and the engine expect of it. */
class HazardKindsTest {
    @Test
    void everyEventTypeWithAnIntensityHasAnEntry() {
        assertEquals(
                Stream.of(EventType.values())
                        .filter(type -> !Intensity.of(type).isEmpty())
                        .toList(),
                HazardKind.all().stream().map(HazardKind::type).sorted().toList());
    }

    @Test
    void everyKindIsReadFromJsonAndAssessedByAShippedModelOfItsOwn() {
        Inventory inventory = BridgesReader.inventory(Texts.file("id,lat,lon\nb,34,-118\n"), new Notes());
        for (HazardKind kind : HazardKind.all()) {
            HazardEvent event = read("{'type': '%s', 'sites': [{'bridge': 'b', '%s': 1}]}"
                            .formatted(kind.label(), kind.sizes().get(0).label()))
                    .get(0);

            String used = new Assessor(inventory)
                    .assess(event)
                    .orElseThrow()
                    .bridges()
                    .get(0)
                    .model();

            assertEquals(
                    List.of(kind.type()),
                    ModelYaml.shipped().stream()
                            .filter(model -> model.id().equals(used))
                            .map(model -> model.hazard())
                            .toList());
        }
    }

    @Test
    void messagesListTheKindsThatFit() {
        assertEquals("Give --type or ?type= as flood or lahar", cure(() -> read("bridge,depth\nb,1\n")));
        assertEquals(
                "Use pga, sa03 or sa10 for earthquake, discharge or depth for flood, and depth for lahar",
                cure(() -> ModelYaml.read(Texts.file("id: m\nhazard: lahar\nintensity: pga\n"), new Notes())));
        assertEquals(
                "Add discharge or depth",
                cure(() -> SourcesYaml.read(
                        Texts.file("floods: [{id: f, bridges: [b], levels: [{returnPeriodYears: 9, velocity: 1}]}]"),
                        bridge -> true,
                        new Notes())));
    }

    private static List<HazardEvent> read(String text) {
        return new HazardReader(Texts.flags(null, null, null), new Notes()).read(Texts.json(text));
    }

    private static String cure(Executable reading) {
        return assertThrows(InputException.class, reading).cure();
    }
}
