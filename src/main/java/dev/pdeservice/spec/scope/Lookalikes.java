package dev.pdeservice.spec.scope;

import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Words;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text that reads as sound arithmetic, or nearly, and was meant as something else: 2024-01-01 is not 2022. */
final class Lookalikes {
    private static final int LONGEST = 40;
    private static final String DAY = "(?:0?[1-9]|[12]\\d|3[01])";
    private static final String YEAR = "(?:19|20)\\d\\d";
    private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[AaPp][Mm])?";

    /** A short year ends at 39, so that 1/24/60, a minute in days, stays a fraction. */
    private static final Pattern DATE = Pattern.compile("(?:" + YEAR + "([-/.])" + DAY + "\\1" + DAY + "|" + DAY
            + "([-/.])" + DAY + "\\2(?:" + YEAR + "|[0-3]\\d))(?:[T ]" + CLOCK + "(?:Z|[-+][\\d:]+)?)?");

    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);

    /** 1.2×10⁻⁵, after pasting has flattened the exponent; or 1.2*e-5. */
    private static final Pattern FLAT_EXPONENT =
            Pattern.compile("([-+]?\\d*\\.?\\d+) ?[*×·xX] ?(?:10|[eE])[-−–](\\d{1,3})");

    private static final Pattern X_FOR_TIMES =
            Pattern.compile("([-+]?\\d*\\.?\\d+) ?[xX] ?10\\^\\(?([-+]?\\d{1,3})\\)?");

    private Lookalikes() {}

    /** Why the text cannot be taken as it stands, with the cure. */
    static Optional<String> objection(String written, Use use) {
        String text = written.strip();
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        if (use == Use.CONSTANT && DATE.matcher(text).matches()) {
            return Optional.of(
                    Words.quoted(text) + " looks like a date. Give the time since the start as a number, such as"
                            + " 86400 for a day in seconds. If it is arithmetic, put it in brackets.");
        }
        if (use == Use.CONSTANT && TIME_OF_DAY.matcher(text).matches()) {
            return Optional.of(
                    Words.quoted(text) + " looks like a time of day. Give the time since the start as a number,"
                            + " such as 5400 for 1:30 h in seconds.");
        }
        Matcher flat = FLAT_EXPONENT.matcher(text);
        if (flat.matches()) {
            return Optional.of(
                    Words.quoted(text) + " looks like a power of ten that has lost its raised exponent. Write "
                            + flat.group(1) + "e-" + flat.group(2) + ". If it is arithmetic, put it in brackets.");
        }
        Matcher times = X_FOR_TIMES.matcher(text);
        return times.matches()
                ? Optional.of("The letter x does not multiply. Write " + times.group(1) + "e" + times.group(2) + ".")
                : Optional.empty();
    }
}
