package respan.formats.result;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import respan.formats.text.Decimals;
import respan.model.Days;
import respan.model.damage.Assessment;
import respan.model.damage.BridgeDamage;
import respan.model.event.Intensity;
import respan.model.region.Region;
import respan.model.result.BridgeRisk;
import respan.model.result.Forecast;
import respan.model.result.PlannedRepair;

/** A forecast as one printable page that needs no other file. */
public final class ReportHtml {
    private static final int LISTED = 20;
    private static final int MAPPED_HAZARDS = 3;
    private static final String STYLE = """
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2530; max-width: 800px; margin: 2em auto; padding: 0 1em }
            h1 { font-size: 1.6em; margin-bottom: .2em }
            h2 { font-size: 1.15em; margin: 1.6em 0 .3em }
            p { margin: .3em 0; color: #46525e }
            li, td:first-child { overflow-wrap: anywhere }
            section, tr { break-inside: avoid }
            svg { display: block; width: 100% }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
            th, td { padding: .2em .6em; text-align: right; border-bottom: 1px solid #dde2e8 }
            th:first-child, td:first-child { text-align: left }
            .caution { color: inherit; background: #fdf3d7; border-left: 4px solid #c98a00; padding: .5em .8em; margin: .8em 0 }
            @page { margin: 16mm }
            @media print { body { margin: 0; font-size: 12px; print-color-adjust: exact } }
            """;

    private ReportHtml() {}

    /** The events are the episode's. */
    public static String of(
            Region region,
            List<Assessment> events,
            Forecast forecast,
            List<BridgeRisk> risks,
            List<PlannedRepair> plan) {
        String title = escape("Recovery forecast for " + forecast.region());
        MapSvg maps = new MapSvg(region);
        return "<!doctype html>\n<html lang='en'><meta charset='utf-8'><meta name='viewport' content='width=device-width'><title>"
                + title + "</title><style>" + STYLE + "</style>\n<h1>" + title + "</h1><p>"
                + escape(Headlines.settings(forecast)) + "</p>"
                + caution(forecast, risks.size())
                + table(Headlines.COLUMNS, Headlines.rows(forecast))
                + section(
                        "Chance of closure",
                        "After every event of the episode, before any repair that has not been reported.",
                        maps.closure(risks))
                + section(
                        "Functionality Q",
                        "The mean and its 5 to 95 % band. Q is 1 for the intact network. Numbers mark the events.",
                        RecoveryPlot.of(
                                forecast,
                                events.stream()
                                        .map(event -> day(forecast, event))
                                        .toList()))
                + section("Events", counted(events.size(), "events"), eventTable(forecast, events))
                + footprints(maps, events)
                + section(
                        "The dispatch plan",
                        "Each bridge is allotted its mean work; a paler bar is less likely to be needed."
                                + (plan.stream().anyMatch(repair -> repair.crew() > GanttSvg.MOST_CREWS)
                                        ? " The first " + GanttSvg.MOST_CREWS + " crews are drawn."
                                        : ""),
                        plan.isEmpty() ? "<p>No repair is planned.</p>" : GanttSvg.of(plan))
                + (plan.isEmpty() ? "" : section("First repairs", counted(plan.size(), "repairs"), planTable(plan)))
                + section("Bridges most likely to be closed", "bridges.csv lists every bridge.", closureTable(risks))
                + "<h2>Assumptions</h2>"
                + forecast.assumptions().stream()
                        .map(note -> "<li>" + escape(note) + "</li>")
                        .collect(Collectors.joining("\n", "<ul>", "</ul>"))
                + "</html>\n";
    }

    private static String caution(Forecast forecast, int bridges) {
        return "<p class='caution'>These are model estimates, which do not replace inspection."
                + (forecast.bridgesNotCovered() == 0
                        ? ""
                        : " No event covers " + forecast.bridgesNotCovered() + " of the " + bridges
                                + " bridges: their condition is unknown, and Q counts them as open.")
                + "</p>";
    }

    private static String footprints(MapSvg maps, List<Assessment> events) {
        StringBuilder html = new StringBuilder();
        events.stream()
                .filter(event -> MappedIntensity.of(event).isPresent())
                .sorted(Comparator.comparingDouble(event -> -meanDamaged(event)))
                .limit(MAPPED_HAZARDS)
                .forEachOrdered(event -> {
                    Intensity intensity = MappedIntensity.of(event).orElseThrow();
                    html.append(section(
                            "Footprint of " + event.header().id(),
                            "The " + event.header().type().label() + "'s median " + intensity.label()
                                    + " at each bridge that it covers.",
                            maps.footprint(event, intensity)));
                });
        return html.toString();
    }

    private static String eventTable(Forecast forecast, List<Assessment> events) {
        return table(
                List.of("Event", "Type", "Day", "Bridges covered", "Mean number damaged"),
                IntStream.range(0, Math.min(LISTED, events.size()))
                        .mapToObj(i -> List.of(
                                (i + 1) + ". " + events.get(i).header().id(),
                                events.get(i).header().type().label(),
                                Decimals.fixed(day(forecast, events.get(i)), 1),
                                String.valueOf(events.get(i).bridges().size()),
                                Decimals.fixed(meanDamaged(events.get(i)), 1)))
                        .toList());
    }

    private static String planTable(List<PlannedRepair> plan) {
        return table(
                List.of("Bridge", "Crew", "Chance needed", "Start day", "Finish day"),
                plan.stream()
                        .limit(LISTED)
                        .map(repair -> List.of(
                                repair.bridge(),
                                String.valueOf(repair.crew()),
                                percent(repair.pNeeded()),
                                Decimals.fixed(repair.startDay(), 1),
                                Decimals.fixed(repair.finishDay(), 1)))
                        .toList());
    }

    private static String closureTable(List<BridgeRisk> risks) {
        return table(
                List.of("Bridge", "Chance of closure", "Mean repair days"),
                risks.stream()
                        .filter(risk -> risk.damage() != null && risk.damage().pClosed() >= 0.0005)
                        .sorted(Comparator.comparingDouble(
                                risk -> -requireNonNull(risk.damage()).pClosed()))
                        .limit(LISTED)
                        .map(risk -> {
                            BridgeRisk.Damage damage = requireNonNull(risk.damage());
                            return List.of(
                                    risk.bridge().id() + " "
                                            + requireNonNullElse(risk.bridge().name(), ""),
                                    percent(damage.pClosed()),
                                    Decimals.fixed(damage.repairDaysMean(), 1));
                        })
                        .toList());
    }

    private static double day(Forecast forecast, Assessment event) {
        return Days.between(
                requireNonNull(forecast.episodeStart()), event.header().time());
    }

    private static double meanDamaged(Assessment event) {
        return event.bridges().stream().mapToDouble(BridgeDamage::pDamage).sum();
    }

    private static String counted(int count, String things) {
        return count > LISTED ? "The first " + LISTED + " of " + count + " " + things + "." : "";
    }

    private static String percent(double chance) {
        return chance > 0.999 && chance < 1 ? "over 99.9 %" : Decimals.fixed(100 * chance, 1) + " %";
    }

    private static String section(String heading, String note, String html) {
        return "<section><h2>" + escape(heading) + "</h2>" + (note.isEmpty() ? "" : "<p>" + escape(note) + "</p>")
                + html + "</section>\n";
    }

    private static String table(List<String> header, List<List<String>> rows) {
        return rows.isEmpty()
                ? "<p>None.</p>"
                : "<table>" + row("th", header)
                        + rows.stream().map(row -> row("td", row)).collect(Collectors.joining()) + "</table>\n";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String escape(String text) {
        return StringEscapeUtils.escapeHtml4(text);
    }
}
