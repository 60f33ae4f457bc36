package respan.standalone.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import respan.formats.text.Field;

/** The flags that override a region's settings in every command that samples. */
final class SettingsFlags {
    private static final int MOST_THREADS = 256;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The same inputs and seed give the same bytes. Default: the region's, or 1.")
    @Nullable
    String seed;

    @Option(
            names = "--crews",
            paramLabel = "K",
            description = "Repair crews at the start. Default: the region's, or 1.")
    @Nullable
    String crews;

    @Option(
            names = "--policy",
            paramLabel = "P",
            description =
                    "severity-first, shortest-first, busiest-first, random, priority-list, greedy or optimised. Default: the region's, or severity-first.")
    @Nullable
    String policy;

    @Option(
            names = "--metric",
            paramLabel = "M",
            description =
                    "Q: efficiency, travel-time, connectivity or congested. Default: the region's, or efficiency.")
    @Nullable
    String metric;

    @Option(
            names = "--mobilisation-days",
            paramLabel = "D",
            description = "Days before crews begin. Default: the region's, or 0.")
    @Nullable
    String mobilisationDays;

    @Option(names = "--threads", paramLabel = "T", description = "Default: one for each core.")
    @Nullable
    String threads;

    /** By the setting's name in region.yaml. Any other is absent. */
    Field get(String setting) {
        return switch (setting) {
            case "seed" -> Field.option("--seed", seed);
            case "crews" -> Field.option("--crews", crews);
            case "policy" -> Field.option("--policy", policy);
            case "metric" -> Field.option("--metric", metric);
            case "mobilisationDays" -> Field.option("--mobilisation-days", mobilisationDays);
            default -> Field.option(setting, null);
        };
    }

    int threads() {
        return Field.option("--threads", threads)
                .orElse(
                        field -> field.integer(1, MOST_THREADS),
                        Runtime.getRuntime().availableProcessors());
    }
}
