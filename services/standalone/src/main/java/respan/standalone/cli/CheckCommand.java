package respan.standalone.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import respan.api.Respan;
import respan.formats.FileCheck;
import respan.formats.json.Json;
import respan.model.Notes;

@Command(name = "check", description = "Say what was read, assumed and refused in a file or a region.")
final class CheckCommand implements Runnable {
    @Parameters(
            paramLabel = "FILE|REGION",
            description = "Bridges, roads, trips, a hazard, models, or a region's folder.")
    private Path path;

    @Option(names = "--json", description = "Print kind, count and warnings as JSON.")
    boolean json;

    @Option(names = "--all", description = "List every row and bridge that a warning concerns, and not the first five.")
    boolean all;

    @Mixin
    private EventOptions events;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Notes warnings = all ? Notes.unabridged() : new Notes();
        FileCheck check = Respan.check(path, events.defaults(), warnings);
        events.enforce(warnings);
        if (json) {
            terminal.out().println(Json.text(check));
        } else {
            print(path, check, terminal);
        }
    }

    static void print(Path path, FileCheck check, Terminal terminal) {
        String counted = switch (check.kind()) {
            case REGION, BRIDGES -> "bridge";
            case ROADS -> "directed link";
            case TRIPS -> "origin-destination pair";
            case HAZARD -> "event";
            case MODELS -> "model";
            case SOURCES -> "source";
            case CURVES -> "hazard curve";
        };
        terminal.out()
                .println(path + ": " + check.kind().label() + ", " + check.count() + " " + counted
                        + (check.count() == 1 ? "" : "s"));
        check.warnings().forEach(warning -> terminal.out().println("- " + warning));
    }
}
