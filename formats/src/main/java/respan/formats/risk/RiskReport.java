package respan.formats.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import respan.formats.result.CsvOutput;
import respan.model.risk.Estimate;
import respan.model.risk.RiskCurves;

/** Exceedance curves as a table and as plots. */
public record RiskReport(RiskCurves risk) {
    /** In the order of {@link RiskCurves#LOSS_NAMES}. */
    public static final List<String> TITLES = List.of("Connectivity loss", "Resilience loss", "Repair cost");

    public String csv() {
        List<String> header = new ArrayList<>(List.of("measure", "loss"));
        Stream.concat(risk.connectivityLoss().annualMean().keySet().stream(), Stream.of("bias", "biasFloodFirst"))
                .forEach(name -> header.addAll(List.of(name, name + "_se")));
        header.add("samples_reaching");
        return CsvOutput.table(
                header,
                IntStream.range(0, TITLES.size())
                        .boxed()
                        .flatMap(measure -> risk.losses().get(measure).curve().stream()
                                .map(point -> {
                                    List<String> row = new ArrayList<>(
                                            List.of(RiskCurves.LOSS_NAMES.get(measure), Tables.number(point.loss())));
                                    point.ratePerYear().values().forEach(rate -> row.addAll(cells(rate)));
                                    row.addAll(cells(point.bias()));
                                    row.addAll(cells(point.biasFloodFirst()));
                                    row.add(String.valueOf(point.samplesReaching()));
                                    return row;
                                })));
    }

    public String svg() {
        return ExceedancePlot.of(risk);
    }

    private static List<String> cells(@Nullable Estimate estimate) {
        return estimate == null
                ? List.of("", "")
                : List.of(Tables.number(estimate.value()), Tables.number(estimate.se()));
    }
}
