package respan.restoration.http;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import respan.engine.restoration.Settlement;
import respan.formats.text.Field;
import respan.http.Problems;
import respan.messaging.Broker;
import respan.model.event.EventHeader;
import respan.model.result.Forecast;
import respan.restoration.ledger.RegionLedger;
import respan.restoration.ledger.RegionStates;

/** The routes that read a region's past episodes, archived or not. */
@Singleton
@Path("/api/v1/regions/{id}/episodes")
public class EpisodesResource {
    /** @param id that of its first event */
    record ListedEpisode(String id, Instant start, Instant lastEvent, int events, boolean archived) {}

    private final RegionStates states;
    private final Broker broker;
    private final Questions questions;

    EpisodesResource(RegionStates states, Broker broker, Questions questions) {
        this.states = states;
        this.broker = broker;
        this.questions = questions;
    }

    @GET
    @Operation(summary = "Every episode, oldest first")
    @APIResponse(
            responseCode = "200",
            description = "The last is that of the forecast",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = ListedEpisode.class)))
    public Response episodes(@PathParam("id") String id) {
        RegionLedger ledger = Lookup.region(states, id).ledger();
        Set<Settlement.Span> archived = Set.copyOf(ledger.archivedEpisodes());
        return questions.answer(() -> spans(ledger).stream()
                .map(span -> new ListedEpisode(
                        span.first().id(), span.first().time(), span.last(), span.events(), archived.contains(span)))
                .toList());
    }

    @GET
    @Path("{episode}")
    @Operation(summary = "The forecast of one episode, computed on request")
    @APIResponse(
            responseCode = "200",
            description = "The forecast",
            content = @Content(schema = @Schema(implementation = Forecast.class)))
    public Response forecast(@PathParam("id") String id, @PathParam("episode") String episode) {
        RegionLedger ledger = Lookup.region(states, id).ledger();
        return questions.answer(() -> {
            Settlement.Span span = spans(ledger).stream()
                    .filter(candidate -> candidate.first().id().equals(episode))
                    .findFirst()
                    .orElseThrow(() -> Problems.of(
                            Response.Status.NOT_FOUND,
                            id + " has no episode " + Field.quoted(episode) + ". Its episodes route lists them."));
            return ledger.around(span, broker).forecastOf(span);
        });
    }

    private static Collection<Settlement.Span> spans(RegionLedger ledger) {
        Map<EventHeader, Settlement.Span> spans = new TreeMap<>(EventHeader.CHRONOLOGY);
        Stream.concat(ledger.archivedEpisodes().stream(), ledger.situation.episodes().stream())
                .forEach(span -> spans.putIfAbsent(span.first(), span));
        return spans.values();
    }
}
