package respan.restoration.http;

import jakarta.ws.rs.core.Response;
import respan.formats.text.Field;
import respan.http.Problems;
import respan.restoration.ledger.RegionState;
import respan.restoration.ledger.RegionStates;

/** Finds the region that a request names. */
final class Lookup {
    private Lookup() {}

    static RegionState region(RegionStates states, String id) {
        requireCaughtUp(states);
        return states.find(id)
                .orElseThrow(() -> Problems.of(
                        Response.Status.NOT_FOUND,
                        "There is no region " + Field.quoted(id) + ". GET /api/v1/regions lists them."));
    }

    /** With no event, any answer would present the unknown as undamaged. */
    static RegionState withEvents(RegionStates states, String id) {
        RegionState state = region(states, id);
        if (!state.hasEvents()) {
            throw Problems.of(
                    Response.Status.NOT_FOUND, "No event has touched " + id + " yet. POST one to /api/v1/hazards.");
        }
        return state;
    }

    static void requireCaughtUp(RegionStates states) {
        if (!states.isCaughtUp()) {
            throw Problems.of(
                    Response.Status.SERVICE_UNAVAILABLE,
                    "The service is still reading its state from Kafka. Try again in a moment.");
        }
    }
}
