package respan.model.region;

import com.fasterxml.jackson.annotation.JsonCreator;
import respan.model.Labelled;

/** Names the order in which crews take bridges: a {@link Policy} that ships with Respan, or one that has been added. */
public sealed interface PolicyName extends Labelled permits Policy, PolicyName.Added {
    /** A policy that is not one of {@link Policy}'s. */
    record Added(String name) implements PolicyName {}

    @JsonCreator
    static PolicyName of(String label) {
        return Labelled.parse(Policy.class, label)
                .<PolicyName>map(policy -> policy)
                .orElseGet(() -> new Added(label));
    }

    /** For callers that know only the policies that ship with Respan. */
    default Policy builtIn() {
        if (this instanceof Policy policy) {
            return policy;
        }
        throw new IllegalStateException(label() + " is an added policy; ask for policyName()");
    }
}
