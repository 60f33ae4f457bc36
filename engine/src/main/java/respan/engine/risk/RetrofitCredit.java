package respan.engine.risk;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import respan.engine.restoration.Aftermath;

/**
 * Estimates the loss that retrofitting each bridge would avoid, for all bridges from one recovery. A bridge is credited
 * with the Q regained when it reopened, over the time that it was out, and with the delay that its repair caused to
 * others. Bridges in series reopen last in different samples, so each gets a share although none helps alone.
 */
final class RetrofitCredit {
    private RetrofitCredit() {}

    /**
     * The resilience loss avoided, in days, by bridge. {@code strengthened} is the same episode with every bridge
     * retrofitted; only its repairs are read, never its Q.
     */
    static Map<Integer, Double> of(Aftermath before, Aftermath strengthened, int crews) {
        Map<Integer, Double> work = sum(before, outage -> outage.finishDay() - outage.startDay());
        Map<Integer, Double> workLeft = sum(strengthened, outage -> outage.finishDay() - outage.startDay());
        Map<Integer, Double> hindrance = sum(before, RetrofitCredit::hindrance);
        Map<Integer, Double> hindranceLeft = sum(strengthened, RetrofitCredit::hindrance);
        double lastStart = before.outages().stream()
                .filter(outage -> outage.startDay() > outage.struckDay())
                .mapToDouble(Aftermath.Outage::startDay)
                .max()
                .orElse(0);
        return sum(before, outage -> {
            double regained = Math.max(
                    0,
                    before.functionalityOn(outage.finishDay())
                            - before.functionalityOn(Math.nextDown(outage.finishDay())));
            double waiting = outage.startDay() < lastStart ? 1 - before.functionalityOn(outage.finishDay()) : 0;
            return regained
                            * (outage.finishDay() - outage.struckDay())
                            * shareSaved(outage.bridge(), hindrance, hindranceLeft)
                    + waiting
                            * (outage.finishDay() - outage.startDay())
                            / crews
                            * shareSaved(outage.bridge(), work, workLeft);
        });
    }

    /** The days of work, weighted by the share of speed that is lost. */
    private static double hindrance(Aftermath.Outage outage) {
        return (outage.finishDay() - outage.startDay()) * (1 - 1 / outage.loss().travelTime(1));
    }

    private static double shareSaved(int bridge, Map<Integer, Double> before, Map<Integer, Double> after) {
        double whole = before.getOrDefault(bridge, 0.0);
        return whole == 0 ? 0 : Math.max(0, 1 - after.getOrDefault(bridge, 0.0) / whole);
    }

    private static Map<Integer, Double> sum(Aftermath aftermath, ToDoubleFunction<Aftermath.Outage> term) {
        Map<Integer, Double> sums = new HashMap<>();
        aftermath.outages().forEach(outage -> sums.merge(outage.bridge(), term.applyAsDouble(outage), Double::sum));
        return sums;
    }
}
