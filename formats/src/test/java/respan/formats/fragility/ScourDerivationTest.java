package respan.formats.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static respan.formats.fragility.DerivationFolder.EXAMPLES;
import static respan.formats.fragility.DerivationFolder.figure;
import static respan.formats.fragility.DerivationFolder.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scour curves, against those of Gehl and D'Ayala. */
class ScourDerivationTest {
    private final DerivationFolder folder;

    ScourDerivationTest(@TempDir Path scratch) {
        folder = new DerivationFolder(scratch);
    }

    /** The paper's are 0.55, 0.57 and 0.53. Ours stay within 0.08 of them, and the seed moves them by about 0.02. */
    @Test
    void scourSpreadsFallNearThePapers() {
        JsonNode first = folder.derive(Subject.SCOUR, EXAMPLES.resolve("scour.yaml"));
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(state -> figure(first, state, "beta"))
                        .toArray())
                .containsExactly(new double[] {0.55, 0.57, 0.53}, within(0.08));
        Request otherSeed = new Request(EXAMPLES.resolve("scour.yaml"), null, List.of(), workload(2, 2));
        assertThat(folder.derive(Subject.SCOUR, otherSeed).get("beta")).isNotEqualTo(first.get("beta"));
    }
}
