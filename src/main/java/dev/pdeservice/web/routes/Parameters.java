package dev.pdeservice.web.routes;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.web.errors.ApiException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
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

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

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
        return count(name, text, fallback, 1, most);
    }

    static int count(String name, @Nullable String text, int fallback, int least, int most) {
        if (text == null || text.isBlank()) {
            return fallback;
        }
        String digits = text.strip();
        long value = digits.matches("\\d{1,18}") ? Long.parseLong(digits) : -1;
        if (value < least || value > most) {
            throw ApiException.invalid(name, text, "a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** The id of the case that {@code case} names, or else the job's own. A job that is no sweep is its own case 0. */
    static String caseOf(JobService jobs, Client client, String id, @Nullable String text) {
        if (text == null || text.isBlank()) {
            return id;
        }
        Job job = jobs.job(client, id);
        Sweep sweep = job.sweep();
        if (sweep == null && !text.strip().equals("0")) {
            throw ApiException.invalid("case", text, "left out, because the job is not a sweep");
        }
        return sweep == null ? id : jobs.caseOf(job, count("case", text, 0, 0, sweep.count() - 1));
    }

    static @Nullable Double number(String name, @Nullable String text) {
        if (text == null || text.isBlank()) {
            return null;
        }
        double value = DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw ApiException.invalid(name, text, "a number with a decimal point, such as 0.5");
        }
        return value;
    }

    /** Null if the text is neither a yes nor a no. */
    static @Nullable Boolean flag(@Nullable String text) {
        return switch (text == null ? "" : text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> null;
        };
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
