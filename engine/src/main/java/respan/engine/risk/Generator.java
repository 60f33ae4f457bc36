package respan.engine.risk;

import java.util.List;
import java.util.stream.Stream;
import respan.engine.statistics.KeyedRandom;
import respan.model.event.EventBody;
import respan.model.event.EventType;
import respan.model.region.Bridge;
import respan.model.risk.Sources;

/** A Poisson source of hazard events. Every draw is a function of its key. Immutable. */
sealed interface Generator permits AreaGenerator, FlowGenerator {
    /** An event, with its delay in days after the first of its cluster. */
    record Timed(double day, EventBody body) {}

    /**
     * An event and then its aftershocks, in order.
     *
     * @param weight the draw's likelihood ratio under importance sampling; otherwise 1
     */
    record Cluster(List<Timed> events, double weight) {}

    String id();

    EventType hazard();

    double ratePerYear();

    /**
     * Draws a cluster. {@code sizeUniform}, from 0 to 1, chooses the magnitude or level, so that callers can stratify
     * it. A favoured draw is importance-sampled toward damaging events.
     */
    Cluster draw(long key, double sizeUniform, boolean favoured);

    /** All the sources. The bridges serve only to aim importance sampling, and may be empty. */
    static List<Generator> of(Sources sources, List<Bridge> bridges) {
        return Stream.<Generator>concat(
                        sources.earthquakes().stream().map(area -> new AreaGenerator(area, bridges)),
                        sources.flows().stream().map(FlowGenerator::new))
                .toList();
    }

    /** The time to the next event of a Poisson process. */
    static double waitDays(long key, double ratePerYear) {
        return -Math.log(KeyedRandom.uniform(key)) / ratePerYear * Sources.DAYS_A_YEAR;
    }
}
