package respan.formats.risk;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import respan.formats.text.Decimals;
import respan.model.risk.Estimate;

/** Rounds and formats the numbers of the risk reports, whose values span many orders of magnitude. */
public final class Tables {
    private static final MathContext DIGITS = new MathContext(6);

    private Tables() {}

    /** Six significant digits, and none below 1e-15, where no model here means anything. */
    static double rounded(double value) {
        return new BigDecimal(value)
                .round(DIGITS)
                .setScale(15, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    static String number(double value) {
        return Decimals.plain(rounded(value));
    }

    /** Three significant digits, for the terminal. */
    public static String brief(double value) {
        return value != 0 && Math.abs(value) < 1e-3
                ? String.format(Locale.ROOT, "%.2e", value)
                : new BigDecimal(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** A value ± its standard error, which gets two significant digits. */
    public static String brief(Estimate estimate) {
        return estimate.se() == 0
                ? brief(estimate.value())
                : brief(estimate.value()) + " ± "
                        + brief(new BigDecimal(estimate.se())
                                        .round(new MathContext(2))
                                        .doubleValue())
                                .replace("0e", "e");
    }

    public static String percent(@Nullable Estimate share) {
        return share == null
                ? ""
                : Decimals.fixed(100 * share.value(), 2) + " ± " + Decimals.fixed(100 * share.se(), 2) + " %";
    }
}
