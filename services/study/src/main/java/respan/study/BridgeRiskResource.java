package respan.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.faulttolerance.Bulkhead;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import respan.formats.json.Json;
import respan.formats.risk.HazardCurvesReader;
import respan.formats.risk.LifetimeRiskReport;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.messaging.RegionCatalog;
import respan.model.Notes;
import respan.model.region.Inventory;

/** Each bridge's risk from hazard curves. The class's path is the whole route, so that it hides no other of a region's. */
@Singleton
@Path("/api/v1/regions/{id}/bridge-risk")
public class BridgeRiskResource {

    private final RegionCatalog regions;

    BridgeRiskResource(RegionCatalog regions) {
        this.regions = regions;
    }

    // Live forecasts come first: an answer takes one thread, and few run at once.
    @Bulkhead(2)
    @POST
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Each bridge's chance of damage and of collapse, as GeoJSON",
            description =
                    "The body is a CSV of accelerations by return period, an OpenQuake hazard-curve CSV, or a zip of them. Nothing is stored.")
    public Response assess(
            @PathParam("id") String id,
            @QueryParam("reachKm") @Nullable String reachKm,
            @QueryParam("ageing") @Nullable String ageing,
            byte[] body) {
        Inventory inventory = regions.content(RegionHashes.of(id, regions)).inventory();

        Notes warnings = new Notes();
        ObjectNode map = LifetimeRiskReport.of(
                        inventory,
                        new HazardCurvesReader(inventory, warnings)
                                .add(Source.of("request body", body))
                                .curves(),
                        Field.option("parameter reachKm", reachKm),
                        Field.option("parameter ageing", ageing))
                .geoJson();
        warnings.lines().forEach(map.putArray("warnings")::add);
        return Response.ok(Json.bytes(map), "application/geo+json").build();
    }
}
