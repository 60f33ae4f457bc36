package respan.study;

import jakarta.inject.Singleton;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import respan.formats.json.ContentHash;
import respan.formats.json.Json;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.http.JsonReply;
import respan.http.Problems;
import respan.messaging.BlobStore;
import respan.messaging.RegionCatalog;
import respan.messaging.Topics;
import respan.model.Notes;
import respan.model.region.Region;
import respan.model.risk.StudyRequest;

/** Takes studies, and tells how far they have come and what they found. */
@Singleton
@Path(StudiesResource.PATH)
public class StudiesResource {
    static final String PATH = "/api/v1/studies";

    private static final int MOST_OPEN = 100;

    /** A study as users see it. The result is a path, and warnings come only with the submission. */
    record View(
            String id,
            StudyRequest.Kind kind,
            String region,
            Instant submitted,
            Standing.State state,
            int round,
            int shardsDone,
            int shards,
            @Nullable String error,
            @Nullable String result,
            @Nullable List<String> warnings) {
        static View of(StudyCatalog.Entry entry, @Nullable List<String> warnings) {
            Submission study = entry.submission();
            Standing standing = entry.standing();
            return new View(
                    study.id(),
                    study.kind(),
                    study.region(),
                    study.submitted(),
                    standing.state(),
                    standing.round(),
                    standing.shardsDone(),
                    standing.shards(),
                    standing.error(),
                    standing.resultHash() == null ? null : PATH + "/" + study.id() + "/result",
                    warnings);
        }
    }

    private final StudyCatalog catalog;
    private final RegionCatalog regions;
    private final BlobStore blobs;

    StudiesResource(StudyCatalog catalog, RegionCatalog regions, BlobStore blobs) {
        this.catalog = catalog;
        this.regions = regions;
        this.blobs = blobs;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Start a study: kind is risk, retrofit or forecast",
            description =
                    "The body is a sources file or a hazard file. Further parameters are the command's flags in camel case, such as years, budget,"
                            + " samples and seed. The same request again gives the same study, unless that one failed or was cancelled.")
    @APIResponse(
            responseCode = "202",
            description = "Kafka has the study",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = View.class)))
    public Response submit(
            @QueryParam("kind") @Nullable String kindName,
            @QueryParam("region") @Nullable String regionId,
            @Context UriInfo uri,
            byte[] body) {
        StudyRequest.Kind kind = Field.option("parameter kind", kindName).choice(StudyRequest.Kind.class);
        StudyUpload.requireKnown(uri.getQueryParameters().keySet(), kind);
        String regionHash =
                RegionHashes.of(Field.option("parameter region", regionId).text(), regions);
        Region region = regions.content(regionHash);
        Notes warnings = new Notes();
        StudyRequest request = new StudyUpload(
                        region,
                        kind,
                        name -> Field.option(
                                "parameter " + name, uri.getQueryParameters().getFirst(name)),
                        warnings)
                .read(Source.of("request body", body));
        StudyCatalog.Entry entry = start(region, regionHash, request);
        return Response.fromResponse(JsonReply.of(Response.Status.ACCEPTED, View.of(entry, warnings.lines())))
                .header("Location", PATH + "/" + entry.submission().id())
                .build();
    }

    @GET
    @Operation(summary = "Every study, oldest first")
    public Response list() {
        return JsonReply.ok(Map.of(
                "studies",
                catalog.all().stream().map(entry -> View.of(entry, null)).toList()));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "A study's state and progress")
    public Response status(@PathParam("id") String id) {
        return JsonReply.ok(View.of(find(id), null));
    }

    @GET
    @Path("{id}/result")
    @Operation(
            summary = "The bytes that the command prints with --json",
            description = "202 while the study runs, and 409 if it failed or was cancelled.")
    public Response result(@PathParam("id") String id) {
        StudyCatalog.Entry entry = find(id);
        Standing standing = entry.standing();
        if (standing.resultHash() != null) {
            return Response.ok(blobs.get(standing.resultHash()), MediaType.APPLICATION_JSON)
                    .build();
        }
        if (standing.goesOn()) {
            return JsonReply.of(Response.Status.ACCEPTED, View.of(entry, null));
        }
        throw Problems.of(
                Response.Status.CONFLICT,
                standing.error() == null
                        ? "The study was cancelled. Submit it again to start afresh."
                        : "The study failed: " + standing.error());
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Cancel a study", description = "One that has ended stays as it is.")
    public Response cancel(@PathParam("id") String id) {
        if (find(id).standing().goesOn()) {
            catalog.cancel(id);
        }
        return status(id);
    }

    /** A study is named by its content and its attempt, so a repeated request finds the one that it already started. */
    private StudyCatalog.Entry start(Region region, String regionHash, StudyRequest request) {
        byte[] content = Json.bytes(new Submission.Stored(Topics.FORMAT_VERSION, request));
        String requestHash = ContentHash.of(content);
        for (int attempt = 1; ; attempt++) {
            String id = ContentHash.brief(Json.bytes(List.of(regionHash, requestHash, attempt)));
            StudyCatalog.Entry earlier = catalog.find(id).orElse(null);
            if (earlier == null) {
                if (catalog.all().stream()
                                .filter(entry -> entry.standing().goesOn())
                                .count()
                        >= MOST_OPEN) {
                    throw Problems.of(
                            Response.Status.TOO_MANY_REQUESTS,
                            MOST_OPEN + " studies are under way already. Wait for one, or cancel one.");
                }
                Submission submission = new Submission(
                        Topics.FORMAT_VERSION,
                        id,
                        request.kind(),
                        region.id(),
                        regionHash,
                        blobs.put(content),
                        Instant.now());
                catalog.submit(submission);
                return new StudyCatalog.Entry(submission, Standing.QUEUED);
            }
            if (earlier.standing().goesOn() || earlier.standing().state() == Standing.State.DONE) {
                return earlier;
            }
        }
    }

    private StudyCatalog.Entry find(String id) {
        return catalog.find(id)
                .orElseThrow(() -> Problems.of(
                        Response.Status.NOT_FOUND,
                        "There is no study " + Field.quoted(id) + ". GET " + PATH + " lists them."));
    }
}
