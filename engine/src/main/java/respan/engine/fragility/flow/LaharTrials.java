package respan.engine.fragility.flow;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import respan.engine.fragility.Observation;
import respan.engine.fragility.Workload;
import respan.model.Labelled;

/** The Monte Carlo of Dagá et al., section 5: new bridges and lahars are drawn at every depth. */
public final class LaharTrials {
    /** The three mechanisms, and the two kinds of bridge, which fail when any of their mechanisms does. */
    public enum Failure implements Labelled {
        PIER_OVERTURNING,
        ABUTMENT_OVERTURNING,
        DECK_SLIDING,
        NO_PIERS,
        PIERS
    }

    private LaharTrials() {}

    /**
     * The failures at each depth. Every input needs a variable. {@code abutmentWithPiers} says which kind of bridge the
     * abutment's own curve is for.
     */
    public static Map<Failure, List<Observation>> run(
            Map<LaharInput, Variable> inputs,
            boolean abutmentWithPiers,
            List<Double> depthsMetres,
            int trials,
            Workload workload) {
        Variable[] variables = Arrays.stream(LaharInput.values())
                .map(input -> requireNonNull(inputs.get(input)))
                .toArray(Variable[]::new);
        List<int[]> counts = workload.map("depths", depthsMetres.size(), level -> {
            SplittableRandom random = workload.random("lahar", level);
            double[] values = new double[variables.length];
            int[] failures = new int[Failure.values().length];
            for (int trial = 0; trial < trials; trial++) {
                Arrays.setAll(values, input -> variables[input].draw(random));
                LaharLoad load = new LaharLoad(input -> values[input.ordinal()], depthsMetres.get(level));
                boolean pier = load.pier().fails();
                boolean deck = load.slidingRatio() >= 1;
                boolean besidePiers = load.abutment(true).fails();
                boolean alone = load.abutment(false).fails();
                failures[Failure.PIER_OVERTURNING.ordinal()] += pier ? 1 : 0;
                failures[Failure.ABUTMENT_OVERTURNING.ordinal()] += (abutmentWithPiers ? besidePiers : alone) ? 1 : 0;
                failures[Failure.DECK_SLIDING.ordinal()] += deck ? 1 : 0;
                failures[Failure.NO_PIERS.ordinal()] += alone || deck ? 1 : 0;
                failures[Failure.PIERS.ordinal()] += pier || besidePiers || deck ? 1 : 0;
            }
            return failures;
        });
        Map<Failure, List<Observation>> observed = new EnumMap<>(Failure.class);
        for (Failure failure : Failure.values()) {
            observed.put(
                    failure,
                    IntStream.range(0, counts.size())
                            .mapToObj(level -> new Observation(
                                    depthsMetres.get(level), trials, counts.get(level)[failure.ordinal()]))
                            .toList());
        }
        return observed;
    }
}
