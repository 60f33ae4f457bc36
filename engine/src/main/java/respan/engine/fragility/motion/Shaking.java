package respan.engine.fragility.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import respan.engine.fragility.Workload;

/**
 * The intensity levels and ground motions of a multiple-stripe analysis.
 *
 * @param pairs how many pairs of artificial records each level has
 * @param records recorded accelerograms, in pairs; if any are given, they replace the artificial ones
 */
public record Shaking(List<Level> levels, int pairs, List<Accelerogram> records) {
    /**
     * One level.
     *
     * @param pga at the surface, in g
     * @param spectra the target spectra, which the pairs of records use in turn
     */
    public record Level(double pga, List<CodeSpectrum> spectra) {}

    /** The motions of one level. */
    public record Suite(double pga, List<Motion> motions) {}

    /** Artificial records are independent in each direction and at each level. */
    public List<Suite> suites(Workload workload) {
        List<Accelerogram> all = records.isEmpty() ? artificial(levels.size(), workload) : records;
        List<Suite> suites = new ArrayList<>();
        for (int level = 0; level < levels.size(); level++) {
            double pga = levels.get(level).pga();
            int first = level * pairs;
            suites.add(new Suite(
                    pga,
                    records.isEmpty()
                            ? IntStream.range(first, first + pairs)
                                    .mapToObj(pair -> new Motion(all.get(2 * pair), all.get(2 * pair + 1), pga))
                                    .toList()
                            : IntStream.range(0, all.size() / 2)
                                    .mapToObj(pair -> Motion.withPeak(all.get(2 * pair), all.get(2 * pair + 1), pga))
                                    .toList()));
        }
        return suites;
    }

    /** Single components, to be scaled to every level. */
    public List<Accelerogram> components(Workload workload) {
        return records.isEmpty() ? artificial(1, workload) : records;
    }

    private List<Accelerogram> artificial(int levelCount, Workload workload) {
        return workload.map("records", 2 * pairs * levelCount, record -> {
            List<CodeSpectrum> spectra = levels.get(record / (2 * pairs)).spectra();
            return ArtificialRecord.matching(
                    spectra.get(record / 2 % pairs % spectra.size()),
                    "artificial-" + (record + 1),
                    workload.random("record", record));
        });
    }
}
