package respan.formats.result;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import respan.formats.text.Decimals;
import respan.model.result.Forecast;
import respan.model.result.Statistic;

/** A forecast's main figures as people read them, for the terminal and the report. */
public final class Headlines {
    public static final List<String> COLUMNS = List.of("", "mean", "std. error", "5 %", "median", "95 %");

    private Headlines() {}

    public static String settings(Forecast forecast) {
        String episode = forecast.episodeStart() == null
                ? "No event gives any bridge a 0.1 % chance of damage"
                : "Day 0 is " + forecast.episodeStart();
        return episode + ". Q is " + forecast.metric().label() + "; " + forecast.crews()
                + (forecast.crews() == 1 ? " crew, " : " crews, ")
                + forecast.policyName().label() + "; " + forecast.samples() + " samples, seed " + forecast.seed() + ".";
    }

    public static List<List<String>> rows(Forecast forecast) {
        return List.of(
                row("Bridges closed on day 0", forecast.bridgesClosed(), 1),
                row("Q on day 0", forecast.qInitial(), 4),
                row("Resilience loss (days)", forecast.resilienceLoss(), 2),
                row("Days to full recovery", forecast.daysToFullRecovery(), 1),
                row(
                        "Loss on the fixed plan (" + forecast.fixedPlan().samples() + " samples)",
                        forecast.fixedPlan().resilienceLoss(),
                        2),
                row("Of that, for not knowing the damage", forecast.fixedPlan().extraLoss(), 2));
    }

    private static List<String> row(String name, Statistic value, int decimals) {
        return Stream.concat(
                        Stream.of(name),
                        DoubleStream.of(value.mean(), value.se(), value.p05(), value.p50(), value.p95())
                                .mapToObj(number -> Decimals.fixed(number, decimals)))
                .toList();
    }
}
