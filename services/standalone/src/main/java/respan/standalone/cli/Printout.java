package respan.standalone.cli;

import java.util.List;
import respan.formats.json.Json;

/** Prints a result with its assumptions: beneath it for people, and as warnings beside JSON. */
record Printout(Terminal terminal, boolean json) {
    void of(Object result, List<String> assumptions, Runnable forPeople) {
        if (json) {
            terminal.warn(assumptions);
            terminal.out().println(Json.text(result));
        } else {
            forPeople.run();
            terminal.out().println("\nAssumptions:");
            assumptions.forEach(note -> terminal.out().println("- " + note));
        }
    }
}
