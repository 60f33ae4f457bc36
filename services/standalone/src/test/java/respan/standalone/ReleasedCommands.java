package respan.standalone;

import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists the commands, flags and parameters that picocli accepts. */
final class ReleasedCommands {
    private ReleasedCommands() {}

    static ReleasedSurface of(CommandSpec program) {
        ReleasedSurface surface = new ReleasedSurface();
        list(program.name(), program, surface);
        return surface;
    }

    private static void list(String command, CommandSpec spec, ReleasedSurface surface) {
        surface.offer(command);
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                listValues(command + " " + name, option, surface);
            }
            if (option.required() && option.group() == null) {
                surface.demand(command, option.longestName());
            }
        }
        for (PositionalParamSpec parameter : spec.positionalParameters()) {
            String name = "parameter " + (parameter.index().min() + 1);
            surface.offer(command + " " + name);
            if (parameter.isMultiValue()) {
                surface.offer(command + " " + name + " may be repeated");
            }
            for (int value = 1; value <= parameter.arity().min(); value++) {
                surface.demand(command, "parameter " + (parameter.index().min() + value));
            }
        }
        spec.argGroups().stream()
                .filter(group -> group.multiplicity().min() > 0)
                .forEach(group -> surface.demand(command, group.synopsis()));
        spec.subcommands().forEach((name, child) -> list(command + " " + name, child.getCommandSpec(), surface));
    }

    /** A line for each count of values, so that a wider arity keeps the lines of a narrower one. */
    private static void listValues(String flag, ArgSpec spec, ReleasedSurface surface) {
        CommandLine.Range arity = spec.arity();
        if (arity.contains(0)) {
            surface.offer(flag + " takes no value");
        }
        if (arity.contains(1)) {
            surface.offer(flag + " takes a value");
        }
        if (arity.max() > 1) {
            surface.offer(flag + " takes several values");
        }
        if (spec.isMultiValue()) {
            surface.offer(flag + " may be repeated");
        }
        if (!spec.splitRegex().isEmpty()) {
            surface.offer(flag + " splits at " + spec.splitRegex());
        }
    }
}
