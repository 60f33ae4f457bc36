package respan.model.region;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A directed road network. A two-way road is two links with the same id. */
public record Roads(List<Node> nodes, List<Link> links) {
    /**
     * A junction or a zone's centre.
     *
     * @param through false for a centre that trips may start and end at but not pass through
     */
    public record Node(
            String id, @Nullable Double lon, @Nullable Double lat, boolean through) {}

    /**
     * One direction of a road; {@code from} and {@code to} are indices in the list of nodes. Under a flow, its time is
     * minutes × (1 + bprFactor (flow / capacity)^bprPower), the Bureau of Public Roads function.
     */
    public record Link(
            String id,
            int from,
            int to,
            double minutes,
            @Nullable Double capacity,
            @Nullable Double lanes,
            double bprFactor,
            double bprPower) {
        public static final double USUAL_BPR_FACTOR = 0.15;
        public static final double USUAL_BPR_POWER = 4;
    }
}
