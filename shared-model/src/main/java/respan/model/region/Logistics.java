package respan.model.region;

import java.util.List;

/**
 * A region's crew depots, repair priorities, facilities and population. Nodes are given by index in the list of nodes.
 *
 * @param depots where crews set out from; with none, crews reach any bridge at once
 * @param priority bridge ids, first to be repaired first
 * @param facilities such as hospitals
 */
public record Logistics(List<Integer> depots, List<String> priority, List<Integer> facilities, List<Zone> population) {
    public static final Logistics NONE = new Logistics(List.of(), List.of(), List.of(), List.of());

    public record Zone(int node, double people) {}
}
