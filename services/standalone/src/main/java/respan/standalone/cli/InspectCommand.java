package respan.standalone.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import respan.api.Situation;
import respan.formats.result.CsvOutput;
import respan.model.Notes;

@Command(
        name = "inspect",
        description = "List, as CSV, the bridges most worth inspecting next: uncertain, and important to the network.")
final class InspectCommand implements Runnable {
    @Mixin
    private Study study;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Situation situation = study.read(terminal);
        Notes warnings = new Notes();
        situation.damage().bridges().stream()
                .filter(risk -> risk.damage() == null)
                .map(risk -> risk.bridge().id())
                .sorted()
                .forEach(id -> warnings.add("No event covers these bridges, so they are not ranked", id));
        terminal.warn(warnings.lines());
        terminal.out().print(CsvOutput.inspections(situation.inspections()));
    }
}
