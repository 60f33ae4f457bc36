package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A user's view of a running service. Single quotes in a body stand for double ones. */
record Api(String url, String token) {
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("respan.patience", 120));

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Api(String url) {
        this(url, "");
    }

    private HttpRequest.Builder request(URI uri) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri);
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    HttpResponse<String> call(String method, String path, String body) {
        return call(method, path, body.replace('\'', '"').getBytes(UTF_8));
    }

    /** The content type is the one that curl sends when it is given none. */
    HttpResponse<String> call(String method, String path, byte[] body) {
        return HTTP.sendAsync(
                        request(URI.create(url + (path.startsWith("/") ? path : "/api/v1/" + path)))
                                .timeout(PATIENCE)
                                .header("Content-Type", "application/x-www-form-urlencoded")
                                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    JsonNode expect(int status, String method, String path, String body) {
        HttpResponse<String> response = call(method, path, body);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        if (status >= 400) {
            assertThat(response.headers().firstValue("Content-Type").orElseThrow())
                    .startsWith("application/problem+json");
        }
        return Cli.parse(response.body());
    }

    JsonNode get(String path) {
        return expect(200, "GET", path, "");
    }

    void eventually(String path, Consumer<JsonNode> assertion) {
        await().atMost(PATIENCE).untilAsserted(() -> assertion.accept(get(path)));
    }

    /** Waits for the service to give the very bytes that the command line does. */
    void awaitForecastOf(String region, Object... runArguments) {
        String expected = Cli.succeed(Stream.concat(Stream.of("run", "--json"), Arrays.stream(runArguments))
                        .toArray())
                .out()
                .strip();
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(call("GET", "regions/" + region + "/forecast", "")
                                .body())
                        .isEqualTo(expected));
    }

    Stream<String> lines(String path) {
        return HTTP.sendAsync(request(URI.create(url + "/api/v1/" + path)).build(), HttpResponse.BodyHandlers.ofLines())
                .join()
                .body();
    }
}
