package respan.http;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import respan.formats.json.Json;

/** HTTP answers in the same JSON as the command line's. */
public final class JsonReply {
    private JsonReply() {}

    public static Response ok(Object body) {
        return of(Response.Status.OK, body);
    }

    public static Response of(Response.Status status, Object body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(Json.bytes(body))
                .build();
    }
}
