package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import respan.messaging.Topics;

/** The real ShakeMap through the services, and kcat as the outside client. */
@Tag("shared")
class NorthridgeIT {
    private static final String TIME = "1994-01-17T12:30:55Z";

    @TempDir
    static Path data;

    private static String broker;
    private static ServiceProcess service;

    @BeforeAll
    static void start() throws IOException {
        int port = Ports.next();
        broker = "127.0.0.1:" + port;
        service = ServiceProcess.serve(
                        "--region",
                        Cli.LOS_ANGELES,
                        "--region",
                        Cli.EXAMPLES.resolve("koenigsberg"),
                        "--data",
                        data,
                        "--kafka-port",
                        port)
                .ready();
    }

    @AfterAll
    static void stop() throws InterruptedException {
        service.close();
    }

    private static String kcat(String input, String... arguments) throws Exception {
        Process process = new ProcessBuilder(Stream.concat(Stream.of("kcat", "-q", "-b", broker), Stream.of(arguments))
                        .toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (OutputStream stdin = process.getOutputStream()) {
            stdin.write(input.getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        return output;
    }

    @Test
    void thePostedShakeMapGivesTheSameForecastAsRun() {
        Cli.succeed("send", Cli.NORTHRIDGE, "--time", TIME, "--url", service.url);
        new Api(service.url).awaitForecastOf("los-angeles", Cli.LOS_ANGELES, Cli.NORTHRIDGE, "--time", TIME);

        OutsideClient kafka = new OutsideClient(broker);
        assertThat(kafka.values(Topics.BRIDGE_DAMAGE, "los-angeles"))
                .filteredOn(value -> value.has("bridge"))
                .hasSize(1806);
        assertThat(kafka.values(Topics.FORECASTS, "los-angeles").stream()
                        .map(forecast -> forecast.get("samples").asInt())
                        .toList())
                .as("published as it sharpens")
                .hasSizeGreaterThan(1)
                .isSorted()
                .endsWith(200);
    }

    @Test
    void kcatProducesAnEventAndReadsDamageAndFunctionalityBack() throws Exception {
        kcat(
                "{\"type\": \"lahar\", \"sites\": [{\"bridge\": \"B6\", \"depth\": 2.5}]}\n",
                "-P",
                "-t",
                Topics.HAZARD_EVENTS);
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            assertThat(kcat("", "-C", "-e", "-t", Topics.BRIDGE_DAMAGE))
                    .contains("\"bridge\":\"B6\",\"model\":\"daga-piers\"");
            assertThat(kcat("", "-C", "-e", "-t", Topics.FUNCTIONALITY))
                    .contains("\"kind\":\"functionality\",\"region\":\"koenigsberg\"");
        });
    }
}
