package respan.formats.fragility;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import respan.engine.fragility.flow.Variable;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.model.Labelled;

/** Reads an uncertain quantity: a number, or a distribution such as {uniform: [1, 1.5]}. */
final class RandomVariableReader {
    private enum Distribution implements Labelled {
        UNIFORM("least, most"),
        TRIANGULAR("least, mode, most"),
        NORMAL("mean, sd"),
        LOGNORMAL("median, beta"),
        EITHER("one value, another"),
        BURR("k, alpha, scale"),
        EXTREME_VALUE("shape, scale, location");

        private final String parameters;

        Distribution(String parameters) {
            this.parameters = parameters;
        }
    }

    private RandomVariableReader() {}

    /** The median must lie in the range, and draws outside it are clamped to it. */
    static Variable read(Field field, double least, double most, String unit) {
        if (!field.isObject() && !field.isList()) {
            double value = field.number(least, most, unit);
            return share -> value;
        }
        List<Distribution> forms = field.isList()
                ? List.of()
                : Arrays.stream(Distribution.values())
                        .filter(form -> field.get(form.label()).isPresent())
                        .toList();
        if (forms.size() != 1) {
            throw field.error(
                    "this is not one distribution",
                    "Give a number, or one of " + Labelled.choices(Distribution.class) + ", as in {uniform: [1, 1.5]}");
        }
        Distribution form = forms.get(0);
        Field listed = field.get(form.label());
        List<Double> numbers = listed.items().stream().map(Field::number).toList();
        Variable variable = numbers.size() == form.parameters.split(",", -1).length ? of(form, numbers) : null;
        if (variable == null) {
            throw listed.error("these are not the parameters of a distribution", "Write [" + form.parameters + "]");
        }
        if (!(variable.quantile(0.5) >= least && variable.quantile(0.5) <= most)) {
            throw listed.error(
                    "its median is out of range",
                    "Give values from " + Decimals.plain(least) + " to " + Decimals.plain(most) + " (" + unit + ")");
        }
        return variable.within(least, most);
    }

    private static @Nullable Variable of(Distribution form, List<Double> numbers) {
        double first = numbers.get(0);
        double second = numbers.get(1);
        double last = numbers.get(numbers.size() - 1);
        return switch (form) {
            case UNIFORM -> first <= second ? Variable.uniform(first, second) : null;
            case TRIANGULAR -> first <= second && second <= last ? Variable.triangular(first, second, last) : null;
            case NORMAL -> second >= 0 ? Variable.normal(first, second) : null;
            case LOGNORMAL -> first > 0 && second >= 0 ? Variable.lognormal(first, second) : null;
            case EITHER -> Variable.oneOf(numbers);
            case BURR -> first > 0 && second > 0 && last > 0 ? Variable.burr(first, second, last) : null;
            case EXTREME_VALUE -> second > 0 ? Variable.extremeValue(first, second, last) : null;
        };
    }
}
