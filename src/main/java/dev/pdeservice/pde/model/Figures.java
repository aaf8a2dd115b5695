package dev.pdeservice.pde.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.stream.Collectors;

/** Numbers for messages, the same in every locale. Not for other programs. */
public final class Figures {
    private Figures() {}

    /** Six significant digits, without trailing zeros. */
    public static String brief(double value) {
        return rounded(value, RoundingMode.HALF_EVEN);
    }

    /** As {@link #brief}, but never above the value by more than round-off, so that a limit can be copied as it is. */
    public static String atMost(double value) {
        return rounded(value * (1 + 1e-12), RoundingMode.DOWN);
    }

    /** Such as {@code k = 2, h = 15}. */
    public static String named(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(each -> each.getKey() + " = " + brief(each.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String rounded(double value, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal digits =
                BigDecimal.valueOf(value).round(new MathContext(6, mode)).stripTrailingZeros();
        return Math.abs(value) < 1e9 && Math.abs(value) >= 1e-6 ? digits.toPlainString() : digits.toString();
    }
}
