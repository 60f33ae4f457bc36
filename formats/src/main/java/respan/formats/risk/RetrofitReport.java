package respan.formats.risk;

import java.util.List;
import java.util.stream.IntStream;
import respan.formats.result.CsvOutput;
import respan.formats.text.Decimals;
import respan.model.risk.RetrofitPlan;

/** A retrofit plan's ranking as a table. */
public record RetrofitReport(RetrofitPlan plan) {
    public String csv() {
        return CsvOutput.table(
                List.of("rank", "bridge", "cost", "loss_avoided", "loss_avoided_per_cost", "replayed", "chosen"),
                IntStream.range(0, plan.ranking().size()).mapToObj(place -> {
                    RetrofitPlan.Ranked row = plan.ranking().get(place);
                    return List.of(
                            String.valueOf(place + 1),
                            row.bridge(),
                            Decimals.plain(row.cost()),
                            Tables.number(row.lossAvoided()),
                            Decimals.plain(row.lossAvoided() / row.cost()),
                            String.valueOf(row.replayed()),
                            String.valueOf(row.chosen()));
                }));
    }
}
