package respan.engine.restoration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import respan.engine.network.Network;
import respan.engine.statistics.Summaries;
import respan.model.region.Policy;
import respan.model.region.Region;
import respan.model.region.Settings;
import respan.model.result.Forecast;
import respan.model.result.Statistic;

/** Policies and crew counts on the same events and the same samples. */
public final class Comparison {
    /**
     * One choice.
     *
     * @param versusFirst its resilience loss less the first choice's, sample by sample
     */
    public record Entry(Forecast forecast, Statistic versusFirst) {}

    private Comparison() {}

    /** All but the slow one, and the priority list only where there is one. */
    public static List<Policy> usualPolicies(Region region) {
        return Arrays.stream(Policy.values())
                .filter(policy -> policy != Policy.OPTIMISED
                        && (policy != Policy.PRIORITY_LIST
                                || !region.logistics().priority().isEmpty()))
                .toList();
    }

    /** The progress counts samples over all the choices. */
    public static List<Entry> of(
            Region region, Network network, Ledger ledger, List<Settings> choices, int threads, IntConsumer progress) {
        List<Entry> entries = new ArrayList<>();
        double[] baseline = {};
        // Each episode is let go once it is scored, since it holds working tables for the whole network.
        Deque<Episode> episodes = new ArrayDeque<>(AnalysisWindow.of(
                region,
                network,
                choices.stream()
                        .map(choice -> new AnalysisWindow.Choice(choice, ledger))
                        .toList()));
        for (Settings choice : choices) {
            Forecaster.Result result = Forecaster.forecast(
                    episodes.remove(),
                    threads,
                    (done, soFar) -> progress.accept(entries.size() * choice.samples() + done));
            double[] differences = result.resilienceLosses().clone();
            baseline = entries.isEmpty() ? result.resilienceLosses() : baseline;
            for (int sample = 0; sample < differences.length; sample++) {
                differences[sample] -= baseline[sample];
            }
            entries.add(new Entry(result.forecast(), Summaries.of(differences, differences.length)));
        }
        return entries;
    }
}
