package respan.formats.fragility;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import respan.engine.fragility.motion.Accelerogram;
import respan.engine.fragility.motion.CodeSpectrum;
import respan.engine.fragility.motion.Shaking;
import respan.formats.text.Folder;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Labelled;
import respan.model.Notes;

/** Reads ground motions: real records, or a code spectrum for artificial ones, and the intensities to scale them to. */
final class GroundMotionReader {
    private static final List<Double> RETURN_PERIODS =
            List.of(30.0, 50.0, 72.0, 101.0, 140.0, 201.0, 475.0, 975.0, 2475.0);
    private static final double REFERENCE_YEARS = 475;
    private static final double HAZARD_EXPONENT = 3;
    private static final double STRONGEST_G = 5;
    private static final double WEAKEST_G = 0.001;

    private enum DesignCode implements Labelled {
        EC8,
        NTC
    }

    private enum Topography implements Labelled {
        T1(1),
        T2(1.2),
        T3(1.2),
        T4(1.4);

        private final double factor;

        Topography(double factor) {
            this.factor = factor;
        }
    }

    private final Request request;
    private final Notes warnings;
    private final Map<List<?>, List<Accelerogram>> recordsRead = new HashMap<>();

    GroundMotionReader(Request request, Notes warnings) {
        this.request = request;
        this.warnings = warnings;
    }

    /** The usual levels are default PGAs at the surface; if there are none, the description must give its own. */
    Shaking read(Parameters motions, List<Double> usualLevels, int usualPairs) {
        List<Accelerogram> records = records(motions);
        boolean byReturnPeriod = motions.has("ag");
        if (byReturnPeriod == motions.has("pga") && (byReturnPeriod || usualLevels.isEmpty())) {
            throw motions.required("ag")
                    .error(
                            byReturnPeriod ? "both ag and pga are given" : "it is missing",
                            "Give either ag, on bedrock at each return period, or pga, a list of levels at the surface (g)");
        }
        int pairs = motions.field("pairs").orElse(field -> field.integer(2, 500), usualPairs);
        List<Shaking.Level> levels;
        if (byReturnPeriod) {
            levels = byReturnPeriod(motions);
        } else {
            // Real records need no spectrum, so none is assumed for them.
            boolean described = motions.hasAny("ground", "type", "spectrum");
            if (motions.has("spectrum") && motions.field("spectrum").choice(DesignCode.class) == DesignCode.NTC) {
                throw motions.field("spectrum")
                        .error("an ntc spectrum depends on the site's ag", "Give ag, f0 and tcStar in place of pga");
            }
            List<CodeSpectrum> spectra = records.isEmpty() || described ? eurocode(motions) : List.of();
            levels = (motions.has("pga") ? motions.rising("pga", WEAKEST_G, STRONGEST_G, "g") : usualLevels)
                    .stream().map(pga -> new Shaking.Level(pga, spectra)).toList();
        }
        if (levels.size() < 2) {
            throw motions.field(byReturnPeriod ? "returnPeriods" : "pga")
                    .error("one level cannot give a curve", "Give two or more");
        }
        return new Shaking(levels, pairs, records);
    }

    static String caveat(Shaking shaking) {
        return shaking.records().isEmpty()
                ? "Artificial records differ less from each other than real ones do, so beta is on the low side"
                : shaking.records().size() + " real records were scaled to every level";
    }

    private static List<CodeSpectrum> eurocode(Parameters motions) {
        List<Integer> types = motions.has("type")
                ? motions.values("type").stream()
                        .map(type -> type.integer(1, 2))
                        .toList()
                : motions.assume("type", List.of(1), "1");
        return types.stream()
                .flatMap(type -> grounds(motions).stream().map(ground -> CodeSpectrum.eurocode(type, ground)))
                .toList();
    }

    private static List<CodeSpectrum.GroundType> grounds(Parameters motions) {
        return motions.has("ground")
                ? motions.values("ground").stream()
                        .map(ground -> ground.choice(CodeSpectrum.GroundType.class))
                        .toList()
                : motions.assume("ground", List.of(CodeSpectrum.GroundType.C), "C");
    }

    private static List<Shaking.Level> byReturnPeriod(Parameters motions) {
        List<Double> years =
                motions.has("returnPeriods") ? motions.rising("returnPeriods", 1, 100_000, "years") : RETURN_PERIODS;
        List<Double> given = motions.rising("ag", WEAKEST_G, 2, "g");
        List<Double> bedrock = given.size() > 1
                ? motions.each("ag", years.size(), WEAKEST_G, 2, "g")
                : motions.assume(
                        "ag",
                        years.stream()
                                .map(period -> given.get(0) * Math.pow(period / REFERENCE_YEARS, 1 / HAZARD_EXPONENT))
                                .toList(),
                        "at other return periods than 475 years, by the cube root of their ratio");
        boolean italian = motions.choice("spectrum", DesignCode.class, DesignCode.EC8) == DesignCode.NTC;
        if (grounds(motions).size() > 1 || (!italian && eurocode(motions).size() > 1)) {
            throw motions.field("ag")
                    .error(
                            "several spectra have no one PGA at the surface",
                            "Give one ground and one type, or pga in place of ag");
        }
        List<Shaking.Level> levels = new ArrayList<>();
        for (int level = 0; level < years.size(); level++) {
            CodeSpectrum spectrum = italian
                    ? CodeSpectrum.ntc(
                            bedrock.get(level),
                            motions.each("f0", years.size(), 2, 4, "the plateau over ag")
                                    .get(level),
                            motions.each("tcStar", years.size(), 0.1, 0.8, "s").get(level),
                            grounds(motions).get(0),
                            motions.choice("topography", Topography.class, Topography.T1).factor)
                    : eurocode(motions).get(0);
            levels.add(new Shaking.Level(bedrock.get(level) * spectrum.soilFactor(), List.of(spectrum)));
        }
        return levels;
    }

    private List<Accelerogram> records(Parameters motions) {
        List<Path> described = motions.has("records")
                ? motions.values("records").stream().map(request::beside).toList()
                : List.of();
        List<Path> paths = request.records().isEmpty() ? described : request.records();
        Double step = motions.field("step").orNull(field -> field.number(1e-4, 0.1, "s between samples"));
        RecordReader reader = new RecordReader(step, warnings);
        return recordsRead.computeIfAbsent(
                List.of(paths, Optional.ofNullable(step)),
                key -> paths.stream()
                        .flatMap(path -> files(path).stream())
                        .map(file -> reader.read(Source.read(file)))
                        .toList());
    }

    /** A folder's records, in the order of their names. */
    private List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        Map<Boolean, List<String>> names = Folder.of(path).paths().stream()
                .collect(Collectors.partitioningBy(
                        name -> name.matches("(?i)(?!readme|\\.).*\\.(at2|asc|acc|txt|dat|csv)(\\.gz)?")));
        names.getOrDefault(false, List.of())
                .forEach(name -> warnings.add("Files in " + path + " are not taken for records", name));
        List<Path> files =
                names.getOrDefault(true, List.of()).stream().map(path::resolve).toList();
        if (files.isEmpty()) {
            throw new InputException(
                    path.toString(),
                    "the folder holds no records",
                    "Name a folder of .AT2, .ASC, .acc, .txt, .dat or .csv files");
        }
        return files;
    }
}
