package respan.engine.fragility.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import respan.engine.fragility.Workload;
import respan.engine.fragility.motion.Motion;
import respan.engine.fragility.motion.Shaking;

/** Nonlinear time histories of one bridge. */
public final class BridgeAnalysis {
    /** The demands of one motion, in the same order of parts for every motion. */
    public record Run(String record, List<Demand> demands) {
        Run envelope(Run other) {
            return new Run(
                    record,
                    IntStream.range(0, demands.size())
                            .mapToObj(i -> demands.get(i).envelope(other.demands.get(i)))
                            .toList());
        }
    }

    /** One stripe of a multiple-stripe analysis: the runs at one PGA, in g. */
    public record Stripe(double pga, List<Run> runs) {}

    private final Structure structure;
    private final List<List<PierCapacity>> capacities;

    public BridgeAnalysis(Structure structure) {
        this.structure = structure;
        capacities = IntStream.range(0, structure.piers().size())
                .mapToObj(pier -> Arrays.stream(Direction.values())
                        .map(direction -> new PierCapacity(
                                structure.piers().get(pier),
                                direction,
                                structure.deck().weightOnSupportKn(pier + 1)))
                        .toList())
                .toList();
    }

    /** The ways in which the bearings are modelled: both friction and fixed for rubber. */
    public List<Structure.BearingType> bearingModels() {
        return structure.bearings().type() == Structure.BearingType.RUBBER
                ? List.of(Structure.BearingType.FRICTION, Structure.BearingType.FIXED)
                : List.of(structure.bearings().type());
    }

    public double periodSeconds(Direction direction, Structure.Prior prior) {
        return assembly(prior, bearingModels().get(0)).system().periodSeconds(direction);
    }

    LumpedMassModel assembly(Structure.Prior prior, Structure.BearingType bearings) {
        return new LumpedMassModel(structure, capacities, prior, bearings == Structure.BearingType.FIXED);
    }

    public List<Stripe> run(
            List<Shaking.Suite> suites, Structure.Prior prior, Structure.BearingType bearings, Workload workload) {
        List<Motion> motions =
                suites.stream().flatMap(suite -> suite.motions().stream()).toList();
        Iterator<Run> runs = workload.map("analyses", motions.size(), index -> {
                    Motion motion = motions.get(index);
                    LumpedMassModel assembly = assembly(prior, bearings);
                    return new Run(
                            motion.along().name(),
                            assembly.shake(motion, assembly.system().stepSeconds(motion)));
                })
                .iterator();
        return suites.stream()
                .map(suite -> new Stripe(
                        suite.pga(),
                        Stream.generate(runs::next)
                                .limit(suite.motions().size())
                                .toList()))
                .toList();
    }

    /** The worse demand on every part, from two models under the same motions. */
    public static List<Stripe> envelope(List<Stripe> first, List<Stripe> second) {
        List<Stripe> worse = new ArrayList<>();
        for (int level = 0; level < first.size(); level++) {
            List<Run> runs = first.get(level).runs();
            List<Run> others = second.get(level).runs();
            worse.add(new Stripe(
                    first.get(level).pga(),
                    IntStream.range(0, runs.size())
                            .mapToObj(run -> runs.get(run).envelope(others.get(run)))
                            .toList()));
        }
        return worse;
    }
}
