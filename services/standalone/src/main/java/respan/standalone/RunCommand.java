package respan.standalone;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import respan.engine.restoration.Episode;
import respan.engine.restoration.Forecaster;
import respan.formats.json.Json;
import respan.formats.result.BridgesGeoJson;
import respan.formats.result.CsvOutput;
import respan.formats.result.Headlines;
import respan.formats.result.ReportHtml;
import respan.model.Notes;
import respan.model.damage.Assessment;
import respan.model.event.EventHeader;
import respan.model.region.Region;
import respan.model.result.BridgeRisk;
import respan.model.result.Forecast;
import respan.model.result.PlannedRepair;

@Command(name = "run", description = "Forecast a region's recovery, with no broker. The numbers are the service's.")
final class RunCommand implements Callable<Integer> {
    @Mixin
    private Study study;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Write summary.json, curve.csv, bridges.csv, schedule.csv, bridges.geojson and report.html here.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print the forecast as JSON.")
    boolean json;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws IOException {
        Study.Inputs inputs = study.read(terminal);
        OutputFolder files = out == null ? null : new OutputFolder(out);
        Episode episode = inputs.episode();
        Notes warnings = new Notes();
        Set<EventHeader> covered = Stream.concat(episode.carried().stream(), episode.events().stream())
                .map(Assessment::header)
                .collect(Collectors.toSet());
        inputs.ledger().inForce().stream()
                .filter(event -> event.crews() == null && !covered.contains(event.header()))
                .forEach(event -> warnings.add(
                        "Events are outside the newest episode, which is all that the forecast covers",
                        event.header().id()));
        terminal.warn(warnings.lines());
        Forecaster.Result result;
        try (Progress progress = new Progress("samples", inputs.settings().samples(), terminal.err())) {
            result = Forecaster.forecast(episode, inputs.threads(), (done, soFar) -> progress.reached(done));
        }
        if (files != null) {
            write(files, inputs.region(), episode, result.forecast(), result.plan());
        }
        print(result.forecast());
        return 0;
    }

    private static void write(
            OutputFolder files, Region region, Episode episode, Forecast forecast, List<PlannedRepair> plan)
            throws IOException {
        List<BridgeRisk> risks = episode.damage();
        files.write("summary.json", Json.text(forecast) + "\n");
        files.write("curve.csv", CsvOutput.curve(forecast));
        files.write("bridges.csv", CsvOutput.damage(risks));
        files.write("schedule.csv", CsvOutput.schedule(plan));
        files.write("bridges.geojson", BridgesGeoJson.of(risks));
        files.write("report.html", ReportHtml.of(region, episode.events(), forecast, risks, plan));
    }

    private void print(Forecast forecast) {
        if (json) {
            terminal.warn(forecast.assumptions());
            terminal.out().println(Json.text(forecast));
            return;
        }
        terminal.out().println(forecast.region() + ": " + Headlines.settings(forecast) + "\n");
        terminal.table(Headlines.COLUMNS, Headlines.rows(forecast));
        if (!forecast.assumptions().isEmpty()) {
            terminal.out().println("\nAssumptions:");
            forecast.assumptions().forEach(note -> terminal.out().println("- " + note));
        }
    }
}
