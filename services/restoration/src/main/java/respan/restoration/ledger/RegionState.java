package respan.restoration.ledger;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import respan.api.BridgeCondition;
import respan.api.Present;
import respan.model.region.ClockSettings;
import respan.model.result.Forecast;
import respan.model.result.PlannedRepair;

/**
 * All that a replica knows of a region at one moment.
 *
 * @param assessed whether the damage service has caught up with the region's newest content
 * @param published the newest forecast, which may be of an earlier ledger
 */
public record RegionState(
        RegionLedger ledger,
        boolean assessed,
        @Nullable Published published,
        @Nullable RegionClock storedClock) {
    /** A value on the plans topic: a forecast and its plan, with the hash of the inputs that they were made from. A live region has a present too. */
    public record Published(
            int formatVersion,
            String inputs,
            Forecast forecast,
            List<PlannedRepair> plan,
            @Nullable Present present) {}

    public String id() {
        return ledger.region.id();
    }

    public boolean hasEvents() {
        return !ledger.index.entries.isEmpty();
    }

    public boolean needsForecast() {
        return hasEvents()
                && (published == null
                        || !published.inputs().equals(ledger.inputs)
                        || !published.forecast().complete());
    }

    /** Whether the published forecast leaves out some change that has been accepted. */
    public boolean isStale() {
        return published != null && !(assessed && published.inputs().equals(ledger.inputs));
    }

    @Nullable
    public Forecast forecast() {
        return published == null || !hasEvents() ? null : published.forecast();
    }

    /** The stored clock, moved on to the forecast's episode if that is a new one. */
    public RegionClock clock(Instant now) {
        ClockSettings settings = ledger.region.clock();
        RegionClock clock = storedClock != null && storedClock.settings().equals(settings)
                ? storedClock
                : RegionClock.initial(settings, now);
        Forecast forecast = forecast();
        return forecast == null ? clock : clock.following(forecast, now);
    }

    /** The clock's day in the forecast's episode; empty when there is none. A simulated clock stops when all is repaired. */
    public OptionalDouble day(Instant now) {
        Forecast forecast = forecast();
        if (forecast == null || forecast.episodeStart() == null) {
            return OptionalDouble.empty();
        }
        RegionClock clock = clock(now);
        double end = Math.max(
                forecast.lastDay(),
                plan().stream().mapToDouble(PlannedRepair::finishDay).max().orElse(0));
        return OptionalDouble.of(clock.isLive() ? Math.max(0, clock.day(now)) : Math.min(clock.day(now), end));
    }

    /** Null on a simulated clock, and until a live region's forecast is there. */
    @Nullable
    public Present present() {
        return published == null || !hasEvents() || !ledger.region.clock().isLive() ? null : published.present();
    }

    /** The bridges reported damaged whose repair should have been reported by now. */
    public List<String> overdue(Instant now) {
        Present present = present();
        return present == null ? List.of() : present.overdue(now);
    }

    /** Where each bridge stands at the clock's time, by the published plan. */
    public List<BridgeCondition> bridges(Instant now) {
        return ledger.situation.conditionOn(day(now).orElse(0), plan(), overdue(now));
    }

    public List<PlannedRepair> plan() {
        return published == null || !hasEvents() ? List.of() : published.plan();
    }
}
