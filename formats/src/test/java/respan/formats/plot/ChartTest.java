package respan.formats.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChartTest {
    private static List<String> labels(Axis axis) {
        return axis.ticks(7).stream().map(axis::label).toList();
    }

    @Test
    void ticksAreRoundAndIncludeBothEnds() {
        assertThat(labels(Axis.between(0.7, 1))).containsExactly("0.7", "0.75", "0.8", "0.85", "0.9", "0.95", "1");
        assertThat(labels(Axis.upTo(130))).containsExactly("0", "20", "40", "60", "80", "100", "120");
        assertThat(labels(Axis.logarithmic(1e-6, 1e-3))).containsExactly("1e-6", "1e-5", "0.0001", "0.001");
        assertThat(labels(Axis.unmarked(5))).isEmpty();
    }

    /** The plotting area is 400 by 240, and its top left corner is at 56, 34. */
    @Test
    void pointsArePlacedByTheirAxes() {
        Chart chart = new Chart("", "", Axis.logarithmic(1, 100), Axis.upTo(4));
        chart.line("", List.of(new Chart.Point(1, 0), new Chart.Point(10, 1), new Chart.Point(100, 4)), 0, false);

        assertThat(chart.figure("")).contains("points='56.0,274.0 256.0,214.0 456.0,34.0'");
    }

    @Test
    void wordsNeverBecomeMarkup() {
        Chart chart = new Chart("<i>title", "<i>x", Axis.upTo(1), Axis.upTo(1)).line("<i>key", List.of(), 0, false);

        assertThat(Chart.svg("<i>heading", 1, List.of(chart)))
                .contains("&lt;i&gt;title", "&lt;i&gt;x", "&lt;i&gt;key", "&lt;i&gt;heading")
                .doesNotContain("<i>");
        assertThat(chart.figure("it's")).contains("aria-label='it&apos;s'");
    }
}
