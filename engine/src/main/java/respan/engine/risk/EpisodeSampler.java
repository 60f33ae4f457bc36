package respan.engine.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import respan.engine.restoration.Aftermath;
import respan.engine.restoration.Replay;
import respan.engine.restoration.Shock;
import respan.engine.restoration.Strengthening;
import respan.engine.statistics.KeyedRandom;
import respan.model.InputException;
import respan.model.event.EventType;
import respan.model.risk.Sources;

/**
 * Draws the episodes of one sample: a first event, importance-sampled toward damage, then every event that arrives
 * before the repairs end. Not thread-safe.
 *
 * <p>Hazards rarely overlap, yet the overlaps are what a multi-hazard study measures. So {@link #withForcedOverlap}
 * plays an episode both without and with a second event, and weights each by its exact chance. Every choice of hazards
 * gets the same random numbers, so that their difference has little sampling error. The scheme is our own.
 */
final class EpisodeSampler {
    /** Above this chance of a second event, there is no need to force one. */
    private static final double COMMON_OVERLAP = 0.5;

    private static final int MOST_EVENTS = 5000;

    private record Arrival(EventType hazard, int number, double day) {}

    private final HazardSampler hazards;
    private final Replay replay;
    private final int sample;
    private final long key;
    private final double stratum;
    private final Map<Long, HazardSampler.Draw> drawn = new HashMap<>();
    private final Map<EventType, Aftermath> undisturbed = new EnumMap<>(EventType.class);

    EpisodeSampler(HazardSampler hazards, Replay replay, long seed, Shards shards, int shard, int sample) {
        this.hazards = hazards;
        this.replay = replay;
        this.sample = sample;
        this.key = KeyedRandom.key(seed, sample);
        this.stratum = shards.stratum(shard, sample, KeyedRandom.uniform(key, "stratum"));
    }

    /**
     * An episode that the first hazard begins and the following ones may join, at their natural rates. Empty if the
     * first event can damage nothing.
     */
    List<WeightedEpisode> direct(EventType first, List<EventType> following) {
        HazardSampler.Draw firstEvent = firstEvent(first);
        return firstEvent.shocks().isEmpty()
                ? List.of()
                : List.of(follow(
                        hazards.ratePerYear(first) * firstEvent.likelihoodRatio(),
                        firstEvent.shocks(),
                        0,
                        following,
                        false));
    }

    /**
     * The same episode in several weighted versions: one in which no second event arrives before it ends, and one for
     * each hazard that could supply that event.
     */
    List<WeightedEpisode> withForcedOverlap(EventType first, List<EventType> following) {
        HazardSampler.Draw firstEvent = firstEvent(first);
        if (firstEvent.shocks().isEmpty()) {
            return List.of();
        }
        double rate = hazards.ratePerYear(first) * firstEvent.likelihoodRatio();
        Aftermath alone = undisturbed.computeIfAbsent(
                first, hazard -> replay.play(firstEvent.shocks(), Strengthening.NONE, sample));
        double followingRate =
                following.stream().mapToDouble(hazards::ratePerYear).sum();
        double overlap = -Math.expm1(-followingRate * new WeightedEpisode(0, firstEvent.shocks(), alone).years());
        if (overlap == 0 || overlap > COMMON_OVERLAP) {
            return direct(first, following);
        }
        List<WeightedEpisode> branches =
                new ArrayList<>(List.of(new WeightedEpisode(rate * (1 - overlap), firstEvent.shocks(), alone)));
        double day = -Math.log1p(-overlap * KeyedRandom.uniform(key, "overlap")) / followingRate * Sources.DAYS_A_YEAR;
        for (EventType hazard : following) {
            // Reusing the event that begins the other hazard's own episode makes the joint and separate results differ
            // only by the overlap.
            HazardSampler.Draw second = hazard == first ? event(hazard, -1, true) : firstEvent(hazard);
            branches.add(follow(
                    rate * overlap * hazards.ratePerYear(hazard) / followingRate * second.likelihoodRatio(),
                    Stream.concat(
                                    firstEvent.shocks().stream(),
                                    second.shocks().stream().map(shock -> shock.delayed(day)))
                            .toList(),
                    day,
                    following,
                    true));
        }
        return branches;
    }

    /** Plays the known events, and any that arrive after {@code fromDay}, until no repair or aftershock is left. */
    private WeightedEpisode follow(
            double knownRate, List<Shock> known, double fromDay, List<EventType> following, boolean favourNext) {
        PriorityQueue<Shock> pending = new PriorityQueue<>(Comparator.comparingDouble(Shock::day));
        pending.addAll(known);
        PriorityQueue<Arrival> arrivals = new PriorityQueue<>(Comparator.comparingDouble(Arrival::day));
        following.forEach(hazard -> arrivals.add(arrival(hazard, 1, fromDay)));
        Aftermath aftermath = replay.start(Strengthening.NONE, sample);
        List<Shock> played = new ArrayList<>();
        double rate = knownRate;
        while (true) {
            Arrival next = arrivals.remove();
            while (!pending.isEmpty() && pending.element().day() <= next.day()) {
                played.add(pending.element());
                aftermath.strike(pending.remove());
            }
            if (pending.isEmpty() && !aftermath.hasWorkOn(next.day())) {
                return new WeightedEpisode(rate, played, aftermath.finish());
            }
            if (next.number() > MOST_EVENTS) {
                throw new InputException(
                        "the sources",
                        "an episode was still under repair after " + MOST_EVENTS
                                + " events, so the crews never catch up",
                        "Give more crews, or check the rates and return periods");
            }
            HazardSampler.Draw event = event(next.hazard(), next.number(), favourNext && next.number() == 1);
            rate *= event.likelihoodRatio();
            event.shocks().forEach(shock -> pending.add(shock.delayed(next.day())));
            arrivals.add(arrival(next.hazard(), next.number() + 1, next.day()));
        }
    }

    private Arrival arrival(EventType hazard, int number, double afterDay) {
        return new Arrival(
                hazard, number, afterDay + Generator.waitDays(eventKey(hazard, number), hazards.ratePerYear(hazard)));
    }

    private HazardSampler.Draw firstEvent(EventType hazard) {
        // Only one hazard's sizes are stratified, or large floods would always meet large earthquakes.
        boolean stratified = hazard == hazards.types().get(hazards.types().size() - 1);
        long own = eventKey(hazard, 0);
        return drawn.computeIfAbsent(
                own,
                unused -> hazards.draw(hazard, own, stratified ? stratum : KeyedRandom.uniform(own, "size"), true));
    }

    private HazardSampler.Draw event(EventType hazard, int number, boolean favoured) {
        long own = KeyedRandom.key(eventKey(hazard, number), favoured ? 1 : 0);
        return drawn.computeIfAbsent(
                own, unused -> hazards.draw(hazard, own, KeyedRandom.uniform(own, "size"), favoured));
    }

    private long eventKey(EventType hazard, int number) {
        return KeyedRandom.key(KeyedRandom.key(key, hazard.name()), number);
    }
}
