package respan.formats.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static respan.formats.fragility.DerivationFolder.EXAMPLES;
import static respan.formats.fragility.DerivationFolder.figure;
import static respan.formats.fragility.DerivationFolder.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Curves of one pier, under real and artificial records. */
class PierDerivationTest {
    private final DerivationFolder folder;

    PierDerivationTest(@TempDir Path scratch) {
        folder = new DerivationFolder(scratch);
    }

    /**
     * Kibboua et al. find the wall strongest, then the hollow pier, then the other two. Our wall, with its assumed ties, fails in
     * shear and is not the strongest; with ties that let it yield, it is.
     */
    @Test
    @Tag("shared")
    void theFourPiersUnderRealRecords() throws IOException {
        JsonNode hollow = underRealRecords(EXAMPLES.resolve("pier-hollow.yaml"));
        assertThat(folder.written("analyses.csv")).hasSize(440);
        for (String weaker : List.of("hammerhead", "circular", "wall")) {
            JsonNode pier = underRealRecords(EXAMPLES.resolve("pier-" + weaker + ".yaml"));
            assertThat(figure(pier, 1, "median")).isLessThan(figure(hollow, 1, "median"));
            assertThat(pier.at("/pier/0/failure").asText()).isEqualTo(weaker.equals("wall") ? "shear" : "flexure");
        }
        Path tied = folder.edited("pier-wall.yaml", "tieDiameter: 12", "tieDiameter: 20");
        Files.writeString(tied, Files.readString(tied).replace("motions: {", "motions: {pga: [1, 2, 3, 4, 5], "));
        assertThat(figure(underRealRecords(tied), 0, "median")).isGreaterThan(figure(hollow, 0, "median"));
    }

    private JsonNode underRealRecords(Path pier) {
        Path records = Path.of(System.getProperty("respan.shared"), "data/records/p695_two_column");
        return folder.derive(Subject.PIER, new Request(pier, null, List.of(records), workload(1, 2)));
    }

    @Test
    void aPiersDiscreteChancesAddUpAndRealRecordsReplaceArtificialOnes() throws IOException {
        Files.createDirectory(folder.resolve("records"));
        for (int record = 1; record <= 6; record++) {
            double hertz = 0.5 * record;
            folder.write(
                    "records/" + record + ".txt",
                    IntStream.range(0, 500)
                            .mapToObj(i -> i / 100.0 + " " + Math.sin(2 * Math.PI * hertz * i / 100))
                            .collect(Collectors.joining("\n")));
        }
        folder.derive(Subject.PIER, folder.edited("pier-circular.yaml", "motions: {", "motions: {records: records, "));
        assertThat(folder.written("analyses.csv"))
                .hasSize(60)
                .first()
                .satisfies(run -> assertThat(run).containsEntry("record", "1.txt"));
        assertThat(folder.written("discrete.csv")).hasSize(10).allSatisfy(row -> {
            row.remove("pga");
            assertThat(row.values().stream().mapToDouble(Double::parseDouble).sum())
                    .isCloseTo(1, within(1e-6));
        });
    }
}
