package respan.restoration.http;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import respan.api.Respan;
import respan.http.JsonReply;

/** The lists that a client offers its user, so that it need not know what has been added. */
@Path("/api/v1/choices")
public class ChoicesResource {
    record Choices(List<String> policies, List<String> hazardKinds, List<String> hazardFormats) {}

    @GET
    @Operation(summary = "The repair policies, kinds of hazard and hazard formats that this service knows")
    public Response choices() {
        return JsonReply.ok(new Choices(Respan.policies(), Respan.hazardKinds(), Respan.hazardFormats()));
    }
}
