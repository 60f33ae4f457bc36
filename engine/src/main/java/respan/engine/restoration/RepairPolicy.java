package respan.engine.restoration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import respan.model.region.Bridge;
import respan.model.region.Policy;
import respan.model.region.PolicyName;

/**
 * An order in which crews take damaged bridges. To add one, implement this and name the class in the file
 * {@code META-INF/services/respan.engine.restoration.RepairPolicy}. Its label then works wherever a policy is named.
 * Implementations must be thread-safe, and give the same order for the same bridges.
 */
public interface RepairPolicy {
    /**
     * A bridge that waits for a crew. For the dispatch plan, the severity and the days are means over the samples.
     *
     * @param severity of its functional loss: 0 for open, 1 for slowed, 2 for lanes closed and 3 for closed
     * @param days of work
     * @param tripShare of all trips, those whose fastest path crosses it when the network is intact
     */
    record Waiting(Bridge bridge, double severity, double days, double tripShare) {}

    /** In lower case with hyphens, such as {@code oldest-first}. */
    String label();

    /** The first is taken first. The bridges come in severity-first order, and any that are left out come last. */
    List<Waiting> order(List<Waiting> waiting);

    /** Every policy that can be named: those that ship with Respan, and then those that have been added. */
    static List<PolicyName> names() {
        return Stream.concat(
                        Arrays.stream(Policy.values()),
                        AddedPolicies.BY_LABEL.keySet().stream().map(PolicyName::of))
                .toList();
    }
}
