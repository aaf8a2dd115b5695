package dev.pdeservice.web;

import dev.pdeservice.export.Window;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.web.errors.ApiException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the query parameter {@code window}. What reaches past the domain is cut off. */
public final class WindowParameter {
    public static final String DESCRIPTION = "A part of the domain, as an axis and two positions: `x:0:0.1,y:0:0.05`.";

    private static final String NUMBER = "\\s*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?)\\s*+";
    private static final Pattern RANGE = Pattern.compile("\\s*+(\\w++)\\s*+:" + NUMBER + ":" + NUMBER);

    private WindowParameter() {}

    public static Window read(@Nullable String text, Grid grid) {
        if (text == null || text.isBlank()) {
            return Window.WHOLE;
        }
        Map<Integer, Interval> ranges = new HashMap<>();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part.toLowerCase(Locale.ROOT));
            int index = range.matches() ? grid.axisNames().indexOf(range.group(1)) : -1;
            if (index < 0 || ranges.containsKey(index)) {
                throw ApiException.invalid(
                        "window",
                        text,
                        "an axis and two positions, such as " + grid.axisNames().get(0)
                                + ":0:0.1, with commas between several. Each of " + String.join(", ", grid.axisNames())
                                + " may stand once");
            }
            Axis axis = grid.axes().get(index);
            double low = Math.max(axis.from(), Double.parseDouble(range.group(2)));
            double high = Math.min(axis.to(), Double.parseDouble(range.group(3)));
            if (low > high) {
                throw ApiException.invalid(
                        "window",
                        text,
                        "rising positions between " + axis.from() + " and " + axis.to() + " along " + axis.name());
            }
            ranges.put(index, new Interval(low, high));
        }
        if (ranges.values().stream().filter(Interval::isPoint).count() > (grid.dimensions() == 3 ? 1 : 0)) {
            throw ApiException.invalid("window", text, "of some width along every axis, or along two of three");
        }
        return new Window(ranges);
    }
}
