package respan.api;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import respan.engine.restoration.Episode;
import respan.engine.restoration.Ledger;
import respan.model.damage.Assessment;
import respan.model.damage.BridgeDamage;
import respan.model.event.CrewChange;
import respan.model.event.EventHeader;
import respan.model.event.EventType;

/**
 * One entry of a region's history.
 *
 * @param bridges how many the event covers
 * @param inEpisode whether it is part of the newest episode
 * @param carried whether it came before that episode and still bears on some bridge, as only on a live clock
 * @param held whether it is dated in the future, and so does not count yet
 * @param scenario whether it is made up
 * @param archived whether it is settled, and so listed without its notes
 */
public record ListedEvent(
        String id,
        EventType type,
        Instant time,
        int revision,
        boolean cancelled,
        int bridges,
        double bridgesDamagedMean,
        boolean inEpisode,
        boolean archived,
        boolean carried,
        boolean held,
        boolean scenario,
        @Nullable CrewChange change,
        List<String> notes) {

    static List<ListedEvent> of(Ledger ledger, Episode episode) {
        Set<EventHeader> inEpisode =
                episode.events().stream().map(Assessment::header).collect(Collectors.toSet());
        Set<EventHeader> carried =
                episode.carried().stream().map(Assessment::header).collect(Collectors.toSet());
        return ledger.entries().stream()
                .map(entry -> {
                    EventHeader header = entry.header();
                    return new ListedEvent(
                            header.id(),
                            header.type(),
                            header.time(),
                            header.revision(),
                            header.cancelled(),
                            entry.bridges().size(),
                            entry.bridges().stream()
                                    .mapToDouble(BridgeDamage::pDamage)
                                    .sum(),
                            inEpisode.contains(header),
                            false,
                            carried.contains(header),
                            false,
                            header.scenario(),
                            entry.crews(),
                            entry.notes());
                })
                .toList();
    }
}
