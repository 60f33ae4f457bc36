package respan.engine.network;

import java.util.List;
import respan.model.damage.FunctionalLoss;
import respan.model.region.Roads;

/** The flow on every link, and the time that it causes by the Bureau of Public Roads function. */
final class LinkFlows {
    private static final double LEAST_LOAD = 1e-12;

    final double[] flow;
    final double[] minutes;
    /** The derivative of each link's time with respect to its flow. */
    final double[] slope;

    private final List<Roads.Link> links;
    private final double[] freeMinutes;
    private final double[] capacity;

    LinkFlows(List<Roads.Link> links) {
        this.links = links;
        flow = new double[links.size()];
        minutes = new double[flow.length];
        slope = new double[flow.length];
        freeMinutes = new double[flow.length];
        capacity = new double[flow.length];
    }

    /**
     * Applies a functional loss to a link's free-flow time and capacity. A link with no capacity given never congests.
     */
    void setLoss(int link, FunctionalLoss loss) {
        Double whole = links.get(link).capacity();
        freeMinutes[link] = loss.travelTime(links.get(link).minutes());
        capacity[link] = whole == null || whole == 0
                ? Double.POSITIVE_INFINITY
                : loss == FunctionalLoss.LANES_CLOSED ? whole / 2 : whole;
        add(link, 0);
    }

    boolean isClosed(int link) {
        return freeMinutes[link] == Double.POSITIVE_INFINITY;
    }

    void add(int link, double more) {
        flow[link] = Math.max(0, flow[link] + more);
        Roads.Link road = links.get(link);
        double scale =
                isClosed(link) || capacity[link] == Double.POSITIVE_INFINITY ? 0 : freeMinutes[link] * road.bprFactor();
        // Never quite 0, so that an empty link whose time is linear in its flow still shows its slope.
        double load = Math.max(flow[link] / capacity[link], LEAST_LOAD);
        double delay = scale * Math.pow(load, road.bprPower());
        minutes[link] = freeMinutes[link] + delay;
        slope[link] = road.bprPower() * delay / (load * capacity[link]);
    }
}
