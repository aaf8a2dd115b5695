package dev.pdeservice.spec.csv;

import dev.pdeservice.spec.csv.CsvOptions.DateOrder;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, with the date's three numbers as they are written.
 *
 * @param seconds from the date's midnight, less any offset from UTC; NaN if no clock shows that time
 */
record Timestamp(Form form, int first, int second, int third, double seconds, boolean hasOffset) {
    private static final int LONGEST = 64;
    private static final Pattern NUMERIC =
            Pattern.compile("(\\d{4}|\\d\\d?)([./-])(\\d\\d?)\\2(\\d{4}|\\d\\d?)(?!\\d)");
    private static final Pattern DAY_FIRST =
            Pattern.compile("(\\d\\d?)[ .-]{1,2}([A-Za-z]{3,9})[ .,-]{1,2}(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern MONTH_FIRST = Pattern.compile("([A-Za-z]{3,9})\\.? (\\d\\d?),? (\\d{4})");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|,? +|^)(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?)?(?: ?(?<half>[ap])\\.?m\\.?)?"
                    + " ?(?<utc>Z|UTC|GMT)?(?:(?<sign>[+-])(?<hours>\\d\\d?):?(?<minutes>\\d\\d)?)?");

    /** How a date is written, and so which orders it may be in. */
    enum Form {
        /** As in 2024-01-13, or with the month's name. */
        CERTAIN(DateOrder.YMD),
        DOTTED(DateOrder.DMY),
        YEAR_LAST(DateOrder.DMY, DateOrder.MDY),
        SHORT_YEAR(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD),
        CLOCK_ONLY(DateOrder.YMD);

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<DateOrder> usual;

        Form(DateOrder... usual) {
            this.usual = List.of(usual);
        }

        List<DateOrder> orders(@Nullable DateOrder given) {
            return given == null || this == CERTAIN || this == CLOCK_ONLY ? usual : List.of(given);
        }
    }

    /** Null if the text does not look like one. */
    static @Nullable Timestamp parse(String text) {
        if (text.length() > LONGEST) {
            return null;
        }
        Matcher date = NUMERIC.matcher(text);
        if (date.lookingAt()) {
            return timed(formOf(date), number(date, 1), number(date, 3), number(date, 4), text.substring(date.end()));
        }
        if (date.usePattern(DAY_FIRST).lookingAt()) {
            return named(number(date, 3), date.group(2), number(date, 1), text.substring(date.end()));
        }
        if (date.usePattern(MONTH_FIRST).lookingAt()) {
            return named(number(date, 3), date.group(1), number(date, 2), text.substring(date.end()));
        }
        return text.contains(":") || text.endsWith("M") || text.endsWith("m")
                ? timed(Form.CLOCK_ONLY, 1970, 1, 1, text)
                : null;
    }

    static boolean isClock(String text) {
        Timestamp read = parse(text);
        return read != null && read.form == Form.CLOCK_ONLY;
    }

    private static Form formOf(Matcher date) {
        if (date.group(1).length() == 4) {
            return Form.CERTAIN;
        }
        if (date.group(2).equals(".")) {
            return Form.DOTTED;
        }
        return date.group(4).length() == 4 ? Form.YEAR_LAST : Form.SHORT_YEAR;
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }

    private static @Nullable Timestamp named(int year, String name, int day, String clock) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                return timed(Form.CERTAIN, year, month.getValue(), day, clock);
            }
        }
        return null;
    }

    private static @Nullable Timestamp timed(Form form, int first, int second, int third, String text) {
        if (text.isEmpty()) {
            return new Timestamp(form, first, second, third, 0, false);
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return null;
        }
        boolean hasOffset = clock.group("utc") != null || clock.group("sign") != null;
        double offset = (3600 * part(clock, "hours") + 60 * part(clock, "minutes"))
                * ("-".equals(clock.group("sign")) ? -1 : 1);
        return new Timestamp(form, first, second, third, sinceMidnight(clock) - offset, hasOffset);
    }

    /** 24:00 is the end of the day, as weather files write it, and 12 AM its start. */
    private static double sinceMidnight(Matcher clock) {
        double hour = part(clock, "hour");
        double minute = part(clock, "minute");
        double second = part(clock, "second");
        String half = clock.group("half");
        double seconds =
                3600 * (half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0)) + 60 * minute + second;
        return minute < 60 && second < 60 && seconds <= 86_400 && (half == null || hour <= 12) ? seconds : Double.NaN;
    }

    private static double part(Matcher clock, String name) {
        String digits = clock.group(name);
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }

    /** The days from 1970 to the date read in an order, or NaN if there is no such date. */
    double day(DateOrder order) {
        return switch (order) {
            case DMY -> day(third, second, first);
            case MDY -> day(third, first, second);
            case YMD -> day(first, second, third);
        };
    }

    /** Years of two digits run from 1969 to 2068, as in POSIX. */
    private static double day(int written, int month, int day) {
        int year = written >= 100 ? written : written + (written < 69 ? 2000 : 1900);
        return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
                ? (double) LocalDate.of(year, month, day).toEpochDay()
                : Double.NaN;
    }
}
