package dev.pdeservice.spec;

import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads one axis.
 *
 * @param mayBeOpen whether the service chooses the grid, so that the ends are enough
 */
record AxisReader(Scope scope, boolean mayBeOpen) {
    private static final int MOST_INTERVALS = 1_000_000_000;
    private static final int PLACEHOLDER_INTERVALS = 8;

    /** An interval narrower than this many units in the last place of its ends has lost most of its digits. */
    private static final int NARROWEST_IN_ULPS = 64;

    static boolean isOpen(Value axis) {
        return Stream.of("intervals", "spacing", "points")
                .noneMatch(key -> axis.get(key).isMeant());
    }

    Optional<Axis> read(Value axis) {
        if (!axis.isObjectOf(Keys.AXIS)) {
            return Optional.empty();
        }
        return axis.get("points").isMeant() ? graded(axis) : uniform(axis);
    }

    private Optional<Axis> uniform(Value axis) {
        double from = radius(axis, axis.get("from"), scope.numberOr(axis.get("from"), 0));
        double to = scope.number(axis.get("to"));
        // A node's position is found from the length times its index, which must not overflow.
        if (to <= from || Double.isInfinite((to - from) * MOST_INTERVALS)) {
            axis.get("to")
                    .invalid("The axis runs from " + Words.number(from) + " to " + Words.number(to)
                            + ". Give a 'to' above 'from', at a finite distance.");
            to = Double.NaN;
        }
        double intervals = intervals(axis, to - from);
        if (Double.isNaN(to - from)
                || Double.isNaN(intervals)
                || !isResolved(axis, from, to, (to - from) / intervals)) {
            return Optional.empty();
        }
        return Optional.of(new Axis.Uniform(axis.key(), from, to, (int) intervals));
    }

    private double intervals(Value axis, double length) {
        Value intervals = axis.get("intervals");
        Value spacing = axis.get("spacing");
        if (intervals.isPresent()) {
            spacing.cannotApply("'intervals' already sets it. Give one of the two.");
            if (intervals.node().isNumber()
                    && intervals.node().doubleValue() > 0
                    && intervals.node().doubleValue() < 1) {
                intervals.invalid("'intervals' is their number. For their width, give \"spacing\": "
                        + Words.number(intervals.node().doubleValue()) + ".");
                return Double.NaN;
            }
            return scope.whole(intervals, 1, MOST_INTERVALS);
        }
        if (spacing.isPresent()) {
            return GradingReader.isGraded(axis) ? PLACEHOLDER_INTERVALS : intervalsOfWidth(spacing, length);
        }
        if (isOpen(axis) && !mayBeOpen) {
            intervals.missing(
                    "Give 'intervals', 'spacing' or 'points', or let accuracy.tolerance or accuracy.targets choose the grid.");
        }
        return isOpen(axis) && mayBeOpen ? PLACEHOLDER_INTERVALS : Double.NaN;
    }

    private double intervalsOfWidth(Value spacing, double length) {
        double width = scope.positive(spacing);
        double count = length / width;
        if (count > MOST_INTERVALS) {
            spacing.fault(
                    TOO_LARGE,
                    "This makes " + Words.number(count) + " intervals, and the limit on intervals is " + MOST_INTERVALS
                            + ". Give a wider spacing.");
            return Double.NaN;
        }
        if (count < 0.5) {
            spacing.invalid(
                    "A spacing of " + Words.number(width) + " is more than the whole length, " + Words.number(length)
                            + ". Give both in the same unit; for a number of intervals, give 'intervals'.");
            return Double.NaN;
        }
        double nearest = Math.max(1, Math.rint(count));
        if (Math.abs(count - nearest) > Scope.ROUND_OFF * nearest) {
            spacing.invalid("A spacing of " + Words.number(width) + " does not divide the length "
                    + Words.number(length)
                    + ": it goes " + Words.number(count) + " times. Give \"intervals\": " + Words.number(nearest)
                    + ", for a spacing of " + Words.number(length / nearest) + ", or move the end.");
            return Double.NaN;
        }
        return nearest;
    }

    private Optional<Axis> graded(Value axis) {
        if (axis.get("points").node().isIntegralNumber()) {
            axis.get("points")
                    .invalid("'points' lists the grid lines. For that many evenly spaced ones, give \"intervals\": "
                            + (axis.get("points").node().longValue() - 1) + ".");
            return Optional.empty();
        }
        Stream.of("from", "to", "intervals", "spacing")
                .forEach(key -> axis.get(key)
                        .cannotApply("'points' gives every grid line, the ends too. Remove one of the two."));
        Value given = axis.get("points");
        if (!given.node().isArray() || given.node().size() < 2) {
            given.expected("a list of two or more rising positions");
            return Optional.empty();
        }
        List<Double> points = new ArrayList<>(List.of(radius(axis, given.get(0), scope.number(given.get(0)))));
        for (int i = 1; i < given.node().size(); i++) {
            double before = points.get(i - 1);
            double point = scope.number(given.get(i));
            if (point <= before || Double.isInfinite(point - points.get(0))) {
                given.get(i)
                        .invalid(Words.number(point) + " follows " + Words.number(before)
                                + ". Give the points in rising order, each once, over a finite length.");
                return Optional.empty();
            }
            if (!isResolved(given.get(i), before, point, point - before)) {
                return Optional.empty();
            }
            points.add(point);
        }
        return points.contains(Double.NaN) ? Optional.empty() : Optional.of(new Axis.Graded(axis.key(), points));
    }

    private static double radius(Value axis, Value place, double start) {
        if (axis.key().equals("r") && start < 0) {
            place.invalid("A radius cannot be negative. Start at 0 for a solid body, or at the inner radius.");
            return Double.NaN;
        }
        return start;
    }

    private static boolean isResolved(Value place, double from, double to, double width) {
        if (width < NARROWEST_IN_ULPS * Math.ulp(Math.max(Math.abs(from), Math.abs(to)))) {
            place.invalid("An interval of " + Words.number(width) + " is lost in round-off at " + Words.number(to)
                    + ". Widen it, or move the origin nearer.");
            return false;
        }
        return true;
    }
}
