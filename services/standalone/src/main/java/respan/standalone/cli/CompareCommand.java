package respan.standalone.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import respan.api.Situation;
import respan.formats.json.Json;
import respan.formats.region.SettingsReader;
import respan.formats.result.ComparisonReport;
import respan.model.region.Settings;

@Command(
        name = "compare",
        description = {
            "Compare policies and crew counts on the same samples.",
            "--policy and --crews take lists, like --policy greedy,shortest-first --crews 5,10,20. By default: every policy but optimised."
        })
final class CompareCommand implements Callable<Integer> {
    @Mixin
    private Study study;

    @Option(names = "--out", paramLabel = "DIR", description = "Write compare.json, compare.csv and compare.svg here.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print every forecast as JSON.")
    boolean json;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws IOException {
        Situation situation = study.read(terminal, Set.of("policy", "crews"));
        List<Settings> choices = SettingsReader.choices(
                study.flag("policy"), study.flag("crews"), situation.settings(), situation.region());
        OutputFolder files = out == null ? null : new OutputFolder(out);
        ComparisonReport report = study.ask(situation, choices.size(), terminal, asked -> asked.compare(choices));
        terminal.warn(report.assumptions());
        if (situation.assessments().stream().anyMatch(event -> event.crews() != null)) {
            terminal.warn(List.of("The events change the crews or the policy; each choice holds only until then"));
        }
        if (files != null) {
            files.write("compare.json", Json.text(report.json()) + "\n");
            files.write("compare.csv", report.csv());
            files.write("compare.svg", report.svg());
        }
        if (json) {
            terminal.out().println(Json.text(report.json()));
        } else {
            terminal.table(ComparisonReport.COLUMNS, report.rows(2));
        }
        return 0;
    }
}
