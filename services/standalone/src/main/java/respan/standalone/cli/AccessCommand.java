package respan.standalone.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import respan.api.Situation;
import respan.formats.json.Json;
import respan.formats.region.SettingsReader;
import respan.formats.result.AccessReport;
import respan.formats.text.Field;

@Command(name = "access", description = "Follow the zones' access to the region's facilities through the recovery.")
final class AccessCommand implements Runnable {
    @Mixin
    private Study study;

    @Option(
            names = "--days",
            paramLabel = "D,D",
            description = "Days from the episode's start. Default: eleven, from 0 to 730.")
    @Nullable
    String days;

    @Option(names = "--json", description = "Print each zone's time and chance of being cut off, as JSON.")
    boolean json;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Situation situation = study.read(terminal);
        List<Double> chosen = SettingsReader.days(Field.option("--days", days));
        AccessReport report = new AccessReport(
                study.ask(situation, 1, terminal, asked -> asked.access(chosen)), situation.assumptions());
        terminal.warn(report.assumptions());
        if (json) {
            terminal.out().println(Json.text(report));
        } else {
            terminal.table(AccessReport.COLUMNS, report.rows());
        }
    }
}
