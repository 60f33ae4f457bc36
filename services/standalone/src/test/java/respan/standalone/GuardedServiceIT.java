package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import respan.messaging.Topics;
import respan.standalone.client.ServiceClient;
import respan.standalone.serve.EmbeddedBroker;

/** A service with tokens and a 512 MB heap, on a broker that wants TLS and a password. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GuardedServiceIT {
    private static final String OPERATOR = "operator-secret-0123456789";
    private static final String READER = "reader-secret-0123456789";
    private static final String PASSWORD = "kafka-secret-0123456789";
    private static final String LAHAR =
            "{'type':'lahar','id':'%s','time':'2026-03-01T00:00:00Z','sites':[{'bridge':'B1','depth':%s}]}";
    private static final int PER_SECOND = 40;

    private EmbeddedBroker broker;
    private ServiceProcess service;
    private OutsideClient kafka;
    private Api anybody;
    private Api reader;
    private Api operator;
    private Path scratch;

    @BeforeAll
    void start(@TempDir Path directory) throws Exception {
        scratch = directory;
        Path keys = scratch.resolve("keys.p12");
        List<String> keytool = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/keytool",
                "-keystore",
                keys.toString(),
                "-storepass",
                PASSWORD));
        keytool.addAll(List.of("-genkeypair -keyalg EC -dname CN=localhost -ext SAN=ip:127.0.0.1".split(" ")));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        int plain = Ports.next();
        int controller = Ports.next();
        String secure = "127.0.0.1:" + Ports.next();
        String listeners = "PLAINTEXT://127.0.0.1:" + plain + ",SASL_SSL://" + secure;
        String login = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        broker = new EmbeddedBroker(
                scratch.resolve("kafka"),
                plain,
                Map.of(
                        "listeners",
                        listeners + ",CONTROLLER://127.0.0.1:" + controller,
                        "advertised.listeners",
                        listeners,
                        "listener.security.protocol.map",
                        "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "controller.quorum.voters",
                        "1@127.0.0.1:" + controller,
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        login + "user_respan=\"" + PASSWORD + "\";",
                        "ssl.keystore.location",
                        keys.toString(),
                        "ssl.keystore.password",
                        PASSWORD));
        kafka = new OutsideClient(broker.address());
        service = ServiceProcess.serveWith(
                        "512m",
                        Map.of(
                                "KAFKA_SECURITY_PROTOCOL",
                                "SASL_SSL",
                                "KAFKA_SASL_MECHANISM",
                                "PLAIN",
                                "KAFKA_SASL_JAAS_CONFIG",
                                login + "username=\"respan\" password=\"" + PASSWORD + "\";",
                                "KAFKA_SSL_TRUSTSTORE_LOCATION",
                                keys.toString(),
                                "KAFKA_SSL_TRUSTSTORE_PASSWORD",
                                PASSWORD,
                                "RESPAN_ACCESS_OPERATOR_TOKEN",
                                "night-shift:" + OPERATOR,
                                "RESPAN_ACCESS_READER_TOKEN",
                                READER + ",greedy:greedy-" + READER,
                                "RESPAN_LIMITS_REQUESTS_PER_SECOND",
                                "" + PER_SECOND,
                                "RESPAN_FEEDS_FOLDER_PATH",
                                Files.createDirectory(scratch.resolve("inbox")).toString(),
                                "RESPAN_FEEDS_FOLDER_INTERVAL",
                                "200ms"),
                        "--kafka",
                        secure,
                        "--region",
                        ServiceStory.koenigsberg(scratch, "town", "samples: 50"))
                .ready();
        anybody = new Api(service.url);
        reader = new Api(service.url, READER);
        operator = new Api(service.url, OPERATOR);
    }

    @AfterAll
    void stop() throws Exception {
        service.close();
        broker.close();
        assertThat(service.log()).doesNotContain(OPERATOR, READER, PASSWORD, "OutOfMemory");
    }

    private String authorOf(String topic, String key) {
        return kafka.records(topic).stream()
                .filter(record -> key.equals(record.key()))
                .map(record ->
                        new String(record.headers().lastHeader("ce_authid").value(), UTF_8))
                .collect(Collectors.joining(" "));
    }

    @Test
    void readersReadOperatorsChangeAndEachChangeIsSigned() throws Exception {
        String lahar = LAHAR.formatted("signed", 2);
        for (String path : List.of(
                "/api/v1/regions",
                "//api/v1/regions",
                "/x/../api/v1/regions",
                "/%61pi/v1/regions",
                "/api;x/v1/regions",
                "/q/metrics")) {
            anybody.expect(401, "GET", path, "");
        }
        new Api(service.url, OPERATOR + "x").expect(401, "POST", "hazards", lahar);
        assertThat(anybody.call("GET", "/", "")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'self'");
        reader.expect(403, "POST", "hazards", lahar);
        reader.expect(403, "DELETE", "regions/town", "");
        reader.expect(200, "POST", "regions/town/trials", lahar);
        assertThat(authorOf(Topics.HAZARD_EVENTS, "signed")).isEmpty();

        Path file = Files.writeString(scratch.resolve("lahar.json"), lahar.replace('\'', '"'));
        assertThat(Cli.run("send", file, "--url", service.url).err()).contains("RESPAN_TOKEN");
        new ServiceClient(service.url, OPERATOR).post(file, Map.of());
        operator.expect(200, "PUT", "regions/town/clock", "{'paused':true}");
        reader.eventually(
                "regions/town/events",
                events -> assertThat(events.findValuesAsText("id")).contains("signed"));
        assertThat(authorOf(Topics.HAZARD_EVENTS, "signed")).isEqualTo("night-shift");
        assertThat(authorOf(Topics.CLOCKS, "town")).contains("night-shift");
        assertThat(service.log()).contains("night-shift: POST /api/v1/hazards");
    }

    @Test
    void aWatchedFolderFeedsTheServiceAndItsFileNamesForgeNoLogLine() throws Exception {
        Files.writeString(
                scratch.resolve("inbox/a\nforged.json"),
                LAHAR.formatted("dropped", "1,'colour':'grey'").replace('\'', '"'));
        reader.eventually(
                "regions/town/events",
                events -> assertThat(events.findValuesAsText("id")).contains("dropped"));
        assertThat(authorOf(Topics.HAZARD_EVENTS, "dropped")).isEqualTo("feed:folder");
        assertThat(reader.call("GET", "/q/metrics", "").body())
                .contains("respan_feed_age_seconds{feed=\"folder\"}", "respan_topics_at_risk 0");
        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> assertThat(service.log()).contains("a forged.json"));
    }

    @Test
    void tooMuchIsRefusedAndTheServiceGoesOn() throws IOException {
        assertThat(operator.call("POST", "hazards", new byte[70 << 20])).satisfies(response -> {
            assertThat(response.statusCode()).isEqualTo(413);
            assertThat(response.body()).contains("-Xmx");
        });
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(bomb)) {
            for (int megabytes = 0; megabytes < 100; megabytes++) {
                gzip.write(new byte[1 << 20]);
            }
        }
        ExecutorService clients = Executors.newFixedThreadPool(8);
        assertThat(IntStream.range(0, 8)
                        .mapToObj(client -> CompletableFuture.supplyAsync(
                                () -> operator.call("POST", "hazards", bomb.toByteArray()), clients))
                        .toList())
                .allSatisfy(answer -> assertThat(answer.join().body()).contains("MB once unpacked"));
        clients.shutdown();
        assertThat(operator.expect(400, "POST", "hazards", "[".repeat(100_000)).toString())
                .containsIgnoringCase("nest");
        assertThat(operator.expect(400, "POST", "hazards", "[" + "0,".repeat(20_000_000) + "0]")
                        .toString())
                .contains("values or rows");
        for (String depth : List.of("NaN", "1e999", "-1", "'Infinity'")) {
            operator.expect(400, "POST", "hazards", LAHAR.formatted("bad", depth));
        }
        operator.expect(400, "POST", "regions/town/trials?samples=1000000000", LAHAR.formatted("many", 1));
        reader.get("regions/town/status");
    }

    @Test
    void oneCallersFloodOfRequestsShutsOutNobodyElse() {
        Api greedy = new Api(service.url, "greedy-" + READER);
        await().atMost(Api.PATIENCE)
                .until(() -> IntStream.range(0, 3 * PER_SECOND)
                        .parallel()
                        .anyMatch(request -> greedy.call("GET", "nothing", "").statusCode() == 429));
        operator.get("regions");
    }

    @Test
    void anUploadReadsAndWritesNoFileOfTheService() throws IOException {
        Path own = Files.writeString(scratch.resolve("private.csv"), "id,lat,lon\nconfidential,54.7,20.5\n");
        String entity = "<?xml version='1.0'?><!DOCTYPE q [<!ENTITY x SYSTEM '" + own.toUri()
                + "'>]><quakeml><eventParameters><event publicID='e'><type>&x;</type></event></eventParameters></quakeml>";
        assertThat(operator.expect(400, "POST", "hazards", entity).toString()).doesNotContain("confidential");
        for (String bridges : List.of(own.toString(), "../private.csv")) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                zip.putNextEntry(new ZipEntry("region.yaml"));
                zip.write(("id: upload\nroads: roads.csv\nbridges: " + bridges).getBytes(UTF_8));
                zip.putNextEntry(new ZipEntry(scratch.resolve("planted").toString()));
                zip.write(1);
            }
            HttpResponse<String> response = operator.call("PUT", "regions/upload", bytes.toByteArray());
            assertThat(response.statusCode()).isEqualTo(400);
            assertThat(response.body()).doesNotContain("confidential");
        }
        assertThat(scratch.resolve("planted")).doesNotExist();
    }
}
