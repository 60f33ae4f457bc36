package respan.formats.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static respan.formats.fragility.DerivationFolder.EXAMPLES;
import static respan.formats.fragility.DerivationFolder.figure;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import respan.formats.region.ModelYaml;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.damage.Component;
import respan.model.damage.Condition;
import respan.model.region.Compounding;

/** Curves of a whole bridge, of its components and of an inventory. */
class BridgeDerivationTest {
    private final DerivationFolder folder;

    BridgeDerivationTest(@TempDir Path scratch) {
        folder = new DerivationFolder(scratch);
    }

    @Test
    void anInventoryGivesEachBridgeItsOwnCurvesOrTheMean() throws IOException {
        Path description = folder.edited("inventory.yaml", "ag: 0.3}", "ag: 0.3, pairs: 3}");
        // The last bridge's piers cannot carry its deck.
        folder.write(
                "inventory.csv",
                Files.readString(EXAMPLES.resolve("inventory.csv")) + "D7,42,13,2,250,false,6,0.6,8,fixed,B\n");
        JsonNode result = folder.derive(Subject.BRIDGE, description);
        assertThat(folder.written("classes.csv"))
                .extracting(row -> row.get("class"))
                .containsExactly(
                        "district-D1",
                        "district-D2",
                        "district-D3",
                        "district-D4",
                        "district-mean",
                        "district-mean",
                        "district-D7");
        assertThat(folder.file("model.yaml")).contains("district-D4").doesNotContain("district-D7");
        assertThat(result.get("warnings").toString()).contains("Bridge D7 has no curves");
        DoubleSummaryStatistics medians = result.findValues("damageMedian").stream()
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::doubleValue)
                .summaryStatistics();
        assertThat(figure(result, 0, "median")).isStrictlyBetween(medians.getMin(), medians.getMax());
        assertThat(folder.pComplete("class", "district-mean", "earthquake", "\"pga\": " + figure(result, 1, "median")))
                .isCloseTo(0.5, within(0.002));
    }

    /** A change to the method fails this test until the shipped file and the default factors are derived again. */
    @Test
    void theShippedCurvesAndScourFactorsAreThoseThatTheDocumentedCommandDerives() throws IOException {
        JsonNode result = folder.derive(Subject.BRIDGE, EXAMPLES.resolve("msssc.yaml"));
        List<Component> derived = ModelYaml.read(
                        Source.read(folder.write("model.yaml", folder.file("model.yaml"))), new Notes())
                .get(1)
                .components();
        List<Component> shipped = ModelYaml.shipped().stream()
                .filter(model -> model.id().equals("gehl-msssc"))
                .findFirst()
                .orElseThrow()
                .components();
        // Pounding magnifies the last digits, in which processors may differ.
        assertThat(shipped.subList(0, shipped.size() - 2))
                .usingRecursiveComparison()
                .withEqualsForType(
                        (Double one, Double other) -> Math.abs(one - other) <= 0.02 * Math.max(1, Math.abs(one)),
                        Double.class)
                .isEqualTo(derived);
        for (Condition scour : List.of(Condition.SCOUR_MINOR, Condition.SCOUR_SIGNIFICANT)) {
            JsonNode row = result.get("conditions").get(1 + scour.ordinal());
            assertThat(row.get("condition").asText()).isEqualTo(scour.label());
            assertThat(Compounding.DEFAULTS.weakening().get(scour))
                    .isCloseTo(Math.min(1, row.get("factor").doubleValue()), withinPercentage(1.5));
        }
    }
}
