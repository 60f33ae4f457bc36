package respan.standalone.cli;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Where a command's results and warnings go. */
@Command
final class Terminal {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void warn(Collection<String> warnings) {
        warnings.forEach(warning -> err().println("warning: " + warning));
    }

    /** The first column to the left, the others to the right. */
    void table(List<String> header, List<List<String>> rows) {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> line : lines) {
            StringBuilder text = new StringBuilder(line.get(0))
                    .append(" ".repeat(widths[0] - line.get(0).length()));
            for (int column = 1; column < widths.length; column++) {
                text.append(" ".repeat(2 + widths[column] - line.get(column).length()))
                        .append(line.get(column));
            }
            out().println(text.toString().stripTrailing());
        }
    }
}
