package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import respan.formats.json.Json;
import respan.standalone.cli.Main;

/** One run of the command line, in this process. */
public record Cli(int status, String out, String err) {
    public static final Path EXAMPLES = Path.of(System.getProperty("respan.root"), "examples");
    public static final Path SHARED = Path.of(System.getProperty("respan.shared"));
    public static final Path LOS_ANGELES = SHARED.resolve("cases/los-angeles");
    public static final Path NORTHRIDGE = SHARED.resolve("data/shakemap/northridge1994_raster");

    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    public static Cli succeed(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.status).as(result.err).isZero();
        return result;
    }

    public static JsonNode parse(String json) {
        return Json.read(json.getBytes(UTF_8), JsonNode.class, json);
    }

    /** Rows by column name, of a CSV with no quoted commas. */
    public static List<Map<String, String>> table(String csv) {
        List<String[]> lines = csv.lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    public JsonNode json() {
        return parse(out);
    }
}
