package respan.standalone.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import respan.formats.region.RegionReader;
import respan.formats.text.Field;
import respan.model.InputException;

@Command(name = "export", description = "Save a running service's region, with its events and its clock, as a zip.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "ID", description = "The region's id.")
    private String region;

    @Option(names = "--out", paramLabel = "FILE", description = "Default: ID.respan.zip.")
    @Nullable
    Path out;

    @Mixin
    private ServiceOption service;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String id = RegionReader.id(Field.option("ID", region));
        byte[] zip = service.client().call("GET", "/api/v1/regions/" + id + "/export", new byte[0], id);
        Path file = Objects.requireNonNullElse(out, Path.of(id + ".respan.zip"));
        // An earlier backup of the same name stays whole until the new one is.
        Path partial = Path.of(file + ".part");
        try {
            Files.move(Files.write(partial, zip), file, java.nio.file.StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new InputException(
                    "--out", file + " cannot be written", "Name a file in a folder that you may write to");
        }
        terminal.out().println("exported " + id + " to " + file);
        return 0;
    }
}
