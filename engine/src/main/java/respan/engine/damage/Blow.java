package respan.engine.damage;

import org.jspecify.annotations.Nullable;
import respan.model.damage.BridgeDamage;

/**
 * The impact of one event on one bridge, as an entry in the region's history.
 *
 * @param event the event's index in the history
 * @param bridge the bridge's index in the inventory
 * @param drawId the event id that keys its random numbers; for a flood, that of its first reading at this bridge
 * @param lowerReading the same flood's highest earlier reading, which this one supersedes
 */
public record Blow(
        int event,
        int bridge,
        BridgeDamage damage,
        String drawId,
        @Nullable BridgeDamage lowerReading) {}
