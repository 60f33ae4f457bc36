package respan.standalone.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import respan.formats.json.Json;
import respan.formats.region.RegionReader;
import respan.formats.text.Field;
import respan.formats.text.Folder;
import respan.formats.text.Source;
import respan.messaging.RegionCatalog;
import respan.model.InputException;

@Command(
        name = "import",
        description = "Load an exported region, with its events and its clock, into a running service.")
final class ImportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A zip that export wrote.")
    private Path file;

    @Mixin
    private ServiceOption service;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Source zip = Source.read(file);
        Source stored = Folder.unzip(zip)
                .open("region.json")
                .orElseThrow(() -> new InputException(
                        file.toString(), "it has no region.json", "Give a file that respan export wrote"));
        String id = RegionReader.id(Field.option(
                stored.name(), RegionCatalog.read(stored.bytes(), stored.name()).id()));
        byte[] receipt =
                service.client().call("POST", "/api/v1/regions/" + id + "/import", zip.bytes(), file.toString());
        terminal.out()
                .println("imported " + id + " with "
                        + Json.read(receipt, JsonNode.class, id).path("events") + " events");
        return 0;
    }
}
