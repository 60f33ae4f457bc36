package respan.engine.restoration;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import respan.engine.network.Network;
import respan.model.event.EventHeader;
import respan.model.region.Region;
import respan.model.region.Settings;

/**
 * The events that a comparison covers, fixed once for all its choices.
 *
 * <p>Where an episode ends depends on the crews: five may finish before an aftershock that one is still working through.
 * Scored on its own newest episode, each choice would face different damage. So the window opens at the latest event that
 * starts an episode under every choice, and takes in every event that is in the newest episode of any.
 */
public final class AnalysisWindow {
    /** One way to meet a region's events. The ledgers of a comparison differ only in their changes of crews. */
    public record Choice(Settings settings, Ledger ledger) {}

    private AnalysisWindow() {}

    /** The window as each choice goes through it, in the choices' order. */
    public static List<Episode> of(Region region, Network network, List<Choice> choices) {
        List<Timeline> timelines = new ArrayList<>();
        NavigableSet<EventHeader> sharedStarts = new TreeSet<>(EventHeader.CHRONOLOGY);
        NavigableSet<EventHeader> lastEvents = new TreeSet<>(EventHeader.CHRONOLOGY);
        for (Choice choice : choices) {
            Timeline timeline = new Timeline(region, network, choice.settings(), choice.ledger());
            List<Episode> episodes = Episodes.all(timeline, choice.ledger());
            List<EventHeader> starts = episodes.stream()
                    .map(episode -> timeline.events.get(episode.first).header())
                    .toList();
            if (timelines.isEmpty()) {
                sharedStarts.addAll(starts);
            }
            sharedStarts.retainAll(new HashSet<>(starts));
            episodes.forEach(episode ->
                    lastEvents.add(timeline.events.get(episode.end - 1).header()));
            timelines.add(timeline);
        }
        return timelines.stream()
                .map(timeline -> sharedStarts.isEmpty()
                        ? Episodes.present(timeline, 0, 0)
                        : Episodes.present(
                                timeline,
                                countUpTo(timeline, sharedStarts.last()) - 1,
                                countUpTo(timeline, lastEvents.last())))
                .toList();
    }

    private static int countUpTo(Timeline timeline, EventHeader last) {
        return (int) timeline.events.stream()
                .takeWhile(event -> EventHeader.CHRONOLOGY.compare(event.header(), last) <= 0)
                .count();
    }
}
