package respan.formats.result;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.ToDoubleFunction;
import respan.formats.text.Decimals;
import respan.model.result.Access;
import respan.model.result.Statistic;

/** Access to facilities on several days. */
public record AccessReport(List<Access> days, List<String> assumptions) {
    public static final List<String> COLUMNS =
            List.of("day", "zones cut off", "95 %", "people cut off", "95 %", "mean minutes if not");

    /** A row for each day. Travel times are weighted by population, if the region gives it. */
    public List<List<String>> rows() {
        ToDoubleFunction<Access.Zone> weight = zone -> requireNonNullElse(zone.people(), 1.0) * (1 - zone.pCutOff());
        return days.stream()
                .map(access -> {
                    Statistic people = access.peopleCutOff();
                    double connected =
                            access.zones().stream().mapToDouble(weight).sum();
                    double minutes = access.zones().stream()
                            .mapToDouble(zone -> weight.applyAsDouble(zone) * requireNonNullElse(zone.minutes(), 0.0))
                            .sum();
                    return List.of(
                            Decimals.plain(access.day()),
                            Decimals.fixed(access.zonesCutOff().mean(), 2),
                            Decimals.fixed(access.zonesCutOff().p95(), 0),
                            people == null ? "" : Decimals.fixed(people.mean(), 0),
                            people == null ? "" : Decimals.fixed(people.p95(), 0),
                            connected == 0 ? "" : Decimals.fixed(minutes / connected, 1));
                })
                .toList();
    }
}
