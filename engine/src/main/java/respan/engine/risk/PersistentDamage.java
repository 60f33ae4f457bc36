package respan.engine.risk;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import respan.engine.damage.JointDistribution;
import respan.engine.restoration.Aftermath;
import respan.engine.restoration.Hit;
import respan.engine.restoration.Replay;
import respan.engine.restoration.Shock;
import respan.engine.restoration.Strengthening;
import respan.engine.statistics.Normal;
import respan.model.damage.BridgeResponse;
import respan.model.damage.Condition;
import respan.model.damage.FailureMode;
import respan.model.damage.FunctionalLoss;
import respan.model.damage.Outcome;
import respan.model.damage.RepairDays;
import respan.model.event.EventType;
import respan.model.risk.Sources;

/**
 * The share of all time that the network spends in each damaged state after a flood or lahar: the persistence window of
 * Gehl and D'Ayala (2018). Every combination of the bridges' outcomes is taken through the crews' repairs, with
 * durations from a lattice rule.
 */
final class PersistentDamage {
    /** The lattice points for one level of a source, shared among its combinations in proportion to their chances. */
    private static final int POINTS = 20_000;

    private static final int LEAST_POINTS = 8;

    /**
     * The network's state at some time after a flood or lahar.
     *
     * @param firstLoss the connectivity loss just after that event
     * @param closed a bit mask of bridges
     * @param conditions each bridge's weakening, as a mask; intact for a closed bridge, since it can lose no more
     */
    record State(EventType hazard, double firstLoss, int closed, List<Integer> conditions) {}

    private record BridgeOutcome(int bridge, Outcome outcome) {}

    final Map<State, Double> timeShares = new LinkedHashMap<>();
    private final Replay replay;
    private final int bridgeCount;

    PersistentDamage(Sources sources, ScenarioAssessor scenarios, Replay replay, int bridgeCount) {
        this.replay = replay;
        this.bridgeCount = bridgeCount;
        for (Sources.Flow flow : sources.flows()) {
            for (int level = 0; level < flow.levels().size(); level++) {
                List<List<BridgeOutcome>> choices = bridgeOutcomes(
                        scenarios.of(flow.hazard(), flow.levels().get(level).readings()));
                combine(flow.hazard(), flow.ratePerYear(level), choices, List.of(), 1);
            }
        }
    }

    /** The largest number of combinations of bridge outcomes that any one level has. */
    static double combinations(Sources sources, ScenarioAssessor scenarios) {
        return sources.flows().stream()
                .flatMap(flow -> flow.levels().stream()
                        .map(level -> bridgeOutcomes(scenarios.of(flow.hazard(), level.readings()))))
                .mapToDouble(choices -> choices.stream()
                        .mapToDouble(own -> 1 + own.size())
                        .reduce(1, (product, factor) -> product * factor))
                .max()
                .orElse(1);
    }

    /** For each bridge, the conditions that it is ever left in. */
    List<List<Integer>> conditions() {
        return IntStream.range(0, bridgeCount)
                .mapToObj(bridge -> Stream.concat(
                                Stream.of(Condition.INTACT),
                                timeShares.keySet().stream()
                                        .map(state -> state.conditions().get(bridge)))
                        .distinct()
                        .toList())
                .toList();
    }

    private static List<List<BridgeOutcome>> bridgeOutcomes(List<ScenarioAssessor.Load> loads) {
        return loads.stream()
                .map(load -> JointDistribution.outcomes(load.response(), Condition.INTACT).stream()
                        .filter(outcome -> outcome.probability() > 1e-12)
                        .map(outcome -> new BridgeOutcome(load.bridge(), outcome))
                        .toList())
                .toList();
    }

    private void combine(
            EventType hazard,
            double ratePerYear,
            List<List<BridgeOutcome>> choices,
            List<BridgeOutcome> chosen,
            double chance) {
        if (choices.isEmpty()) {
            int points = (int) Math.max(LEAST_POINTS, chance * POINTS);
            for (int point = 0; point < points && !chosen.isEmpty() && chance > 0; point++) {
                repair(hazard, chosen, point, points, ratePerYear * chance / points);
            }
            return;
        }
        List<List<BridgeOutcome>> rest = choices.subList(1, choices.size());
        double unharmed = 1;
        for (BridgeOutcome damaged : choices.get(0)) {
            unharmed -= damaged.outcome().probability();
            combine(
                    hazard,
                    ratePerYear,
                    rest,
                    Stream.concat(chosen.stream(), Stream.of(damaged)).toList(),
                    chance * damaged.outcome().probability());
        }
        combine(hazard, ratePerYear, rest, chosen, chance * Math.max(0, unharmed));
    }

    private void repair(
            EventType hazard, List<BridgeOutcome> bridgeOutcomes, int point, int points, double ratePerYear) {
        List<Hit> hits = new ArrayList<>();
        Integer[] conditions =
                Collections.nCopies(bridgeCount, Condition.INTACT).toArray(Integer[]::new);
        int closed = 0;
        for (BridgeOutcome damaged : bridgeOutcomes) {
            Outcome outcome = damaged.outcome();
            double days = outcome.repairDays().at(Normal.quantile(latticeCoordinate(point, points, hits.size())));
            hits.add(new Hit(
                    damaged.bridge(),
                    BridgeResponse.certain(FailureMode.certain(
                            outcome.damage(),
                            outcome.loss(),
                            List.of(new RepairDays(Math.min(days, RepairDays.LONGEST), 0)),
                            List.of())),
                    null,
                    0,
                    0,
                    0));
            if (outcome.loss() == FunctionalLoss.CLOSED) {
                closed |= 1 << damaged.bridge();
            } else {
                conditions[damaged.bridge()] = Condition.mask(outcome.leaves());
            }
        }
        double firstLoss = replay.connectivityLoss(BitSet.valueOf(new long[] {closed}));
        List<Aftermath.Outage> outages =
                new ArrayList<>(replay.play(List.of(new Shock(hazard, 0, hits)), Strengthening.NONE, point)
                        .outages());
        outages.sort(Comparator.comparingDouble(Aftermath.Outage::finishDay));
        double day = 0;
        for (Aftermath.Outage outage : outages) {
            timeShares.merge(
                    new State(hazard, firstLoss, closed, List.of(conditions)),
                    ratePerYear * (outage.finishDay() - day) / Sources.DAYS_A_YEAR,
                    Double::sum);
            day = outage.finishDay();
            closed &= ~(1 << outage.bridge());
            conditions[outage.bridge()] = Condition.INTACT;
        }
    }

    /**
     * One coordinate of a lattice point. Each dimension visits the middle of every interval once, with its own stride.
     */
    private static double latticeCoordinate(int point, int points, int dimension) {
        long step = Math.round(points
                        * (Math.pow((1 + Math.sqrt(5)) / 2, -dimension * Math.sqrt(Math.max(1, dimension))) % 1))
                + 1;
        while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(points)).equals(BigInteger.ONE)) {
            step++;
        }
        return (point * step % points + 0.5) / points;
    }
}
