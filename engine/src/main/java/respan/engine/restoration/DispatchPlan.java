package respan.engine.restoration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import respan.engine.damage.Blow;
import respan.engine.statistics.Summaries;
import respan.model.damage.BridgeDamage;
import respan.model.damage.Condition;
import respan.model.damage.FunctionalLoss;
import respan.model.event.EventType;
import respan.model.region.Policy;
import respan.model.region.PolicyName;
import respan.model.region.Settings;
import respan.model.result.PlannedRepair;

/**
 * One order of repairs for all samples: the policy applied to each bridge's mean loss and mean work. Policies that weigh
 * the network's state give instead the order in which they start each bridge, on average, in the first samples.
 */
final class DispatchPlan {
    private static final int OPTIMISED_SAMPLES = 8;

    /** Bounds the memory that the ranges take. */
    private static final int MOST_TIMES = 2_000_000;

    private final Episode episode;
    private final List<Crews.Repair> rows;
    private final Map<Integer, List<Integer>> rowsOfBridge = new HashMap<>();
    private final List<List<Crews.Repair>> happened = new ArrayList<>();
    private int times;

    DispatchPlan(Episode episode) {
        this.episode = episode;
        Timeline timeline = episode.timeline;
        Ranking asInTheSamples = byMeanStart();
        Crews start = timeline.idleCrews();
        for (int event : episode.carried.damaging()) {
            timeline.history.blows(event).stream()
                    .filter(episode.carried::counts)
                    .forEach(blow -> expect(blow, start));
        }
        rows = episode.play(start, episode.end, (event, crews) -> {
                    Settings now = timeline.after(event);
                    crews.organise(
                            now.crews(),
                            Policies.needsSamples(now.policyName())
                                    ? asInTheSamples
                                    : timeline.policies.of(now.policyName(), 0));
                    timeline.history.blows(event).forEach(blow -> expect(blow, crews));
                })
                .finishAll()
                .repairs();
        for (int row = 0; row < rows.size(); row++) {
            rowsOfBridge
                    .computeIfAbsent(rows.get(row).bridge(), bridge -> new ArrayList<>())
                    .add(row);
            happened.add(new ArrayList<>());
        }
    }

    /** How many of the first samples the plan is made from. */
    static int samplesNeeded(Episode episode) {
        Set<PolicyName> policies = IntStream.range(episode.first, episode.end)
                .mapToObj(event -> episode.timeline.after(event).policyName())
                .collect(Collectors.toSet());
        int wanted = policies.contains(Policy.OPTIMISED)
                ? OPTIMISED_SAMPLES
                : policies.contains(Policy.GREEDY) ? Episode.REMEMBERED_SAMPLES : 0;
        return Math.min(wanted, episode.settings().samples());
    }

    /** A sample in which crews follow the plan and pass over unharmed bridges. Those that it leaves out come last. */
    Crews follow(int sample) {
        Ranking planned = (waiting, crews) ->
                Ranking.by(job -> nextRow(job.bridge, crews.today())).order(waiting, crews);
        return episode.play(episode.startOf(sample), episode.end, (event, crews) -> {
                    episode.timeline.play(event, sample, crews);
                    crews.organise(episode.timeline.after(event).crews(), planned);
                })
                .finishAll();
    }

    /** Adds the repairs of a sample that followed the plan to its ranges. Not thread-safe. */
    void record(List<Crews.Repair> repairs) {
        if (times > MOST_TIMES) {
            return;
        }
        Map<Integer, Integer> visits = new HashMap<>();
        // Where one row stands for several of a sample's repairs, the longest is the one that it is about.
        Map<Integer, Crews.Repair> longest = new HashMap<>();
        for (Crews.Repair repair : repairs) {
            List<Integer> own = rowsOfBridge.getOrDefault(repair.bridge(), List.of());
            int visit = visits.merge(repair.bridge(), 1, Integer::sum);
            // A first repair that starts after the plan's second visit does answers to that one.
            own.stream()
                    .skip(Math.max(0, Math.min(visit, own.size()) - 1))
                    .reduce((earlier, later) -> rows.get(later).startDay() <= repair.startDay() ? later : earlier)
                    .ifPresent(row ->
                            longest.merge(row, repair, (held, other) -> days(other) > days(held) ? other : held));
        }
        longest.forEach((row, repair) -> happened.get(row).add(repair));
        times += repairs.size();
    }

    private static double days(Crews.Repair repair) {
        return repair.finishDay() - repair.startDay();
    }

    List<PlannedRepair> lines() {
        return IntStream.range(0, rows.size())
                .mapToObj(row -> {
                    Crews.Repair repair = rows.get(row);
                    return new PlannedRepair(
                            row + 1,
                            episode.timeline
                                    .region
                                    .inventory()
                                    .bridges()
                                    .get(repair.bridge())
                                    .id(),
                            repair.crew() + 1,
                            repair.chance(),
                            repair.startDay(),
                            repair.finishDay(),
                            range(row, Crews.Repair::startDay),
                            range(row, Crews.Repair::finishDay));
                })
                .toList();
    }

    private PlannedRepair.@Nullable Range range(int row, ToDoubleFunction<Crews.Repair> day) {
        double[] days = happened.get(row).stream().mapToDouble(day).sorted().toArray();
        return days.length == 0
                ? null
                : new PlannedRepair.Range(
                        Summaries.quantile(days, 0.05), Summaries.quantile(days, 0.5), Summaries.quantile(days, 0.95));
    }

    /** The bridge's first row that has not started yet, or else its last, which is then overdue. */
    private int nextRow(int bridge, double today) {
        int next = Integer.MAX_VALUE;
        for (int row : rowsOfBridge.getOrDefault(bridge, List.of())) {
            next = row;
            if (rows.get(row).startDay() >= today) {
                break;
            }
        }
        return next;
    }

    /** Weighted by the work, since a bridge's place matters most in the samples where it is slow to repair. */
    private Ranking byMeanStart() {
        Map<Integer, double[]> sums = new HashMap<>();
        IntStream.range(0, samplesNeeded(episode))
                .forEach(sample -> episode.underPolicy(sample).repairs().forEach(repair -> {
                    double[] sum = sums.computeIfAbsent(repair.bridge(), bridge -> new double[2]);
                    double weight = days(repair) + 1e-6;
                    sum[0] += weight * repair.startDay();
                    sum[1] += weight;
                }));
        return Ranking.by(job -> Optional.ofNullable(sums.get(job.bridge))
                .map(sum -> sum[0] / sum[1])
                .orElse(Double.POSITIVE_INFINITY));
    }

    private void expect(Blow blow, Crews crews) {
        BridgeDamage damage = blow.damage();
        // The loss only decides which roads the crews can take.
        Crews.Harm harm = damage.pDamage() < Episode.WORTH_PLANNING
                ? null
                : new Crews.Harm(
                        damage.pClosed() >= 0.5 ? FunctionalLoss.CLOSED : FunctionalLoss.OPEN,
                        damage.expected(outcome -> outcome.loss().ordinal()),
                        damage.repairDaysMean(),
                        damage.pDamage(),
                        Condition.INTACT);
        BridgeDamage lower = blow.lowerReading();
        if (episode.timeline.history.typeOf(blow) == EventType.INSPECTION) {
            crews.observe(blow.bridge(), harm);
        } else if (harm != null) {
            // A rising flood adds only the chance that its lower reading did not already give.
            double added = lower == null || lower.pDamage() < Episode.WORTH_PLANNING || lower.pDamage() == 1
                    ? harm.chance()
                    : Math.max(0, (harm.chance() - lower.pDamage()) / (1 - lower.pDamage()));
            crews.strike(
                    blow.bridge(), new Crews.Harm(harm.loss(), harm.severity(), harm.days(), added, harm.conditions()));
        }
    }
}
