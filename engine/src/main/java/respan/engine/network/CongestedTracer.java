package respan.engine.network;

import java.util.Arrays;
import respan.model.damage.FunctionalLoss;

/** Efficiency at user-equilibrium times. Each recovery starts from the intact equilibrium, and each state from the last. */
final class CongestedTracer implements Tracer {
    private final Network network;

    CongestedTracer(Network network) {
        this.network = network;
    }

    @Override
    public double[] trace(LossHistory history) {
        Equilibrium intact = network.intactEquilibrium();
        Equilibrium now = new Equilibrium(intact);
        double[] days = history.days();
        double[] functionality = new double[days.length];
        for (int step = 0; step < days.length; step++) {
            FunctionalLoss[] losses = history.lossesOn(days[step], network.linksOfBridge.length);
            if (Arrays.equals(losses, network.allOpen())) {
                functionality[step] = 1;
            } else {
                now.solve(losses);
                functionality[step] = efficiency(intact, now);
            }
        }
        return functionality;
    }

    /** Capped at the share of trips still connected: emptier roads must not make up for trips that are cut off. */
    private double efficiency(Equilibrium intact, Equilibrium now) {
        double efficiency = 0;
        double connected = 0;
        for (int pair = 0; pair < network.pairs.count; pair++) {
            efficiency += network.pairs.tripShare[pair] * intact.pairMinutes[pair] / now.pairMinutes[pair];
            connected += Double.isFinite(now.pairMinutes[pair]) ? network.pairs.tripShare[pair] : 0;
        }
        return Math.min(1, Math.min(efficiency, connected));
    }
}
