package respan.engine.risk;

import java.util.List;
import respan.engine.restoration.Aftermath;
import respan.engine.restoration.Shock;
import respan.model.risk.Sources;

/**
 * One simulated episode, with its weight in the annual sums.
 *
 * @param ratePerYear how many such episodes it represents in a year of intact network
 * @param aftermath the recovery, with no bridge retrofitted
 */
record WeightedEpisode(double ratePerYear, List<Shock> shocks, Aftermath aftermath) {
    /** The episode's length: to the last repair or the last aftershock, whichever is later. */
    double years() {
        return Math.max(
                        aftermath.lastDay(),
                        shocks.isEmpty() ? 0 : shocks.get(shocks.size() - 1).day())
                / Sources.DAYS_A_YEAR;
    }
}
