package respan.formats.fragility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import respan.engine.damage.Assessor;
import respan.engine.damage.DamageTable;
import respan.engine.damage.History;
import respan.engine.fragility.Workload;
import respan.formats.hazard.EventDefaults;
import respan.formats.hazard.HazardReader;
import respan.formats.json.Json;
import respan.formats.region.RegionReader;
import respan.formats.result.CsvOutput;
import respan.model.Notes;
import respan.model.event.HazardEvent;
import respan.model.region.Inventory;

/** A scratch folder in which a test derives curves. It keeps the files of the last derivation. */
final class DerivationFolder {
    static final Path EXAMPLES = Path.of(System.getProperty("respan.root"), "examples/fragility");

    private final Path scratch;
    private Map<String, String> files = Map.of();

    DerivationFolder(Path scratch) {
        this.scratch = scratch;
    }

    static Workload workload(long seed, int threads) {
        return new Workload(seed, threads, (unit, done, total) -> {});
    }

    static double figure(JsonNode result, int curve, String name) {
        return result.get("curves").get(curve).required(name).doubleValue();
    }

    Path resolve(String name) {
        return scratch.resolve(name);
    }

    Path write(String name, String content) throws IOException {
        return Files.writeString(resolve(name), content);
    }

    /** An example with one thing changed. */
    Path edited(String example, String from, String to) throws IOException {
        String text = Files.readString(EXAMPLES.resolve(example));
        assertThat(text).contains(from);
        return write(example, text.replace(from, to));
    }

    JsonNode derive(Subject subject, Path file) {
        return derive(subject, new Request(file, null, List.of(), workload(1, 2)));
    }

    JsonNode derive(Subject subject, Request request) {
        Derivation result = subject.derive(request);
        files = result.files();
        return Json.read(result.json().getBytes(UTF_8), JsonNode.class, "the result");
    }

    Map<String, String> files() {
        return files;
    }

    String file(String name) {
        assertThat(files).containsKey(name);
        return files.get(name);
    }

    List<Map<String, String>> written(String name) {
        return rows(file(name));
    }

    /** The chance of complete damage to the one bridge of a region that lists the model file just as it was derived. */
    double pComplete(String column, String model, String hazard, String site) throws IOException {
        write("model.yaml", file("model.yaml"));
        write(
                "region.yaml",
                "id: r\nbridges: bridges.csv\nroads: {file: roads.csv, nodes: nodes.csv}\nmodels: [model.yaml]\n");
        write("bridges.csv", "id,lat,lon,links," + column + "\nb,1,1,r," + model);
        write("roads.csv", "id,from,to,minutes\nr,a,b,1");
        write("nodes.csv", "id,lon,lat\na,0.99,1\nb,1.01,1");
        Path file =
                write("event.json", "{\"type\": \"" + hazard + "\", \"sites\": [{\"bridge\": \"b\", " + site + "}]}");
        Inventory inventory = RegionReader.open(scratch, new Notes()).inventory();
        HazardEvent event = new HazardReader(EventDefaults.readAt(Instant.EPOCH), new Notes())
                .read(file)
                .get(0);
        History history = new History(
                inventory, List.of(new Assessor(inventory).assess(event).orElseThrow()));
        String damage = CsvOutput.damage(new DamageTable(history, 0).rows());
        return Double.parseDouble(rows(damage).get(0).get("p_complete"));
    }

    /** Rows by column name, of a CSV with no quoted commas. */
    private static List<Map<String, String>> rows(String csv) {
        List<String> header = List.of(csv.lines().findFirst().orElseThrow().split(","));
        return csv.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> IntStream.range(0, row.length).boxed().collect(Collectors.toMap(header::get, i -> row[i])))
                .toList();
    }
}
