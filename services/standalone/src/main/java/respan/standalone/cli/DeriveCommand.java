package respan.standalone.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import respan.api.Respan;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Workload;
import respan.formats.fragility.Derivation;
import respan.formats.fragility.Request;
import respan.formats.fragility.Subject;
import respan.formats.fragility.Table;
import respan.formats.text.Field;

/** The commands that derive curves from a description. They differ only in their subject. */
abstract class DeriveCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The description; see docs/derivation.md and examples/fragility.")
    private Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the model file, the plot and the raw points here.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Option(
            names = "--method",
            paramLabel = "M",
            description = "How to fit: maximum-likelihood, probit or least-squares. Default: the paper's.")
    private @Nullable String method;

    @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
    private @Nullable String seed;

    @Option(
            names = "--threads",
            paramLabel = "T",
            description = "Default: every core. The result is the same with any number.")
    private @Nullable String threads;

    @Mixin
    private Terminal terminal;

    private final Subject subject;

    DeriveCommand(Subject subject) {
        this.subject = subject;
    }

    List<Path> records() {
        return List.of();
    }

    @Override
    public Integer call() throws IOException {
        FitMethod fit = Field.option("--method", method).orNull(field -> field.choice(FitMethod.class));
        long start = Field.option("--seed", seed).orElse(Field::wholeNumber, 1L);
        int workers = Field.option("--threads", threads)
                .orElse(field -> field.integer(1, 1024), Runtime.getRuntime().availableProcessors());
        OutputFolder folder = out == null ? null : new OutputFolder(out);
        Derivation result;
        try (Stages stages = new Stages(terminal.err())) {
            result = Respan.derive(subject, new Request(file, fit, records(), new Workload(start, workers, stages)));
        }
        terminal.warn(result.warnings());
        if (json) {
            terminal.out().println(result.json());
        } else {
            result.assumptions().forEach(assumption -> terminal.err().println("assumed: " + assumption));
            for (Table table : result.tables()) {
                terminal.table(table.header(), table.cells());
                terminal.out().println();
            }
        }
        if (folder != null) {
            for (Map.Entry<String, String> written : result.files().entrySet()) {
                folder.write(written.getKey(), written.getValue());
            }
        }
        if (!json) {
            terminal.out()
                    .println((folder == null ? "Add --out DIR to write " : "Wrote to " + out + ": ")
                            + String.join(", ", result.files().keySet()));
        }
        return 0;
    }

    /** One display of progress after another. */
    private static final class Stages implements Workload.Listener, AutoCloseable {
        private final PrintWriter log;
        private @Nullable Progress current;

        Stages(PrintWriter log) {
            this.log = log;
        }

        @Override
        public void reached(String unit, int done, int total) {
            if (current == null || done == 1) {
                close();
                current = new Progress(unit, total, log);
            }
            current.reached(done);
        }

        @Override
        public void close() {
            if (current != null) {
                current.close();
            }
        }
    }

    /** A subject that is shaken by records. */
    abstract static class Shaken extends DeriveCommand {
        @Option(
                names = "--records",
                paramLabel = "PATH",
                description =
                        "An accelerogram (PEER AT2, ESM or columns), or a folder of them, in place of the description's. May be repeated.")
        private List<Path> records = new ArrayList<>();

        Shaken(Subject subject) {
            super(subject);
        }

        @Override
        List<Path> records() {
            return records;
        }
    }

    @Command(
            name = "fit",
            description =
                    "Fit lognormal curves to a CSV of im,trials,failures, to analysis results or to a population, and test them against observed failures.")
    static final class Fit extends DeriveCommand {
        Fit() {
            super(Subject.FIT);
        }
    }

    @Command(
            name = "lahar",
            description = "Derive curves in lahar depth, for overturning and deck sliding (Dagá et al.).")
    static final class Lahar extends DeriveCommand {
        Lahar() {
            super(Subject.LAHAR);
        }
    }

    @Command(
            name = "scour",
            description = "Derive curves in discharge, for three depths of pier scour (Gehl and D'Ayala).")
    static final class Scour extends DeriveCommand {
        Scour() {
            super(Subject.SCOUR);
        }
    }

    @Command(name = "slope", description = "Derive a curve in PGA, for a slip under an abutment (Gehl and D'Ayala).")
    static final class Slip extends DeriveCommand {
        Slip() {
            super(Subject.SLOPE);
        }
    }

    @Command(
            name = "pier",
            description = "Derive curves in PGA for one pier, from its section and time histories (Kibboua et al.).")
    static final class OnePier extends Shaken {
        OnePier() {
            super(Subject.PIER);
        }
    }

    @Command(
            name = "bridge",
            description =
                    "Derive curves in PGA for a bridge and its components, or for an inventory, from time histories (Ceresa et al.; Gehl and D'Ayala).")
    static final class WholeBridge extends Shaken {
        WholeBridge() {
            super(Subject.BRIDGE);
        }
    }
}
