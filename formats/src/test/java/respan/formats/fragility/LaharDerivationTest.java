package respan.formats.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static respan.formats.fragility.DerivationFolder.EXAMPLES;
import static respan.formats.fragility.DerivationFolder.figure;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lahar curves, against those of Dagá et al. */
class LaharDerivationTest {
    private final DerivationFolder folder;

    LaharDerivationTest(@TempDir Path scratch) {
        folder = new DerivationFolder(scratch);
    }

    /** The paper's order holds, though its steepness does not; docs/validation.md has the gap. */
    @Test
    void laharsThrowDownBridgesWithPiersFirst() throws IOException {
        JsonNode result = folder.derive(Subject.LAHAR, EXAMPLES.resolve("lahar.yaml"));
        assertThat(result.findValuesAsText("curve"))
                .containsExactly(
                        "no-piers",
                        "piers",
                        "pier-overturning",
                        "abutment-overturning",
                        "deck-sliding",
                        "published no-piers",
                        "published piers");
        assertThat(figure(result, 1, "median")).isLessThan(figure(result, 0, "median"));
        assertThat(figure(result, 2, "median")).isLessThan(figure(result, 3, "median"));
        assertThat(folder.written("points.csv"))
                .hasSize(5 * 16)
                .allMatch(row -> row.get("trials").equals("10000"));
        assertThat(result.get("assumptions").toString()).contains("friction 0.5", "slopeDegrees 1 to 1.3");
    }
}
