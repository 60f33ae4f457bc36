package respan.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import respan.engine.restoration.EventLog;
import respan.model.damage.Assessment;
import respan.model.event.HazardEvent;
import respan.model.region.ClockSettings;

/** What one version of a region is told of events, so that its ledger ends the same whatever their order. */
public record RegionDamage(
        String id, String hash, ClockSettings clock, Function<HazardEvent, Optional<Assessment>> assessor) {
    public List<EventLog.Version> kept(Collection<EventLog.Version> versions, Instant now) {
        return EventLog.kept(versions, id, clock, now);
    }

    /** Empty when the event covers none of the region's bridges. A held version for another region does no damage here. */
    public List<DamageMessage> of(HazardEvent event) {
        if (!event.mayReach(id)) {
            return DamageMessage.of(
                    id,
                    hash,
                    new Assessment(
                            event.header(), null, List.of(), List.of("This revision is for region " + event.region())));
        }
        return assessor.apply(event)
                .map(found -> DamageMessage.of(id, hash, found))
                .orElse(List.of());
    }

    /** What a new version of an event changes, given the earlier ones and a way to their values. */
    public List<DamageMessage> after(
            Map<EventLog.Version, Supplier<Optional<HazardEvent>>> earlier,
            EventLog.Version version,
            HazardEvent event,
            Instant now) {
        List<EventLog.Version> before = kept(earlier.keySet(), now);
        List<EventLog.Version> after = kept(
                Stream.concat(earlier.keySet().stream(), Stream.of(version)).toList(), now);
        if (after.equals(before)) {
            return List.of();
        }
        List<DamageMessage> own = after.contains(version) ? of(event) : List.of();
        boolean onlyAdds = after.stream().allMatch(each -> each.equals(version) || before.contains(each));
        // The ledger itself puts a version in the place of those that it beats.
        if (onlyAdds
                && before.stream()
                        .allMatch(each -> after.contains(each)
                                || (!own.isEmpty() && version.header().replaces(each.header())))) {
            return own;
        }
        Function<EventLog.Version, List<DamageMessage>> damage = each -> each.equals(version)
                ? own
                : requireNonNull(earlier.get(each)).get().map(this::of).orElse(List.of());
        List<DamageMessage> messages = new ArrayList<>();
        if (before.stream().anyMatch(each -> !damage.apply(each).isEmpty())) {
            messages.add(DamageMessage.retraction(id, hash, version.header()));
        }
        after.forEach(each -> messages.addAll(damage.apply(each)));
        return messages;
    }
}
