package respan.outside;

import java.util.Comparator;
import java.util.List;
import respan.engine.restoration.RepairPolicy;

/** A policy as a user would add it: this class, and its line in META-INF/services. */
public final class LongestFirst implements RepairPolicy {
    @Override
    public String label() {
        return "longest-first";
    }

    @Override
    public List<Waiting> order(List<Waiting> waiting) {
        return waiting.stream()
                .sorted(Comparator.comparingDouble(Waiting::days).reversed())
                .toList();
    }
}
