package respan.hazard;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import respan.formats.catalogue.QuakeGeoJson;
import respan.formats.catalogue.QuakeReport;
import respan.formats.hazard.EventDefaults;
import respan.formats.hazard.HazardReader;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.event.HazardEvent;

/** A USGS GeoJSON summary feed. An event's detail feed leads to its ShakeMap, and tells of its deletion. */
final class UsgsFeed extends QuakeFeed {
    private final URI summary;

    UsgsFeed(URI summary, FeedClient client, QuakeTracker tracker, FeedContext context, Runnable countFailure) {
        super(TrackedQuake.USGS, client, tracker, context, countFailure);
        this.summary = summary;
    }

    @Override
    URI list() {
        return summary;
    }

    @Override
    boolean needsAsking(QuakeReport report, boolean isListed) {
        return report.detail() != null && (report.hasShakeMap() || !isListed);
    }

    @Override
    void ask(TrackedQuake quake, QuakeReport report) {
        fetchOrDelete(client.link(Objects.requireNonNull(report.detail())), report, detail -> {
            // A detail feed may come from a cache, and does not link to itself.
            update(read(detail).stream()
                    .filter(newer -> newer.version().compareTo(report.version()) > 0)
                    .map(newer -> new QuakeReport(
                            newer.id(),
                            newer.aliases(),
                            newer.time(),
                            newer.source(),
                            newer.skippedAs(),
                            report.detail(),
                            newer.version(),
                            newer.hasShakeMap()))
                    .toList());
            QuakeGeoJson.preferredShakeMap(detail)
                    .ifPresentOrElse(links -> adopt(quake, links), () -> tracker.noShakeMap(quake.event()));
        });
    }

    private void adopt(TrackedQuake quake, QuakeGeoJson.ShakeMapLinks links) {
        if (quake.published().equals(TrackedQuake.SHAKEMAP + links.id())) {
            return;
        }
        List<Source> files = Stream.concat(Stream.of(links.grid()), Stream.ofNullable(links.uncertainty()))
                .map(this::download)
                .toList();
        HazardReader reader =
                new HazardReader(EventDefaults.readAt(context.clock().instant()), new Notes());
        HazardEvent shakeMap = reader.read(files.get(0).name(), files).get(0);
        if (shakeMap.header().scenario()) {
            throw new FeedFailure(files.get(0).name() + " is a scenario, so it cannot stand for " + quake.event());
        }
        tracker.shakeMap(quake.event(), links.id(), shakeMap.body());
    }

    /** Whatever a file's status, it says nothing of whether the earthquake happened. */
    private Source download(String address) {
        try {
            return client.get(client.link(address));
        } catch (FeedFailure e) {
            throw new FeedFailure(String.valueOf(e.getMessage()), 0, e.retryAfter);
        }
    }
}
