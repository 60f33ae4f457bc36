package respan.formats.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import respan.engine.restoration.Comparison;
import respan.formats.json.Json;
import respan.formats.text.Decimals;
import respan.model.result.CurvePoint;
import respan.model.result.Forecast;

/** Policies and crew counts side by side. Differences are paired, sample by sample, against the first row. */
public record ComparisonReport(List<Comparison.Entry> entries) {
    public static final List<String> COLUMNS = List.of(
            "policy", "crews", "resilience_loss", "se", "versus_first", "paired_se", "percent", "days_to_recovery");

    public ObjectNode json() {
        ObjectNode json = Json.object();
        ArrayNode results = json.putArray("results");
        entries.forEach(
                entry -> results.add(Json.tree(entry.forecast()).set("versusFirst", Json.tree(entry.versusFirst()))));
        return json;
    }

    public List<List<String>> rows(int decimals) {
        double first = entries.get(0).forecast().resilienceLoss().mean();
        return entries.stream()
                .map(entry -> {
                    Forecast forecast = entry.forecast();
                    DoubleStream figures = DoubleStream.of(
                            forecast.resilienceLoss().mean(),
                            forecast.resilienceLoss().se(),
                            entry.versusFirst().mean(),
                            entry.versusFirst().se(),
                            first == 0 ? 0 : 100 * entry.versusFirst().mean() / first,
                            forecast.daysToFullRecovery().mean());
                    return Stream.concat(
                                    Stream.of(forecast.policy().label(), String.valueOf(forecast.crews())),
                                    figures.mapToObj(figure -> Decimals.fixed(figure, decimals)))
                            .toList();
                })
                .toList();
    }

    public String csv() {
        return CsvOutput.table(COLUMNS, rows(6).stream());
    }

    /** The mean Q(t) of each policy, in a panel for each number of crews. */
    public String svg() {
        Map<Integer, List<Forecast>> panels = entries.stream()
                .map(Comparison.Entry::forecast)
                .collect(Collectors.groupingBy(Forecast::crews, LinkedHashMap::new, Collectors.toList()));
        double lastDay = Math.max(
                1,
                entries.stream()
                                .mapToDouble(entry ->
                                        entry.forecast().daysToFullRecovery().mean())
                                .max()
                                .orElse(1)
                        * 1.1);
        double least = Axes.floorOfQ(entries.stream()
                .flatMap(entry -> entry.forecast().curve().stream())
                .mapToDouble(CurvePoint::mean));
        StringBuilder svg = new StringBuilder();
        int top = 35;
        for (Map.Entry<Integer, List<Forecast>> panel : panels.entrySet()) {
            Axes axes = new Axes(50, top, 520, 210, lastDay, least, 1);
            svg.append(axes.frame(
                    "Mean Q with " + panel.getKey() + (panel.getKey() == 1 ? " crew" : " crews"),
                    "Days since the first event"));
            for (int i = 0; i < panel.getValue().size(); i++) {
                Forecast forecast = panel.getValue().get(i);
                String colour = Axes.COLOURS.get(i % Axes.COLOURS.size());
                svg.append(Axes.line(CurveSvg.steps(forecast.curve(), CurvePoint::mean, axes), colour))
                        .append(Axes.key(
                                590,
                                top + 20.0 * i,
                                colour,
                                forecast.policy().label() + ": "
                                        + Decimals.fixed(
                                                forecast.resilienceLoss().mean(), 1) + " days lost"));
            }
            top += 290;
        }
        return Axes.svg(810, top - 35, "Mean Q by policy", svg.toString());
    }
}
