package respan.standalone.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import respan.api.Situation;
import respan.formats.json.Json;
import respan.formats.region.SettingsReader;
import respan.formats.result.WaysGeoJson;
import respan.formats.text.Field;
import respan.model.result.Way;

@Command(
        name = "route",
        description = "Print, as GeoJSON, the fastest way between two places and the way most likely to be open.")
final class RouteCommand implements Runnable {
    @Mixin
    private Study study;

    @Option(names = "--from", required = true, paramLabel = "PLACE", description = "A node's id, or lat,lon.")
    @Nullable
    String from;

    @Option(names = "--to", required = true, paramLabel = "PLACE", description = "A node's id, or lat,lon.")
    @Nullable
    String to;

    @Option(
            names = "--day",
            paramLabel = "D",
            description = "Days from the episode's start. Default: the day of the last event.")
    @Nullable
    String day;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Situation situation = study.read(terminal);
        double when = Field.option("--day", day).orElse(SettingsReader::day, situation.latestDay());
        List<Way> ways = study.ask(
                situation,
                1,
                terminal,
                asked -> asked.route(Field.option("--from", from), Field.option("--to", to), when));
        terminal.out().println(Json.text(WaysGeoJson.of(ways, situation.assumptions())));
    }
}
