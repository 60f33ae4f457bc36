package respan.engine.risk;

import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import respan.engine.statistics.KeyedRandom;
import respan.model.Days;
import respan.model.event.EventBody;
import respan.model.event.EventHeader;
import respan.model.event.HazardEvent;
import respan.model.event.PointSource;
import respan.model.risk.Sources;

/**
 * A stochastic event catalogue, in order of time. Each source has its own random numbers, so adding a source does not
 * change the events of the others.
 */
public final class EventStream {
    /**
     * A queued event. A mainshock has no body yet: it is drawn on leaving the queue, and its source's next is queued.
     */
    private record Due(
            double day,
            String id,
            Generator source,
            long number,
            @Nullable EventBody aftershock) {}

    private final PriorityQueue<Due> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Due::day).thenComparing(Due::id));
    private final long seed;
    private final Instant start;
    private final double lastDay;
    private final @Nullable String region;

    /** The events are limited to a region if one is named. */
    public EventStream(Sources sources, long seed, Instant start, double years, @Nullable String region) {
        this.seed = seed;
        this.start = start;
        this.lastDay = years * Sources.DAYS_A_YEAR;
        this.region = region;
        Generator.of(sources, List.of()).forEach(source -> schedule(source, 1, 0));
    }

    /** Throws {@link IllegalArgumentException}, with the reason, if an area's events cannot be drawn. */
    public static void requireDrawable(Sources.Area area) {
        SourceCell.covering(area.corners(), List.of(), 1);
        Sources.Aftershocks aftershocks = area.aftershocks();
        if (aftershocks != null && new AftershockSequence(aftershocks, area.maxMagnitude()).expectedCount() > 100_000) {
            throw new IllegalArgumentException("its largest earthquake would have over 100,000 aftershocks");
        }
    }

    /** Empty once the history has ended. */
    public Optional<HazardEvent> next() {
        Due due = queue.poll();
        if (due == null || due.day() > lastDay) {
            return Optional.empty();
        }
        EventBody body = due.aftershock() == null ? unfold(due) : due.aftershock();
        return Optional.of(new HazardEvent(
                new EventHeader(due.id(), due.source().hazard(), Days.after(start, due.day()), 1, false, due.id()),
                region,
                body instanceof PointSource source ? rounded(source) : body));
    }

    private EventBody unfold(Due due) {
        long key = key(due.source(), due.number());
        List<Generator.Timed> events =
                due.source().draw(key, KeyedRandom.uniform(key, "size"), false).events();
        for (int i = 1; i < events.size(); i++) {
            queue.add(new Due(
                    due.day() + events.get(i).day(),
                    due.id() + "-a" + i,
                    due.source(),
                    due.number(),
                    events.get(i).body()));
        }
        schedule(due.source(), due.number() + 1, due.day());
        return events.get(0).body();
    }

    private void schedule(Generator source, long number, double afterDay) {
        // Ids include the seed and start, so that two catalogues sent to one service do not clash.
        String history = HexFormat.of().toHexDigits(KeyedRandom.key(seed, start.toString()), 6);
        queue.add(new Due(
                afterDay + Generator.waitDays(key(source, number), source.ratePerYear()),
                "sim-" + history + "-" + source.id() + "-" + number,
                source,
                number,
                null));
    }

    private long key(Generator source, long number) {
        return KeyedRandom.key(KeyedRandom.key(seed, source.id()), number);
    }

    /** Rounded as published catalogues are: four decimals of a degree, and two of magnitude. */
    private static PointSource rounded(PointSource source) {
        return new PointSource(
                Math.rint(source.lat() * 1e4) / 1e4,
                Math.rint(source.lon() * 1e4) / 1e4,
                source.depthKm(),
                Math.rint(source.magnitude() * 100) / 100,
                source.rake(),
                source.model());
    }
}
