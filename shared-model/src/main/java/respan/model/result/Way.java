package respan.model.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import respan.model.Labelled;
import respan.model.region.Roads;

/**
 * A route between two nodes on one day.
 *
 * @param minutes the mean over the samples in which it is open; null if there are none
 * @param bridgesNotCovered those of its bridges that no event covers, which {@code pOpen} counts as open
 */
public record Way(
        Kind kind,
        double day,
        @JsonProperty("pOpen") double pOpen,
        @Nullable Double minutes,
        double intactMinutes,
        List<Roads.Node> nodes,
        List<String> links,
        List<String> bridges,
        List<String> bridgesNotCovered) {
    public enum Kind implements Labelled {
        FASTEST,
        MOST_LIKELY_OPEN
    }
}
