package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import respan.formats.json.Json;
import respan.formats.region.RegionReader;
import respan.formats.text.Folder;
import respan.model.Notes;
import respan.model.region.Region;

/** One client, region or replica must not cost the others their answers. */
abstract class IsolationStory {
    private final Api api;
    private final OutsideClient kafka;

    @TempDir
    Path scratch;

    IsolationStory(Api api, OutsideClient kafka) {
        this.api = api;
        this.kafka = kafka;
    }

    @Test
    void abandonedWorkStopsAndARouteNeverWaitsBehindIt() throws IOException {
        Town town = Town.load(api, "busy")
                .after(
                        "{'type':'earthquake','id':'strong','region':'%s','time':'2026-03-01T00:00:00Z','lat':54.71,'lon':20.5,'magnitude':7}");
        String quick = town.route("compare?policy=random&samples=1");
        URI address = URI.create(api.url());
        try (Socket one = new Socket(address.getHost(), address.getPort());
                Socket other = new Socket(address.getHost(), address.getPort())) {
            for (Socket client : List.of(one, other)) {
                client.getOutputStream()
                        .write(("GET /api/v1/"
                                        + town.route("compare?policy=optimised,greedy&crews=1,2,3,4,5,6&samples=10000")
                                        + " HTTP/1.1\r\nHost: " + address.getAuthority() + "\r\n\r\n")
                                .getBytes(UTF_8));
            }
            await().atMost(Api.PATIENCE)
                    .pollDelay(Duration.ofSeconds(2))
                    .until(() -> api.call("GET", quick, "").statusCode() == 429);
            town.get("route?from=A&to=D");
        }
        // The two comparisons would take some minutes.
        await().atMost(Duration.ofSeconds(20))
                .until(() -> api.call("GET", quick, "").statusCode() == 200);
    }

    @Test
    void aRegionThatFailsOnAnEventLeavesItToTheOthers() throws IOException {
        Town sound = Town.load(api, "sound", 20, bridges -> bridges.replace("\nB1,", "\nshared,"));
        Region copy = RegionReader.open(
                        Town.folder("broken", 20, bridges -> bridges.replace("\nB1,", "\nshared,")), new Notes())
                .region();
        // No reader would let a bridge name a model that its region lacks.
        String content = "{\"formatVersion\":1,\"region\":"
                + Json.text(copy).replace("\"seismicClass\":\"gehl-msssc\"", "\"seismicClass\":\"gone\"") + "}";
        Path export = Files.createDirectory(scratch.resolve("export"));
        Files.writeString(export.resolve("region.json"), content);
        Files.writeString(
                export.resolve("clock.json"),
                "{\"formatVersion\":1,\"settings\":{\"mode\":\"simulated\",\"daysPerSecond\":1},\"setAt\":\"2026-01-01T00:00:00Z\",\"dayWhenSet\":0,\"daysPerSecond\":1,\"paused\":true}");
        Files.writeString(export.resolve("events.jsonl"), "");
        Files.writeString(export.resolve("damage.jsonl"), "");
        assertThat(api.call("POST", "regions/broken/import", Folder.zip(export)).statusCode())
                .isEqualTo(202);
        await().atMost(Api.PATIENCE)
                .until(() -> api.call("GET", "regions/broken/status", "").statusCode() == 200);

        sound.after(
                "{'type':'earthquake','id':'for-both','time':'2026-01-01T00:00:00Z','sites':[{'bridge':'shared','pga':0.5}]}");

        assertThat(kafka.deadLetters())
                .filteredOn(reason -> reason.contains("for-both"))
                .singleElement()
                .asString()
                .contains("not assessed for region broken");
    }

    @Test
    void twoReplicasNeverOverwriteEachOthersClock() throws Exception {
        Town town = Town.load(api, "raced").surveyed();
        try (ServiceProcess replica =
                ServiceProcess.serve("--kafka", kafka.broker()).ready()) {
            Api other = new Api(replica.url);
            for (int round = 1; round <= 12; round++) {
                int value = round;
                CompletableFuture<JsonNode> speed = CompletableFuture.supplyAsync(
                        () -> other.expect(200, "PUT", town.route("clock"), "{'daysPerSecond':" + value + "}"));
                api.expect(200, "PUT", town.route("clock"), "{'day':" + value + "}");
                speed.join();
                JsonNode clock =
                        api.expect(200, "PUT", town.route("clock"), "{}").get("clock");
                assertThat(List.of(
                                clock.get("day").asInt(),
                                clock.get("daysPerSecond").asInt()))
                        .containsOnly(value);
            }
        }
    }
}
