package respan.engine.restoration;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import respan.engine.network.Network;
import respan.model.InputException;
import respan.model.region.Bridge;
import respan.model.region.Policy;
import respan.model.region.PolicyName;

/** The repair policies that are registered on the class path. */
final class AddedPolicies {
    static final Map<String, RepairPolicy> BY_LABEL = load();

    private AddedPolicies() {}

    private static Map<String, RepairPolicy> load() {
        Map<String, RepairPolicy> policies = new TreeMap<>();
        for (RepairPolicy policy : ServiceLoader.load(RepairPolicy.class)) {
            String label = policy.label();
            if (!label.matches("[a-z0-9-]+")
                    || PolicyName.of(label) instanceof Policy
                    || policies.put(label, policy) != null) {
                throw new IllegalStateException(policy.getClass().getName()
                        + " needs a label of its own, in lower case with hyphens, not " + label);
            }
        }
        return Collections.unmodifiableMap(policies);
    }

    static Ranking ranking(PolicyName name, List<Bridge> bridges, Network network) {
        RepairPolicy policy = BY_LABEL.get(name.label());
        if (policy == null) {
            throw new InputException(
                    "policy " + name.label(),
                    "this program does not have it",
                    "Put its jar on the class path, or choose another policy");
        }
        return (waiting, crews) -> {
            Map<String, Integer> places = new HashMap<>();
            policy.order(waiting.stream()
                            .map(job -> new RepairPolicy.Waiting(
                                    bridges.get(job.bridge),
                                    job.harm.severity(),
                                    job.harm.days(),
                                    network.tripShareCarried(job.bridge)))
                            .toList())
                    .forEach(taken -> places.putIfAbsent(taken.bridge().id(), places.size()));
            return Ranking.by(job -> places.getOrDefault(bridges.get(job.bridge).id(), Integer.MAX_VALUE))
                    .order(waiting, crews);
        };
    }
}
