package respan.engine.risk;

import java.util.List;
import respan.engine.restoration.Aftermath;
import respan.engine.restoration.Shock;
import respan.model.risk.Sources;

/**
 * One way that an episode of a sample may go.
 *
 * @param ratePerYear of first events that it stands for, while the network is whole
 * @param aftermath with no bridge strengthened
 */
record WeightedEpisode(double ratePerYear, List<Shock> shocks, Aftermath aftermath) {
    /** Until the last repair or the last aftershock, when the network is whole and has no past. */
    double years() {
        return Math.max(
                        aftermath.lastDay(),
                        shocks.isEmpty() ? 0 : shocks.get(shocks.size() - 1).day())
                / Sources.DAYS_A_YEAR;
    }
}
