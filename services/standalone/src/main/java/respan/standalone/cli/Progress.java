package respan.standalone.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far long work has come: a bar on a terminal, and an occasional line in a log. Short work shows nothing. */
final class Progress implements AutoCloseable {
    /** Set by the launcher, since Java cannot tell whether standard error is a terminal. */
    private static final boolean ON_TERMINAL = Boolean.getBoolean("respan.terminal");

    private static final Duration BEFORE_BAR = Duration.ofMillis(700);
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(5);

    private final String unit;
    private final long total;
    private final PrintWriter log;
    private Instant nextWord = Instant.now().plus(ON_TERMINAL ? BEFORE_BAR : BETWEEN_LINES);
    private @Nullable ProgressBar bar;

    Progress(String unit, long total, PrintWriter log) {
        this.unit = unit;
        this.total = total;
        this.log = log;
    }

    /** Runs a study here, and shows each of its rounds in turn. */
    static <R> R through(Function<BiConsumer<Integer, Integer>, R> study, PrintWriter log) {
        List<Progress> rounds = new ArrayList<>();
        try {
            return study.apply((done, shards) -> {
                if (done == 1) {
                    rounds.add(new Progress("round " + (rounds.size() + 1) + ", shards", shards, log));
                }
                rounds.get(rounds.size() - 1).reached(done);
                if (done.equals(shards)) {
                    rounds.get(rounds.size() - 1).close();
                }
            });
        } finally {
            rounds.forEach(Progress::close);
        }
    }

    void reached(long done) {
        if (bar != null) {
            bar.stepTo(done);
        } else if (Instant.now().isAfter(nextWord)) {
            if (ON_TERMINAL) {
                bar = new ProgressBarBuilder()
                        .setTaskName(unit)
                        .setInitialMax(total)
                        .startsFrom(done, Duration.ZERO)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new ConsoleProgressBarConsumer(System.err, 78))
                        .clearDisplayOnFinish()
                        .build();
            } else {
                log.println(unit + ": " + done + " of " + total + " (" + 100 * done / total + " %)");
                nextWord = Instant.now().plus(BETWEEN_LINES);
            }
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
