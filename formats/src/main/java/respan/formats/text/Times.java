package respan.formats.text;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import respan.model.InputException;
import respan.model.Notes;

/** Reads ISO 8601 times, and other spellings that have only one meaning. */
public final class Times {
    private static final String CLOCK =
            "(?:(?:T|,? +)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d{1,9})?))? ?(?<half>[AP]M)?)?"
                    + " ?(?<zone>[A-Z]{1,4}|[+-]\\d\\d(?::?\\d\\d)?)?";
    private static final String WEEKDAY = "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?";
    private static final Pattern EITHER_ORDER =
            Pattern.compile("(?<day>\\d\\d?)[-/](?<month>\\d\\d?)[-/](?<year>\\d{4})" + CLOCK);
    private static final List<Pattern> SPELLINGS = List.of(
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + CLOCK),
            Pattern.compile("(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})" + CLOCK),
            Pattern.compile(WEEKDAY + "(?<day>\\d\\d?)[- ](?<month>[A-Z]{3,9})\\.?[- ](?<year>\\d{4})" + CLOCK),
            Pattern.compile(WEEKDAY + "(?<month>[A-Z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})" + CLOCK),
            EITHER_ORDER);
    private static final Pattern COMPACT = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)");
    /** Only abbreviations with a single meaning among ShakeMap producers. */
    private static final Map<String, String> ZONES =
            Map.of("UTC", "Z", "GMT", "Z", "WIB", "+07", "WITA", "+08", "WIT", "+09", "PST", "-08", "PDT", "-07");

    private Times() {}

    /** A time with no zone is UTC, with a warning. */
    public static Instant read(Field field, Notes warnings) {
        Matcher parts = parts(field);
        if (parts.group("zone") == null) {
            warnings.add("A time has no zone and was read as UTC", field.place());
        }
        return instant(parts, ZoneOffset.UTC, field);
    }

    /** For a format that says which zone its times are in when they name none. */
    public static Instant read(Field field, ZoneOffset zone) {
        return instant(parts(field), zone, field);
    }

    private static Matcher parts(Field field) {
        String text = COMPACT.matcher(field.text().toUpperCase(Locale.ROOT)).replaceFirst("$1-$2-$3T$4:$5:$6");
        return SPELLINGS.stream()
                .map(spelling -> spelling.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .orElseThrow(() -> unreadable(field));
    }

    private static Instant instant(Matcher parts, ZoneOffset usual, Field field) {
        int day = Integer.parseInt(parts.group("day"));
        int month = month(parts.group("month"));
        boolean eitherOrder = parts.pattern().equals(EITHER_ORDER);
        if (eitherOrder && day != month && day <= 12 && month <= 12) {
            throw field.error(
                    field.quoted() + " may have the day or the month first", "Write it like 2026-03-01T04:10:00Z");
        }
        boolean monthFirst = eitherOrder && month > 12;
        String zone = parts.group("zone");
        try {
            return LocalDate.of(
                            Integer.parseInt(parts.group("year")), monthFirst ? day : month, monthFirst ? month : day)
                    .atTime(clock(parts))
                    .toInstant(zone == null ? usual : ZoneOffset.of(ZONES.getOrDefault(zone, zone)));
        } catch (DateTimeException e) {
            throw unreadable(field);
        }
    }

    private static LocalTime clock(Matcher parts) {
        if (parts.group("hour") == null) {
            return LocalTime.MIDNIGHT;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        if (parts.group("half") != null) {
            hour = hour % 12 + (parts.group("half").equals("PM") ? 12 : 0);
        }
        return LocalTime.parse("00:" + parts.group("minute") + ":"
                        + requireNonNullElse(parts.group("second"), "00").replace(',', '.'))
                .withHour(hour);
    }

    /** The month's number, from digits or an English name; 0 for any other word. */
    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : Arrays.stream(Month.values())
                        .filter(month -> month.name().startsWith(text))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }

    private static InputException unreadable(Field field) {
        return field.error(field.quoted() + " is not an ISO 8601 time", "Write it like 2026-03-01T04:10:00Z");
    }
}
