package respan.study;

import jakarta.ws.rs.core.Response;
import java.util.Optional;
import respan.formats.text.Field;
import respan.http.Problems;
import respan.messaging.RegionCatalog;

/** Finds the content of the region that a request names. */
final class RegionHashes {
    private RegionHashes() {}

    static String of(String id, RegionCatalog regions) {
        return Optional.ofNullable(regions.current().get(id))
                .orElseThrow(() -> Problems.of(
                        Response.Status.NOT_FOUND,
                        "There is no region " + Field.quoted(id) + ". GET /api/v1/regions lists them."));
    }
}
