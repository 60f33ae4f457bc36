package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import respan.formats.text.Folder;

/** The released routes, answers, metrics and topics, read from one running service. */
@Tag("released")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleasedServiceIT {
    private static final Path VALLEY = Cli.EXAMPLES.resolve("volcano-valley");
    private static final String REGION = "regions/volcano-valley";

    private final ReleasedAnswers answers = new ReleasedAnswers();
    private Path scratch;
    private int brokerPort;
    private ServiceProcess service;
    private Api api;

    @BeforeAll
    void start(@TempDir Path directory) throws IOException {
        scratch = directory;
        brokerPort = Ports.next();
        // A feed has its metrics only when it is on.
        Path inbox = Files.createDirectory(scratch.resolve("inbox"));
        service = ServiceProcess.serveWith(
                        "1g",
                        Map.of("RESPAN_FEEDS_FOLDER_PATH", inbox.toString()),
                        "--data",
                        scratch.resolve("data"),
                        "--kafka-port",
                        brokerPort)
                .ready();
        api = new Api(service.url);
    }

    @AfterAll
    void stop() throws InterruptedException {
        service.close();
    }

    @Test
    @Order(1)
    void routes() throws IOException {
        hold("routes.txt", ReleasedRoutes.of(api.get("/q/openapi?format=json")));
    }

    @Test
    @Order(2)
    void answers() throws IOException {
        playTheValley();
        askAboutTheValley();
        runAStudy();
        moveTheValley();
        for (String page : List.of("/", "/q/health", "/q/health/live", "/q/health/ready")) {
            answers.surface.offer(
                    "GET " + page + " answers " + api.call("GET", page, "").statusCode());
        }
        for (String topic : List.of("hazard-events", "bridge-damage", "functionality", "forecasts", "dead-letters")) {
            String page = "/schemas/" + topic + ".schema.json";
            answers.surface.offer(
                    "GET " + page + " answers " + api.call("GET", page, "").statusCode());
        }
        hold("answers.txt", answers.surface);
    }

    /** After the answers, because the metrics by day need a forecast, and a clock that has moved. */
    @Test
    @Order(3)
    void metrics() throws IOException {
        hold("metrics.txt", ReleasedMetrics.of(api.call("GET", "/q/metrics", "").body()));
    }

    @Test
    @Order(4)
    void topics() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + brokerPort))) {
            hold(
                    "topics.txt",
                    new ReleasedSurface(admin.listTopics().names().get().stream()
                            .filter(topic -> topic.startsWith("respan."))
                            .toList()));
        }
    }

    private void playTheValley() throws IOException {
        // The status depends on how soon the damage service answers, so only the later, repeated upload is held.
        api.call("PUT", REGION, Folder.zip(VALLEY));
        ask("POST", "hazards", Files.readAllBytes(VALLEY.resolve("events.jsonl")));
        ask("PUT", REGION + "/crews", "{'crews': 4, 'policy': 'shortest-first', 'time': '2026-04-20T00:00:00Z'}");
        api.eventually(REGION + "/events", events -> assertThat(events).hasSize(4));
        api.eventually(REGION + "/forecast", forecast -> {
            assertThat(forecast.path("complete").asBoolean()).isTrue();
            assertThat(forecast.path("stale").asBoolean()).isFalse();
        });
        ask("PUT", REGION, Folder.zip(VALLEY));
        ask("PUT", REGION + "/clock", "{'day': 40, 'paused': true}");
        await("the metrics with a day label")
                .atMost(Api.PATIENCE)
                .until(() -> api.call("GET", "/q/metrics", "").body().contains("day=\""));
    }

    private void askAboutTheValley() throws IOException {
        ask("GET", "regions", "");
        ask("GET", "regions/nowhere/status", "");
        ask("POST", "hazards?strict=true", "{'type': 'meteor'}");
        for (String question : List.of(
                "status",
                "forecast",
                "bridges",
                "schedule",
                "events",
                "episodes",
                "episodes/valley-quake",
                "inspections",
                "roads",
                "bridges/VV34/explain",
                "bridges/VV34/curves",
                "footprint?event=valley-quake",
                "footprint?event=valley-lahar",
                "route?from=S7&to=N1&day=40",
                "access?days=0,40",
                "compare?policy=severity-first,random&crews=2&samples=5")) {
            ask("GET", REGION + "/" + question, "");
        }
        ask("POST", REGION + "/trials?samples=5", "{'type':'lahar','sites':[{'bridge':'VV26','depth':3}]}");
        ask("POST", REGION + "/bridge-risk", Files.readAllBytes(VALLEY.resolve("hazard-curves.csv")));
        try (Stream<String> stream = api.lines(REGION + "/stream")) {
            stream.filter(line -> line.startsWith("data:"))
                    .findFirst()
                    .ifPresent(line ->
                            answers.add("GET " + REGION + "/stream", Cli.parse(line.substring("data:".length()))));
        }
    }

    private void runAStudy() throws IOException {
        HttpResponse<String> started = ask(
                "POST",
                "studies?kind=risk&region=volcano-valley&years=500",
                Files.readAllBytes(VALLEY.resolve("sources.yaml")));
        String study = "studies/" + Cli.parse(started.body()).path("id").asText();
        api.eventually(study, view -> assertThat(view.path("state").asText()).isEqualTo("done"));
        ask("GET", "studies", "");
        answers.add("GET studies/{id}", api.call("GET", study, ""));
        answers.add("GET studies/{id}/result", api.call("GET", study + "/result", ""));
        answers.add("DELETE studies/{id}", api.call("DELETE", study, ""));
    }

    private void moveTheValley() throws IOException {
        ask("GET", REGION + "/export", "");
        Path export = scratch.resolve("export.zip");
        Cli.succeed("export", "volcano-valley", "--out", export, "--url", service.url);
        ask("POST", REGION + "/import", Files.readAllBytes(export));
        api.call("PUT", "regions/koenigsberg", Folder.zip(Cli.EXAMPLES.resolve("koenigsberg")));
        ask("DELETE", "regions/koenigsberg", "");
    }

    private void ask(String method, String path, String body) {
        ask(method, path, body.replace('\'', '"').getBytes(UTF_8));
    }

    private HttpResponse<String> ask(String method, String path, byte[] body) {
        HttpResponse<String> response = api.call(method, path, body);
        answers.add(method + " " + path, response);
        return response;
    }

    private static void hold(String file, ReleasedSurface current) throws IOException {
        for (ReleasedVersion release : ReleasedVersion.all()) {
            release.hold(file, current);
        }
    }
}
