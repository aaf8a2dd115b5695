package dev.pdeservice.web.routes;

import dev.pdeservice.web.errors.ApiException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads query parameters and headers, so that a refusal can say what would be right. A blank value counts as none. */
final class Parameters {
    static final String PREFER = "Prefer";
    static final String PREFER_DESCRIPTION =
            "`wait=N` holds the answer until the job ends, for at most N seconds (up to 50).";

    /** Below the 60 s after which common gateways give up on a silent connection. */
    private static final double LONGEST_WAIT_SECONDS = 50;

    private static final Pattern WAIT = Pattern.compile(
            "(?:^|[,;])\\s*+wait\\s*+=\\s*+\"?(\\d++(?:\\.\\d++)?)\"?\\s*+(?:$|[,;])", Pattern.CASE_INSENSITIVE);

    private Parameters() {}

    /** The wait that a {@code Prefer} header asks for. RFC 7240 has a server ignore what it does not understand. */
    static Duration preferredWait(@Nullable String prefer) {
        Matcher wait = WAIT.matcher(prefer == null ? "" : prefer);
        if (!wait.find()) {
            return Duration.ZERO;
        }
        return Duration.ofMillis((long) (1000 * Math.min(LONGEST_WAIT_SECONDS, Double.parseDouble(wait.group(1)))));
    }

    static int count(String name, @Nullable String text, int fallback, int most) {
        if (text == null || text.isBlank()) {
            return fallback;
        }
        String digits = text.strip();
        long value = digits.matches("\\d{1,18}") ? Long.parseLong(digits) : 0;
        if (value < 1 || value > most) {
            throw ApiException.invalid(name, text, "a whole number from 1 to " + most);
        }
        return (int) value;
    }

    /** The choice with the given label. Letter case matters only if two labels differ in nothing else. */
    static <T> @Nullable T oneOf(String name, @Nullable String text, List<T> choices, Function<T, String> label) {
        if (text == null || text.isBlank()) {
            return null;
        }
        String wanted = text.strip();
        return choices.stream()
                .filter(choice -> label.apply(choice).equals(wanted))
                .findFirst()
                .or(() -> choices.stream()
                        .filter(choice -> label.apply(choice).equalsIgnoreCase(wanted))
                        .findFirst())
                .orElseThrow(() -> ApiException.invalid(
                        name, text, choices.stream().map(label).collect(Collectors.joining(", ", "one of ", ""))));
    }
}
