package respan.model.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Accessibility: the travel time from each zone to its nearest facility on one day.
 *
 * @param peopleCutOff null when the region gives no population
 */
public record Access(
        double day, Statistic zonesCutOff, @Nullable Statistic peopleCutOff, List<Zone> zones) {
    /**
     * One zone. Times are null where no facility is reached.
     *
     * @param minutes the mean over the samples in which it is not cut off
     */
    public record Zone(
            String zone,
            @Nullable Double people,
            @JsonProperty("pCutOff") double pCutOff,
            @Nullable Double minutes,
            @Nullable Double intactMinutes) {}
}
