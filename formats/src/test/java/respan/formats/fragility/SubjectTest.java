package respan.formats.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static respan.formats.fragility.DerivationFolder.EXAMPLES;
import static respan.formats.fragility.DerivationFolder.figure;
import static respan.formats.fragility.DerivationFolder.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import respan.model.InputException;

/** What holds for every kind of derivation, on the examples and on mistakes in them. */
class SubjectTest {
    private final DerivationFolder folder;

    SubjectTest(@TempDir Path scratch) {
        folder = new DerivationFolder(scratch);
    }

    @ParameterizedTest
    @CsvSource({
        "FIT, counts.csv, 0, class, counts, earthquake, pga",
        "LAHAR, lahar-one-bridge.yaml, 0, lahar_model, river-crossing, lahar, depth",
        "SCOUR, scour.yaml, 2, flood_model, river-pier, flood, discharge",
        "SLOPE, slope.yaml, 0, class, river-bank, earthquake, pga",
        "PIER, pier-circular.yaml, 3, class, algiers-circular, earthquake, pga",
        "BRIDGE, viaduct.yaml, 1, class, viaduct, earthquake, pga"
    })
    void aRegionUsesTheModelUnchangedAndThreadsChangeNoByte(
            Subject subject, String example, int complete, String column, String model, String hazard, String intensity)
            throws Exception {
        Path description = EXAMPLES.resolve(example);
        JsonNode result = folder.derive(subject, new Request(description, null, List.of(), workload(1, 3)));
        String site = "\"" + intensity + "\": " + figure(result, complete, "median");
        assertThat(folder.pComplete(column, model, hazard, site)).isCloseTo(0.5, within(0.002));
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.write("curves.svg", folder.file("curves.svg"))
                                .toFile())
                        .getElementsByTagName("circle")
                        .getLength())
                .isGreaterThan(5);
        assertThat(folder.file("curves.svg")).doesNotContain("NaN");

        Derivation onOneThread = subject.derive(new Request(description, null, List.of(), workload(1, 1)));
        assertThat(folder.files()).containsKey("points.csv").isEqualTo(onOneThread.files());
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(
                        Subject.FIT,
                        "counts.csv",
                        "0.4,40,6",
                        "0.4,40,60",
                        "line 4, field failures: 60 is out of range"),
                Arguments.of(Subject.FIT, "counts.csv", "im,", "pga,", "the header has no column im"),
                Arguments.of(
                        Subject.FIT,
                        "counts.csv",
                        "0.3,40,2",
                        "0,40,2",
                        "line 3, field im: no lognormal curve has failures at an intensity of 0"),
                Arguments.of(
                        Subject.FIT, "lahar-observed.yaml", "daga-piers", "daga", "is no model that can be tested"),
                Arguments.of(Subject.LAHAR, "lahar-one-bridge.yaml", "clearance", "clearence", "Write \"clearance\""),
                Arguments.of(Subject.LAHAR, "lahar-one-bridge.yaml", "[0.8, 1.2]", "[1.2, 0.8]", "Write [least, most]"),
                Arguments.of(
                        Subject.SCOUR,
                        "scour.yaml",
                        "pierWidth: 1",
                        "pierWidth: 1\nflowDepths: [0.001, 0.002]",
                        "no trial fails"),
                Arguments.of(Subject.SCOUR, "scour.yaml", "pierWidth", "pierWdth", "Write \"pierWidth\""),
                Arguments.of(Subject.SLOPE, "slope.yaml", "height: 6", "height: 60", "the layers end above the toe"),
                Arguments.of(
                        Subject.SLOPE,
                        "slope.yaml",
                        "position: 12, depth: 8",
                        "position: 12, depth: 80",
                        "no slip circle"),
                Arguments.of(
                        Subject.PIER,
                        "pier-wall.yaml",
                        "barDiameter: 32",
                        "barDiameter: 0.032",
                        "field pier.barDiameter: 0.032 is out of range. Give a number from 6 to 60 (mm)"),
                Arguments.of(
                        Subject.PIER, "pier-wall.yaml", "  height: 6.81\n", "", "field pier.height: it is missing"),
                Arguments.of(Subject.PIER, "pier-circular.yaml", "deckLoad: 3500", "deckLoad: 350000", "axial load"),
                Arguments.of(
                        Subject.PIER,
                        "pier-circular.yaml",
                        "motions: {",
                        "motions: {records: nowhere, ",
                        "nowhere: there is no such file"),
                Arguments.of(
                        Subject.BRIDGE,
                        "viaduct.yaml",
                        "[8, 13, 14, 9]",
                        "[8, 13, 14]",
                        "field pier.height: there are 3 values, not 4"),
                Arguments.of(Subject.BRIDGE, "viaduct.yaml", "  f0: 2.4\n", "", "field motions.f0: it is missing"),
                Arguments.of(
                        Subject.BRIDGE,
                        "msssc.yaml",
                        "scour: [2.3, 4.35]",
                        "scour: [2.3, 8]",
                        "leaves almost nothing of the foundation"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeGetsOneMessageWithItsPlace(Subject subject, String example, String from, String to, String message)
            throws IOException {
        Path description = folder.edited(example, from, to);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> folder.derive(subject, description))
                .satisfies(refusal -> assertThat(refusal.getMessage())
                        .hasLineCount(1)
                        .contains(description.getParent().toString(), message));
    }
}
