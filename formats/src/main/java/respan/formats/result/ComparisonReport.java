package respan.formats.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import respan.engine.restoration.Comparison;
import respan.formats.json.Json;
import respan.formats.text.Decimals;
import respan.model.result.Forecast;

/** Policies and crew counts side by side. Differences are paired, sample by sample, against the first row. */
public record ComparisonReport(List<Comparison.Entry> entries) {
    public static final List<String> COLUMNS = List.of(
            "policy", "crews", "resilience_loss", "se", "versus_first", "paired_se", "percent", "days_to_recovery");

    /** Those of the first choice. */
    public List<String> assumptions() {
        return entries.get(0).forecast().assumptions();
    }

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
                                    Stream.of(forecast.policyName().label(), String.valueOf(forecast.crews())),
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
        return RecoveryPlot.comparison(
                entries.stream().map(Comparison.Entry::forecast).toList());
    }
}
