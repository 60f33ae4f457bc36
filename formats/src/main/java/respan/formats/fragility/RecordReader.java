package respan.formats.fragility;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import respan.engine.fragility.motion.Accelerogram;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.InputException;
import respan.model.Notes;

/** Reads accelerograms: PEER's AT2, the ESM's ASCII, and plain columns. */
final class RecordReader {
    private static final Pattern COUNT = Pattern.compile(
            "NPTS\\s*=\\s*(\\d+)|(\\d+)\\s+[\\d.]+\\s+NPTS\\s*,\\s*DT|NDATA:\\s*(\\d+)|(\\d+) points at equal spacing",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern STEP = Pattern.compile(
            "\\bDT\\s*=\\s*([\\d.]+(?:E[-+]?\\d+)?)|\\d+\\s+([\\d.]+)\\s+NPTS\\s*,\\s*DT|SAMPLING_INTERVAL_S:\\s*(\\S+)|equal spacing of ([\\d.]+) sec",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern UNIT =
            Pattern.compile("UNITS(?: OF |:[ \\t]*| are \\()([^\\s.,)]+)", Pattern.CASE_INSENSITIVE);
    private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("[\\s\"]*[-+]?[.,]?\\d");
    private static final Pattern ENDS_WITH_VALUE = Pattern.compile("[\\t,;]\\s*-?\\d+[.,]\\d+\\s*$");
    private static final Pattern FILLER = Pattern.compile("[\\s\u00a0,;\"]*|\\s*#.*");

    /** Commas with nothing else between the values, as in 0,0 and 1,2,3. */
    private static final Pattern ONLY_COMMAS = Pattern.compile("[^\\s;\"]*");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final String SEPARATORS = " \t,;\"\u00a0";

    private static final double SHORTEST_STEP_SECONDS = 1e-4;
    private static final double LONGEST_STEP_SECONDS = 0.1;
    private static final int FEWEST_VALUES = 10;

    private enum Unit {
        G(1, "g"),
        METRES(1 / Accelerogram.GRAVITY, "m/s2"),
        CENTIMETRES(0.01 / Accelerogram.GRAVITY, "cm/s2");

        private final double inG;
        private final String symbol;

        Unit(double inG, String symbol) {
            this.inG = inG;
            this.symbol = symbol;
        }

        static Unit of(Field written) {
            String symbol = written.text()
                    .toLowerCase(Locale.ROOT)
                    .replace("sec", "s")
                    .replace("/s/s", "/s2")
                    .replace("^", "")
                    .replace('²', '2')
                    .replace("gal", "cm/s2");
            return Arrays.stream(values())
                    .filter(unit -> unit.symbol.equals(symbol))
                    .findFirst()
                    .orElseThrow(() -> written.error(
                            written.quoted() + " is no unit of acceleration",
                            "Give accelerations in g, m/s2 or cm/s2"));
        }
    }

    private final @Nullable Double stepSeconds;
    private final Notes warnings;

    /** The time step is used only for files that give none, in a header or as a column of times. */
    RecordReader(@Nullable Double stepSeconds, Notes warnings) {
        this.stepSeconds = stepSeconds;
        this.warnings = warnings;
    }

    private record Row(int line, double[] values) {}

    /** Values with no stated unit are taken as g. Derivations scale every record to their own levels, so only its shape counts. */
    Accelerogram read(Source source) {
        List<String> lines =
                source.text(warnings).replace('\u2212', '-').lines().toList();
        int start = 0;
        while (start < lines.size() && numbers(lines.get(start)).length == 0) {
            start++;
        }
        // A PEER title may be a bare number, but the line that gives the step always ends its header.
        for (int line = start; line < Math.min(lines.size(), start + 4); line++) {
            start = STEP.matcher(lines.get(line)).find() ? line + 1 : start;
        }
        String header = String.join("\n", lines.subList(0, start));
        List<Row> rows = rows(source, lines, start);
        double[] values = joined(rows);
        if (values.length < FEWEST_VALUES) {
            throw new InputException(
                    source.name(),
                    "it holds no accelerogram",
                    "Give a PEER AT2 file, an ESM ASCII file, or columns of time and acceleration");
        }

        Field statedStep = stated(STEP, header, source);
        double step;
        if (statedStep.isPresent()) {
            step = statedStep.number(SHORTEST_STEP_SECONDS, LONGEST_STEP_SECONDS, "s between samples");
        } else if (isTime(rows, 0) || isTime(rows, 1)) {
            int times = isTime(rows, 0) ? 0 : 1;
            step = evenStep(source, rows, times);
            values = rows.stream().mapToDouble(row -> row.values()[1 - times]).toArray();
            if (start > 0 && ENDS_WITH_VALUE.matcher(lines.get(start - 1)).find()) {
                warnings.add(
                        "A line above a record's values is taken for a title, but may be a spoilt row",
                        source.fileName() + ", line " + start);
            }
        } else if (stepSeconds != null) {
            step = stepSeconds;
        } else {
            throw new InputException(
                    source.name(),
                    "it gives no time step",
                    "Add a first column of times, or give motions.step in the description");
        }
        Field count = stated(COUNT, header, source);
        if (count.isPresent() && values.length < count.number()) {
            throw new InputException(
                    source.name(),
                    "its header promises " + count.text() + " values but it has " + values.length,
                    "Copy or download the file again");
        }
        if (count.isPresent() && values.length > count.number()) {
            warnings.add("Values past the count in a record's header are not used", source.fileName());
        }
        double inG = stated(UNIT, header, source).orElse(Unit::of, Unit.G).inG;
        Accelerogram record = new Accelerogram(
                source.fileName(),
                step,
                Arrays.stream(values)
                        .limit(count.orElse(Field::wholeNumber, (long) values.length))
                        .map(value -> value * inG)
                        .toArray());
        if (!(record.peak() > 0 && Double.isFinite(record.peak()))) {
            throw new InputException(
                    source.name(), "its accelerations are all 0, or too large to read", "Check the file");
        }
        return record;
    }

    private static double[] joined(List<Row> rows) {
        DoubleBuffer all = DoubleBuffer.allocate(
                rows.stream().mapToInt(row -> row.values().length).sum());
        rows.forEach(row -> all.put(row.values()));
        return all.array();
    }

    private static Field stated(Pattern pattern, String header, Source source) {
        Matcher found = pattern.matcher(header);
        return Field.option(
                source.name() + ", header",
                found.find()
                        ? IntStream.rangeClosed(1, found.groupCount())
                                .mapToObj(found::group)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElseThrow()
                        : null);
    }

    /** The rows of numbers. Text may follow them, as in some archives, but may not come between them. */
    private static List<Row> rows(Source source, List<String> lines, int start) {
        List<Row> rows = new ArrayList<>();
        int interruption = -1;
        for (int line = start; line < lines.size(); line++) {
            double[] values = numbers(lines.get(line));
            if (values.length == 0
                    && interruption < 0
                    && !FILLER.matcher(lines.get(line)).matches()) {
                interruption = line;
            }
            if (interruption >= 0
                    && (values.length > 0
                            || STARTS_WITH_NUMBER.matcher(lines.get(line)).lookingAt())) {
                throw new InputException(
                        source.name() + ", line " + (interruption + 1),
                        Field.quoted(lines.get(interruption).strip()) + " is not a row of numbers",
                        "Correct or remove it");
            }
            if (values.length > 0) {
                rows.add(new Row(line + 1, values));
            }
        }
        return rows;
    }

    /**
     * The numbers on a line, or none if it holds anything else. A comma is a decimal mark if the line has no point and has
     * another separator. No pattern splits it: on the 300,000 lines of a set of records, that took longer than the analyses.
     */
    private static double[] numbers(String line) {
        boolean decimalComma =
                line.indexOf('.') < 0 && !ONLY_COMMAS.matcher(line.strip()).matches();
        String text = decimalComma ? DECIMAL_COMMA.matcher(line).replaceAll(".") : line;
        double[] values = new double[text.length() / 2 + 1];
        int count = 0;
        int start = 0;
        for (int end = 0; end <= text.length(); end++) {
            char next = end < text.length() ? text.charAt(end) : ' ';
            boolean separator = SEPARATORS.indexOf(next) >= 0;
            if (!separator && "0123456789.+-eEdD".indexOf(next) < 0) {
                return new double[0];
            }
            // Fixed-width columns run together where a value is negative.
            if (end > start && (separator || (next == '-' && Character.isDigit(text.charAt(end - 1))))) {
                try {
                    values[count++] = Double.parseDouble(
                            text.substring(start, end).replace('D', 'E').replace('d', 'E'));
                } catch (NumberFormatException e) {
                    return new double[0];
                }
                start = end;
            }
            start = separator ? end + 1 : start;
        }
        return Arrays.copyOf(values, count);
    }

    /** A column that rises throughout is time, since no acceleration does. */
    private static boolean isTime(List<Row> rows, int column) {
        double[] values = rows.stream()
                .filter(row -> row.values().length > column)
                .mapToDouble(row -> row.values()[column])
                .toArray();
        return IntStream.range(1, values.length)
                        .filter(row -> values[row] > values[row - 1])
                        .count()
                > 0.9 * (rows.size() - 1);
    }

    private static double evenStep(Source source, List<Row> rows, int times) {
        for (Row row : rows) {
            if (row.values().length != 2) {
                throw new InputException(
                        source.name() + ", line " + row.line(),
                        "the row has " + row.values().length + (row.values().length == 1 ? " value" : " values"),
                        "Give a time and one acceleration on each row, and each component in a file of its own");
            }
        }
        double step = (rows.get(rows.size() - 1).values()[times] - rows.get(0).values()[times]) / (rows.size() - 1);
        for (int i = 1; i < rows.size(); i++) {
            if (Math.abs(rows.get(i).values()[times] - rows.get(i - 1).values()[times] - step) > 0.3 * Math.abs(step)) {
                throw new InputException(
                        source.name() + ", line " + rows.get(i).line(),
                        "the times are not evenly spaced",
                        "Resample the record at one step");
            }
        }
        return Field.option(source.name() + ", the step between times", Decimals.significant(step, 9))
                .number(SHORTEST_STEP_SECONDS, LONGEST_STEP_SECONDS, "s");
    }
}
