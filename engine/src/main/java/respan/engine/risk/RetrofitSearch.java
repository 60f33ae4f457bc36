package respan.engine.risk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches for the set of bridges whose retrofit avoids most loss within a budget. The heuristic is our own.
 *
 * <p>Benefits do not add up: of two bridges in series, neither helps alone. So the best of several greedy rankings is
 * only the start of a local search among the bridges that just made or just missed the budget. Each step simulates
 * adding or removing each of them, and some pairs. Those results give a quadratic model of the loss, which ranks the
 * larger exchanges. The most promising are simulated too, and the best set found starts the next step.
 */
final class RetrofitSearch {
    /**
     * One ranking spends the budget in stages and surveys again after each, since every retrofit moves the bottleneck.
     */
    private static final int STAGES = 4;

    private static final int MOST_ALONE = 100;
    private static final int PAIRED = 12;
    private static final int TRADES_TRIED = 40;
    private static final int MOST_STEPS = 10;
    private static final int MOST_TRADES_LISTED = 200_000;

    /**
     * The mean loss with one set retrofitted, and for each bridge its {@link RetrofitCredit} and how often it closes.
     */
    record Survey(double loss, double[] credits, double[] closures) {}

    /** Simulates sets of retrofitted bridges. Each call costs one round of the sharded study. */
    interface Trials {
        double[] losses(List<BitSet> sets);

        Survey survey(BitSet set);
    }

    private record Trade(BitSet set, double expectedChange) {}

    private final double[] costs;
    private final double budget;
    private final int shortlist;
    private final Trials trials;
    private final Map<BitSet, Double> losses = new HashMap<>();
    private final BitSet none = new BitSet();
    private final Survey asBuilt;

    RetrofitSearch(double[] costs, double budget, int shortlist, Trials trials) {
        this.costs = costs;
        this.budget = budget;
        this.shortlist = shortlist;
        this.trials = trials;
        asBuilt = survey(none);
    }

    /** The chosen set, then for comparison the sets that ranking by fragility and by traffic would buy. */
    Map<String, BitSet> choose(double[] traffic) {
        BitSet byFragility = fill(none, descending(bridge -> asBuilt.closures()[bridge]));
        BitSet byTraffic = fill(none, descending(bridge -> traffic[bridge]));
        List<BitSet> starts = new ArrayList<>(List.of(none, inStages(), byFragility, byTraffic));
        List<Integer> promising = byBenefitCostRatio(bridge -> asBuilt.credits()[bridge]).stream()
                .limit(shortlist == 0 ? 0 : Math.max(shortlist, MOST_ALONE))
                .toList();
        BitSet all = flipped(none, promising);
        if (shortlist > 0) {
            tryAll(Stream.concat(
                            Stream.of(all),
                            promising.stream()
                                    .flatMap(bridge ->
                                            Stream.of(flipped(none, List.of(bridge)), flipped(all, List.of(bridge)))))
                    .toList());
        }
        // A bridge in series gains nothing alone, so also value each as the last to be retrofitted.
        IntToDoubleFunction last =
                bridge -> all.get(bridge) ? loss(flipped(all, List.of(bridge))) - loss(all) : asBuilt.credits()[bridge];
        List<Integer> order = byBenefitCostRatio(bridge -> lossAvoidedAlone(bridge) + last.applyAsDouble(bridge));
        Stream.of(ranking(), byBenefitCostRatio(last), order)
                .forEach(ranked -> starts.add(
                        fill(none, ranked.stream().filter(order::contains).toList())));
        BitSet best = best(starts);
        for (int step = 0; step < MOST_STEPS && shortlist > 0; step++) {
            BitSet before = best;
            best = improve(before, order);
            if (best.equals(before)) {
                break;
            }
        }
        Map<String, BitSet> sets = new LinkedHashMap<>();
        sets.put("chosen", best);
        sets.put("fragility", byFragility);
        sets.put("traffic", byTraffic);
        return sets;
    }

    /** Every bridge on offer, by the loss that it avoids alone for its cost. */
    List<Integer> ranking() {
        return IntStream.range(0, costs.length)
                .filter(bridge -> Double.isFinite(costs[bridge]))
                .boxed()
                .sorted(Comparator.comparingDouble(bridge -> 0 - lossAvoidedAlone(bridge) / costs[bridge]))
                .toList();
    }

    boolean wasReplayedAlone(int bridge) {
        return losses.containsKey(flipped(none, List.of(bridge)));
    }

    double lossAvoidedAlone(int bridge) {
        return wasReplayedAlone(bridge) ? lossAvoided(flipped(none, List.of(bridge))) : asBuilt.credits()[bridge];
    }

    double lossAvoided(BitSet tried) {
        return loss(none) - loss(tried);
    }

    double cost(BitSet set) {
        return set.stream().mapToDouble(bridge -> costs[bridge]).sum();
    }

    private BitSet inStages() {
        BitSet set = none;
        Survey survey = asBuilt;
        for (int stage = 1; stage <= STAGES; stage++) {
            double[] credits = survey.credits();
            List<Integer> order = byBenefitCostRatio(bridge -> credits[bridge]);
            BitSet before = set;

            for (int bridge : order) {
                if (stage < STAGES && cost(set) >= budget * stage / STAGES) {
                    break;
                }
                set = fill(set, List.of(bridge));
            }
            survey = stage == STAGES || set.equals(before) ? survey : survey(set);
        }
        return set;
    }

    private BitSet improve(BitSet current, List<Integer> order) {
        List<Integer> free = marginalBridges(current, order);
        int paired = Math.min(PAIRED, free.size());
        List<BitSet> probes = new ArrayList<>();
        for (int i = 0; i < free.size(); i++) {
            probes.add(flipped(current, List.of(free.get(i))));
            for (int j = 0; j < i && i < paired; j++) {
                probes.add(flipped(current, List.of(free.get(i), free.get(j))));
            }
        }
        tryAll(probes);
        double[][] changes = new double[free.size()][free.size()];
        for (int i = 0; i < free.size(); i++) {
            changes[i][i] = loss(flipped(current, List.of(free.get(i)))) - loss(current);
            for (int j = 0; j < i && i < paired; j++) {
                changes[i][j] = loss(flipped(current, List.of(free.get(i), free.get(j))))
                        - loss(current)
                        - changes[i][i]
                        - changes[j][j];
            }
        }
        List<Trade> trades = new ArrayList<>();
        listTrades(new Trade(current, 0), cost(current), List.of(), widestTrade(free.size()), free, changes, trades);
        Stream<BitSet> likeliest = trades.stream()
                .filter(trade -> !losses.containsKey(trade.set()))
                .sorted(Comparator.comparingDouble(Trade::expectedChange))
                .limit(TRADES_TRIED)
                .map(Trade::set);
        return best(Stream.of(Stream.of(current), probes.stream(), likeliest)
                .flatMap(sets -> sets)
                .toList());
    }

    /** The lowest-ranked bridges in the set and the highest-ranked outside it, alternately. */
    private List<Integer> marginalBridges(BitSet current, List<Integer> order) {
        Deque<Integer> members = new ArrayDeque<>();
        order.stream().filter(current::get).forEach(members::push);
        current.stream().filter(bridge -> !order.contains(bridge)).forEach(members::push);
        Deque<Integer> outsiders =
                order.stream().filter(bridge -> !current.get(bridge)).collect(Collectors.toCollection(ArrayDeque::new));
        List<Integer> free = new ArrayList<>();
        while (free.size() < shortlist && members.size() + outsiders.size() > 0) {
            free.add((outsiders.isEmpty() || (free.size() % 2 == 1 && !members.isEmpty()) ? members : outsiders)
                    .remove());
        }
        return free;
    }

    /** The most bridges that may change at once, before there are too many ways to choose them. */
    private static int widestTrade(int free) {
        int width = 0;
        for (double ways = 1, total = 0;
                width < free && total + ways * (free - width) / (width + 1) <= MOST_TRADES_LISTED;
                total += ways) {
            ways = ways * (free - width) / ++width;
        }
        return width;
    }

    /** Lists the affordable trades, with the change in loss that singles and pairs predict. */
    private void listTrades(
            Trade trade,
            double cost,
            List<Integer> changed,
            int widest,
            List<Integer> free,
            double[][] changes,
            List<Trade> trades) {
        if (isAffordable(cost)) {
            trades.add(trade);
        }
        for (int i = changed.isEmpty() ? 0 : changed.get(changed.size() - 1) + 1;
                i < free.size() && changed.size() < widest;
                i++) {
            double[] own = changes[i];
            int bridge = free.get(i);
            listTrades(
                    new Trade(
                            flipped(trade.set(), List.of(bridge)),
                            trade.expectedChange()
                                    + own[i]
                                    + changed.stream().mapToDouble(j -> own[j]).sum()),
                    cost + (trade.set().get(bridge) ? -costs[bridge] : costs[bridge]),
                    Stream.concat(changed.stream(), Stream.of(i)).toList(),
                    widest,
                    free,
                    changes,
                    trades);
        }
    }

    /** The affordable set with the least loss; on a tie, the cheaper. */
    private BitSet best(List<BitSet> sets) {
        List<BitSet> affordable =
                sets.stream().filter(set -> isAffordable(cost(set))).toList();
        tryAll(affordable);
        return Collections.min(
                affordable, Comparator.<BitSet>comparingDouble(this::loss).thenComparingDouble(this::cost));
    }

    /** Goes down a list, and takes each bridge that still fits. */
    private BitSet fill(BitSet start, List<Integer> order) {
        BitSet set = (BitSet) start.clone();
        double spent = cost(set);
        for (int bridge : order) {
            if (!set.get(bridge) && isAffordable(spent + costs[bridge])) {
                set.set(bridge);
                spent += costs[bridge];
            }
        }
        return set;
    }

    private List<Integer> byBenefitCostRatio(IntToDoubleFunction worth) {
        return descending(bridge -> worth.applyAsDouble(bridge) / costs[bridge]);
    }

    /** The affordable bridges whose value is above 0, highest first. */
    private List<Integer> descending(IntToDoubleFunction value) {
        double[] values = IntStream.range(0, costs.length).mapToDouble(value).toArray();
        return IntStream.range(0, costs.length)
                .filter(bridge -> isAffordable(costs[bridge]) && values[bridge] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(bridge -> -values[bridge]))
                .toList();
    }

    private Survey survey(BitSet set) {
        Survey survey = trials.survey(set);
        losses.put(set, survey.loss());
        return survey;
    }

    private void tryAll(List<BitSet> sets) {
        List<BitSet> untried =
                sets.stream().distinct().filter(set -> !losses.containsKey(set)).toList();
        double[] found = untried.isEmpty() ? new double[0] : trials.losses(untried);
        for (int i = 0; i < found.length; i++) {
            losses.put(untried.get(i), found[i]);
        }
    }

    private double loss(BitSet tried) {
        return requireNonNull(losses.get(tried));
    }

    /** Allows for rounding in a sum that should equal the budget. */
    private boolean isAffordable(double cost) {
        return cost <= budget * (1 + 1e-12);
    }

    private static BitSet flipped(BitSet set, List<Integer> bridges) {
        BitSet changed = (BitSet) set.clone();
        bridges.forEach(changed::flip);
        return changed;
    }
}
