package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md in one shell, as its reader does. Every {@code sh} block must succeed, and print the
 * {@code text} block that follows it, where a line of {@code ...} stands for any lines. It needs bash, curl and jq.
 */
class TutorialIT {
    private static final Path ROOT = Path.of(System.getProperty("respan.root"));
    private static final Pattern STEP = Pattern.compile("```sh\n(.*?)```\n(?:\n```text\n(.*?)```\n)?", Pattern.DOTALL);

    private final int port = Ports.next();
    private Process shell;
    private Writer keyboard;

    @TempDir
    Path home;

    private record Step(String commands, String shown) {
        /** The tutorial tells its reader to ask again when an answer lags behind an event. */
        boolean mayBeRepeated() {
            return commands.lines().allMatch(line -> line.startsWith("curl ") || line.startsWith("  "));
        }

        Pattern expectedOutput() {
            return Pattern.compile(shown.lines()
                    .map(line -> line.equals("...") ? "(?s:.*?)" : Pattern.quote(line + "\n"))
                    .collect(Collectors.joining()));
        }
    }

    @BeforeEach
    void openShell() throws IOException {
        ProcessBuilder builder = new ProcessBuilder("bash")
                .directory(checkout().toFile())
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "tutorial-shell.log").toFile());
        // No feed, token or proxy of the developer's may reach the tutorial.
        Map<String, String> environment = builder.environment();
        environment.keySet().retainAll(List.of("PATH"));
        environment.put("HOME", home.toString());
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("RESPAN_JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
        shell = builder.start();
        keyboard = shell.outputWriter(UTF_8);
        keyboard.write("set -o pipefail; trap 'echo \"failed: $BASH_COMMAND\" >> ~/failures' ERR\n");
    }

    @AfterEach
    void closeShell() {
        List<ProcessHandle> started = shell.descendants().toList();
        started.forEach(ProcessHandle::destroyForcibly);
        started.forEach(process -> process.onExit().join());
        shell.destroyForcibly();
    }

    @Test
    void everyCommandPrintsWhatTheTutorialShows() throws IOException {
        String tutorial = Files.readString(ROOT.resolve("docs/tutorial.md")).replace(":8080", ":" + port);
        List<Step> steps = STEP.matcher(tutorial)
                .results()
                .map(block -> new Step(block.group(1), Objects.requireNonNullElse(block.group(2), "...")))
                .toList();
        assertThat(steps).isNotEmpty();
        assertThat(tutorial.lines().filter("```text"::equals))
                .as("each shown output directly follows its commands")
                .hasSize((int) steps.stream()
                        .filter(step -> !step.shown().equals("..."))
                        .count());

        for (Step step : steps) {
            if (step.mayBeRepeated()) {
                await().atMost(Api.PATIENCE).pollInSameThread().untilAsserted(() -> follow(step));
            } else {
                follow(step);
            }
        }

        assertThat(home.resolve("respan-tutorial/results/report.html")).isNotEmptyFile();
        await("the service stops")
                .atMost(Api.PATIENCE)
                .until(() -> shell.descendants().findAny().isEmpty());
    }

    private void follow(Step step) throws IOException {
        Path failures = Files.writeString(home.resolve("failures"), "");
        Path finished = home.resolve("finished");
        Files.deleteIfExists(finished);
        keyboard.write("{\n" + step.commands() + "} < /dev/null > ~/output 2>&1; : > ~/finished\n");
        keyboard.flush();
        await(step.commands())
                .atMost(Api.PATIENCE.plusSeconds(30))
                .pollInterval(Duration.ofMillis(20))
                .failFast("the shell stopped; see target/tutorial-shell.log", () -> !shell.isAlive())
                .until(() -> Files.exists(finished));

        String output = Files.readString(home.resolve("output"));
        assertThat(Files.readString(failures))
                .as("%s%nprinted%n%s", step.commands(), output)
                .isEmpty();
        assertThat(output).as(step.commands()).matches(step.expectedOutput());
    }

    /**
     * The examples and a {@code respan} that uses free ports. Behind it the launcher is laid out as in the archive,
     * where it builds nothing.
     */
    private Path checkout() throws IOException {
        Path archive = Files.createDirectories(home.resolve("archive/bin")).getParent();
        Files.copy(ROOT.resolve("respan"), archive.resolve("bin/respan"));
        Files.createSymbolicLink(archive.resolve("lib"), ROOT.resolve("services/standalone/target/quarkus-app"));

        Path checkout = Files.createDirectory(home.resolve("checkout"));
        Files.createSymbolicLink(checkout.resolve("examples"), ROOT.resolve("examples"));
        Path respan = Files.writeString(checkout.resolve("respan"), """
                #!/bin/sh
                case $1 in
                    serve) set -- "$@" --port %1$s --kafka-port %2$s ;;
                    send | export | import) set -- "$@" --url http://127.0.0.1:%1$s ;;
                esac
                exec sh "$HOME/archive/bin/respan" "$@"
                """.formatted(port, Ports.next()));
        Files.setPosixFilePermissions(respan, PosixFilePermissions.fromString("rwx------"));
        return checkout;
    }
}
