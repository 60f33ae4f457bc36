package respan.formats.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
    private static String csv(String cell) {
        return CsvOutput.table(List.of("a", "b"), Stream.of(List.of("x", cell)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "=1", "+A1", "-2+3", "@SUM(A1)", "-"})
    void aFormulaIsKeptAsText(String cell) {
        assertThat(csv(cell)).isEqualTo("a,b\nx,'" + cell + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-0.25", "+7", "53-1301", "a=b", ""})
    void numbersAndPlainTextAreUnchanged(String cell) {
        assertThat(csv(cell)).isEqualTo("a,b\nx," + cell + "\n");
    }

    @Test
    void aFormulaOfSeveralLinesIsGuardedAndQuoted() {
        assertThat(csv("-1\n+A1")).isEqualTo("a,b\nx,\"'-1\n+A1\"\n");
    }
}
