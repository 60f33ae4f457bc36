package respan.standalone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import respan.api.Respan;
import respan.formats.hazard.EventDefaults;
import respan.formats.hazard.EventWriter;
import respan.formats.hazard.HazardFiles;
import respan.formats.hazard.HazardReader;
import respan.formats.region.RegionReader;
import respan.formats.risk.SourcesYaml;
import respan.formats.text.Field;
import respan.formats.text.IncompleteInput;
import respan.formats.text.Source;
import respan.formats.text.Times;
import respan.model.Days;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.event.EventHeader;
import respan.model.event.HazardEvent;
import respan.model.event.ShakingGrid;
import respan.model.risk.Sources;
import respan.standalone.client.ServiceClient;

@Command(
        name = "simulate",
        description =
                "Make a stream of events from a sources file, or replay a catalogue, to standard output or a service.")
final class SimulateCommand implements Callable<Integer> {
    private static final Instant USUAL_START = Instant.parse("2026-01-01T00:00:00Z");

    /** Event times are written with a year of four digits. */
    private static final Instant LAST_TIME = Instant.parse("9999-12-31T00:00:00Z");

    private static final double USUAL_YEARS = 100;

    @Parameters(
            arity = "1..*",
            paramLabel = "SOURCES|CATALOGUE",
            description = "One sources file, or any hazard files to replay in order of time.")
    private List<Path> files;

    @Option(
            names = "--years",
            paramLabel = "N",
            description = "The length of the history. Default: 100, or the whole catalogue.")
    @Nullable
    String years;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The same file and seed give the same events. Default: ${DEFAULT-VALUE}.")
    String seed = "1";

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description =
                    "When the history begins; a catalogue is moved to begin then. Default: 2026-01-01, or the catalogue's own times.")
    @Nullable
    String start;

    @Option(
            names = "--speed",
            paramLabel = "DAYS",
            description = "Simulated days for each second, from the first event. Default: no waiting.")
    @Nullable
    String speed;

    @Option(
            names = "--longest-wait",
            paramLabel = "SECONDS",
            description = "With --speed, cut every quiet spell to this.")
    @Nullable
    String longestWait;

    @Option(
            names = "--region",
            paramLabel = "ID",
            description = "Limit the events to one region, so that they reach no other.")
    @Nullable
    String region;

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Post the events to this service, in place of printing them as JSON Lines.")
    @Nullable
    String url;

    @Mixin
    private Terminal terminal;

    /** The file of each ShakeMap, which has no JSON form. */
    private final Map<String, HazardFiles> shakeMaps = new HashMap<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        ServiceClient service = url == null ? null : new ServiceClient(url);
        double daysPerSecond = Field.option("--speed", speed)
                .orElse(field -> field.number(1e-6, 1e12, "days a second"), Double.POSITIVE_INFINITY);
        double longestSeconds = Field.option("--longest-wait", longestWait)
                .orElse(field -> field.number(0, 1e9, "seconds"), Double.POSITIVE_INFINITY);
        Notes warnings = new Notes();
        Iterator<HazardEvent> events = events(warnings).iterator();
        terminal.warn(warnings.lines());
        Instant previous = null;
        long dueNanos = System.nanoTime();
        while (events.hasNext() && !terminal.out().checkError()) {
            HazardEvent event = events.next();
            if (previous != null) {
                dueNanos += (long) (1e9
                        * Math.min(
                                longestSeconds,
                                Days.between(previous, event.header().time()) / daysPerSecond));
                TimeUnit.NANOSECONDS.sleep(dueNanos - System.nanoTime());
            }
            previous = event.header().time();
            terminal.out().println(service == null ? new String(EventWriter.json(event), UTF_8) : post(service, event));
        }
        if (previous == null) {
            terminal.warn(List.of("No event falls in this history; give more --years or another --seed"));
        }
        return 0;
    }

    private Stream<HazardEvent> events(Notes warnings) {
        Instant from = Field.option("--start", start).orNull(field -> Times.read(field, warnings));
        String only = Field.option("--region", region).orNull(RegionReader::id);
        Field length = Field.option("--years", years);
        long history = Field.option("--seed", seed).wholeNumber();
        Optional<Source> sourcesFile = SourcesFile.among(files);
        if (sourcesFile.isEmpty()) {
            return replay(from, length.orElse(field -> field.number(0, 1e9, "years"), 1e9), only, warnings);
        }
        Sources sources = SourcesYaml.read(sourcesFile.get(), bridge -> true, warnings);
        sources.assumptions().forEach(warnings::add);
        Instant first = requireNonNullElse(from, USUAL_START);
        double mostYears = Math.floor(Days.between(first, LAST_TIME) / Sources.DAYS_A_YEAR);
        return Respan.simulate(
                sources,
                history,
                first,
                length.orElse(
                        field -> field.number(0, mostYears, "years, to end before the year 10000"),
                        Math.min(USUAL_YEARS, mostYears)),
                only);
    }

    private Stream<HazardEvent> replay(
            @Nullable Instant from, double lengthYears, @Nullable String only, Notes warnings) {
        HazardReader reader = new HazardReader(EventDefaults.readAt(requireNonNullElse(from, Instant.now())), warnings);
        List<HazardEvent> catalogue = new ArrayList<>();
        for (HazardFiles file : HazardFiles.group(files)) {
            for (HazardEvent event : read(file, reader)) {
                if (event.body() instanceof ShakingGrid) {
                    if (url == null || only != null || from != null) {
                        throw new InputException(
                                file.path().toString(),
                                "a ShakeMap can only be posted as it is",
                                "Give --url, and neither --start nor --region");
                    }
                    shakeMaps.put(event.header().digest(), file);
                }
                catalogue.add(event);
            }
        }
        // The sort is stable, so an event's revisions keep their order.
        catalogue.sort(Comparator.comparing(HazardEvent::header, EventHeader.CHRONOLOGY));
        if (catalogue.isEmpty()) {
            return Stream.empty();
        }
        Instant first = catalogue.get(0).header().time();
        Duration shift = from == null ? Duration.ZERO : Duration.between(first, from);
        return catalogue.stream()
                .filter(event -> Days.between(first, event.header().time()) <= lengthYears * Sources.DAYS_A_YEAR)
                .filter(event -> only == null || event.mayReach(only))
                .map(event -> moved(event, shift, only));
    }

    private static List<HazardEvent> read(HazardFiles file, HazardReader reader) {
        try {
            return file.read(reader);
        } catch (IncompleteInput e) {
            throw new InputException(
                    file.path().toString(),
                    e.fault(),
                    "A replay takes only files that need no options; post this one with \"respan send\"");
        }
    }

    private static HazardEvent moved(HazardEvent event, Duration shift, @Nullable String only) {
        EventHeader old = event.header();
        HazardEvent moved = event.with(old.as(old.id(), old.time().plus(shift)));
        return only == null ? moved : moved.limitedTo(only);
    }

    private String post(ServiceClient service, HazardEvent event) throws IOException, InterruptedException {
        EventHeader header = event.header();
        HazardFiles shakeMap = shakeMaps.get(header.digest());
        if (shakeMap != null) {
            service.post(shakeMap, Map.of("time", header.time().toString()));
        } else {
            HttpResponse<byte[]> response = service.send("POST", "/api/v1/hazards", EventWriter.json(event));
            if (response.statusCode() != 202) {
                throw new IOException(
                        url + " answered " + response.statusCode() + " to " + header.id()
                                + ". Check that --url names the hazard service, and run this again; the events already sent will change nothing.");
            }
        }
        return "accepted " + header.type().label() + " " + header.id() + ", at " + header.time();
    }
}
