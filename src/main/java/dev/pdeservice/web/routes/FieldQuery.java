package dev.pdeservice.web.routes;

import dev.pdeservice.export.Selection;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.web.errors.ApiException;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which part of a solution a download or a plot is to hold. */
record FieldQuery(
        @Parameter(
                description =
                        "The time of one saved frame, `last` or `all`. Without it every frame comes, or a few in a plot.")
        @Nullable
        String time,

        @Parameter(
                description = "Keeps each such node along every axis, and the last.",
                schema = @Schema(type = "integer", minimum = "1"))
        @Nullable
        String stride,

        @Parameter(description = "One of a coupled system's fields. The default is the first.") @Nullable
        String field,

        @Parameter(
                description = "Keeps one node along an axis, by its index from 0 or `last`: `z:12`, or `y:0,z:last`.")
        @Nullable
        String slice) {

    private static final Pattern SLICE = Pattern.compile("\\s*(\\w+)\\s*:\\s*(\\d{1,18}|last)\\s*");

    /** Frame times are sums of steps, so 0.3 must find 0.30000000000000004. */
    private static final double TIME_TOLERANCE = 1e-9;

    Selection select(Solution solution, Selection.Kind kind) {
        List<Unknown> unknowns = solution.problem().unknowns();
        List<Integer> all = indices(unknowns.size());
        Integer named = Parameters.oneOf(
                "field", field, all, index -> unknowns.get(index).name());
        int every = Parameters.count("stride", stride, 1, Integer.MAX_VALUE);
        return new Selection(
                solution,
                kind,
                named == null ? all : List.of(named),
                frames(solution),
                every,
                slices(solution.problem().grid()));
    }

    boolean namesAllTimes() {
        return time != null && time.strip().equalsIgnoreCase("all");
    }

    private Map<Integer, Integer> slices(Grid grid) {
        Map<Integer, Integer> slices = new HashMap<>();
        if (slice == null || slice.isBlank()) {
            return slices;
        }
        List<String> axes = grid.axisNames();
        for (String part : slice.split(",", -1)) {
            Matcher cut = SLICE.matcher(part.toLowerCase(Locale.ROOT));
            int axis = cut.matches() ? axes.indexOf(cut.group(1)) : -1;
            if (axis < 0 || slices.containsKey(axis)) {
                throw ApiException.invalid(
                        "slice",
                        slice,
                        "an axis and a node's index, such as " + axes.get(axes.size() - 1)
                                + ":0, with commas between several. Each of " + String.join(", ", axes)
                                + " may stand once");
            }
            int last = grid.size(axis) - 1;
            long node = cut.group(2).equals("last") ? last : Long.parseLong(cut.group(2));
            if (node > last) {
                throw ApiException.invalid("slice", slice, "an index from 0 to " + last + " along " + axes.get(axis));
            }
            slices.put(axis, (int) node);
        }
        return slices;
    }

    private List<Integer> frames(Solution solution) {
        if (time == null || time.isBlank() || namesAllTimes()) {
            return indices(solution.frameCount());
        }
        if (time.strip().equalsIgnoreCase("last")) {
            return List.of(solution.frameCount() - 1);
        }
        if (solution.times().isEmpty()) {
            throw ApiException.invalid("time", time, "left out, because the problem is steady");
        }
        return List.of(frameAt(time, solution.times()));
    }

    private static int frameAt(String text, List<Double> times) {
        double wanted;
        try {
            wanted = new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw ApiException.invalid("time", text, "a number with a decimal point, such as 0.5, or 'last'");
        }
        int nearest = 0;
        for (int frame = 1; frame < times.size(); frame++) {
            if (wanted > (times.get(frame - 1) + times.get(frame)) / 2) {
                nearest = frame;
            }
        }
        double found = times.get(nearest);
        double span = times.get(times.size() - 1) - times.get(0);
        if (Math.abs(wanted - found) > TIME_TOLERANCE * span + 4 * Math.ulp(found)) {
            throw ApiException.invalid(
                    "time",
                    text,
                    "'last' or the time of a saved frame. The nearest is " + found
                            + "; the spec's output.times and output.every save more");
        }
        return nearest;
    }

    private static List<Integer> indices(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
