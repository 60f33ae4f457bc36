package respan.engine.risk;

import java.util.List;
import java.util.stream.IntStream;
import respan.model.event.EventType;
import respan.model.risk.Sources;

/** Draws the floods or lahars of one source, each at one of its return-period levels. */
final class FlowGenerator implements Generator {
    private final Sources.Flow flow;
    private final ImportanceSampler levels;

    FlowGenerator(Sources.Flow flow) {
        this.flow = flow;
        this.levels =
                ImportanceSampler.favouringRare(IntStream.range(0, flow.levels().size())
                        .mapToDouble(flow::ratePerYear)
                        .toArray());
    }

    @Override
    public String id() {
        return flow.id();
    }

    @Override
    public EventType hazard() {
        return flow.hazard();
    }

    @Override
    public double ratePerYear() {
        return 1 / flow.levels().get(0).returnPeriodYears();
    }

    @Override
    public Cluster draw(long key, double sizeUniform, boolean favoured) {
        int level = levels.pick(sizeUniform, favoured);
        return new Cluster(
                List.of(new Timed(0, flow.levels().get(level).readings())), levels.likelihoodRatio(level, favoured));
    }
}
