package respan.engine.risk;

import java.util.ArrayList;
import java.util.List;
import respan.engine.statistics.KeyedRandom;
import respan.model.event.EventType;
import respan.model.event.PointSource;
import respan.model.region.Bridge;
import respan.model.risk.Sources;

/** Draws the earthquakes of one area source. Importance sampling favours large ones near the bridges. */
final class AreaGenerator implements Generator {
    private static final double BIN_WIDTH = 0.125;
    private static final double CELL_FRACTION = 0.6;

    private final Sources.Area area;
    private final List<GutenbergRichter.Bin> bins;
    private final List<SourceCell> cells;
    private final ImportanceSampler magnitudeSampler;
    private final ImportanceSampler cellSampler;

    AreaGenerator(Sources.Area area, List<Bridge> bridges) {
        this.area = area;
        bins = GutenbergRichter.of(area).bins(BIN_WIDTH);
        magnitudeSampler = ImportanceSampler.favouringRare(
                bins.stream().mapToDouble(GutenbergRichter.Bin::share).toArray());
        cells = SourceCell.covering(area.corners(), bridges, CELL_FRACTION);
        double[] shares = cells.stream().mapToDouble(SourceCell::share).toArray();
        cellSampler = new ImportanceSampler(
                shares,
                bridges.isEmpty()
                        ? shares
                        : cells.stream()
                                .mapToDouble(cell -> cell.share() / Math.pow(cell.kilometresFrom(bridges), 2))
                                .toArray());
    }

    @Override
    public String id() {
        return area.id();
    }

    @Override
    public EventType hazard() {
        return EventType.EARTHQUAKE;
    }

    @Override
    public double ratePerYear() {
        return area.ratePerYear();
    }

    @Override
    public Cluster draw(long key, double sizeUniform, boolean favoured) {
        int bin = magnitudeSampler.pick(sizeUniform, favoured);
        int cell = cellSampler.pick(KeyedRandom.uniform(key, "patch"), favoured);
        PointSource mainshock = area.earthquake(
                cells.get(cell).at(KeyedRandom.uniform(key, "along"), KeyedRandom.uniform(key, "across")),
                bins.get(bin).range().quantile(KeyedRandom.uniform(key, "magnitude")));
        List<Timed> events = new ArrayList<>(List.of(new Timed(0, mainshock)));
        Sources.Aftershocks aftershocks = area.aftershocks();
        if (aftershocks != null) {
            events.addAll(new AftershockSequence(aftershocks, mainshock.magnitude())
                    .draw(mainshock, KeyedRandom.key(key, "aftershocks")));
        }
        return new Cluster(
                events, magnitudeSampler.likelihoodRatio(bin, favoured) * cellSampler.likelihoodRatio(cell, favoured));
    }
}
