package respan.model.risk;

import java.util.List;

/**
 * Observations just after an event, to condition exact inference on. Nodes and bridges are given by index in their
 * lists.
 *
 * @param cutOff zones that have lost the way to or from every zone that they share trips with
 */
public record Evidence(List<Integer> cutOff, List<Integer> closed, List<Integer> open, double leastConnectivityLoss) {
    public static final Evidence NONE = new Evidence(List.of(), List.of(), List.of(), 0);
}
