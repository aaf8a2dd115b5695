package dev.pdeservice.pde.mesh;

import java.util.List;

/** Finds the changes of one switch along one line. */
final class LineSearch {
    /** Halvings spent on a piece whose ends agree, in search of a layer between them. */
    private static final int DEEPEST = 20;

    /** Bounds the work on one line, for switches that intervals cannot decide. */
    private static final int BUDGET = 120;

    /** A crossing is placed to this share of the piece searched. */
    private static final double PRECISION = 0x1p-48;

    private static final int MOST_SECANTS = 8;

    private final Switch target;
    private final double[] point;
    private final int axis;
    private final List<Crossing> found;
    private int budget = BUDGET;

    private LineSearch(Switch target, double[] through, int axis, List<Crossing> found) {
        this.target = target;
        this.point = through.clone();
        this.axis = axis;
        this.found = found;
    }

    /** Adds the crossings, in no order. */
    static void run(Switch target, double[] through, int axis, double from, double to, List<Crossing> found) {
        LineSearch search = new LineSearch(target, through, axis, found);
        if (target.isMonotoneAlong(axis)) {
            search.inOrder(from, to);
        } else {
            search.inPieces(from, to);
        }
    }

    /** Where the level itself jumps, as mod makes it, layers recur. Each stretch between such places gets its own search. */
    private void inPieces(double from, double to) {
        double start = from;
        for (int piece = 0; piece < BUDGET; piece++) {
            double high = firstBreak(start, to);
            if (Double.isNaN(high)) {
                break;
            }
            double low = Math.max(start, high - PRECISION * (to - start) * 2 - 4 * Math.ulp(high));
            between(start, low, 0);
            if (!has(valueAt(low), high)) {
                found.add(new Crossing(high, target));
            }
            start = high;
            budget = BUDGET;
        }
        between(start, to, 0);
    }

    /** The first point past a jump of the level, or NaN if there is none. */
    private double firstBreak(double from, double to) {
        double first = Double.NaN;
        for (Switch jump : target.breaks()) {
            LineSearch search = new LineSearch(jump, point, axis, found);
            double before = search.valueAt(from);
            double end = Double.isNaN(first) ? to : first;
            if (Math.abs(search.valueAt(end) - before) > 0) {
                first = search.change(before, from, end);
            }
        }
        return first;
    }

    /** A monotone switch never returns to a value, so nothing hides between two points that agree. */
    private void inOrder(double from, double to) {
        double last = valueAt(to);
        double at = from;
        while (at < to && budget-- > 0) {
            double here = valueAt(at);
            if (Double.compare(here, last) == 0) {
                return;
            }
            at = change(here, at, to);
            found.add(new Crossing(at, target));
        }
    }

    private void between(double from, double to, int depth) {
        if (from >= to || budget-- <= 0) {
            return;
        }
        double first = valueAt(from);
        if (!has(first, to)) {
            double at = change(first, from, to);
            found.add(new Crossing(at, target));
            // A switch with several values, or a thin layer, changes again.
            double margin = 1e-3 * (to - from);
            between(at + margin, to, DEEPEST - 1);
            between(from, at - margin, DEEPEST - 1);
            if (!has(valueAt(at), Math.min(at + margin, to))) {
                between(at, Math.min(at + margin, to), depth + 1);
            }
        } else if (depth < DEEPEST && mayChange(from, to)) {
            double middle = from + (to - from) / 2;
            between(from, middle, depth + 1);
            between(middle, to, depth + 1);
        }
    }

    /** Bisects for where the switch leaves its first value. A root of the level, if that is the place, spares most. */
    private double change(double first, double from, double to) {
        double precision = PRECISION * (to - from);
        double root = rootOfLevel(from, to, precision);
        double doubt = precision + 2 * Math.ulp(root);
        double low = root - doubt > from && has(first, root - doubt) ? root - doubt : from;
        double high = root + doubt < to && !has(first, root + doubt) ? root + doubt : to;
        while (high - low > precision && Math.nextUp(low) < high) {
            double middle = low + (high - low) / 2;
            if (has(first, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** By the secant method; NaN if that leaves the piece. A staircase steps where its level is a whole number. */
    private double rootOfLevel(double from, double to, double precision) {
        double older = from;
        double start = levelAt(from);
        double goal = target.isTwoValued() ? 0 : levelAt(to) > start ? Math.floor(start) + 1 : Math.ceil(start) - 1;
        double olderLevel = start - goal;
        double newer = to;
        for (int n = 0; n < MOST_SECANTS && Math.abs(newer - older) > precision; n++) {
            double level = levelAt(newer) - goal;
            double next = level == olderLevel ? newer : newer - level * (newer - older) / (level - olderLevel);
            if (!(next >= from && next <= to)) {
                return Double.NaN;
            }
            older = newer;
            olderLevel = level;
            newer = next;
        }
        return newer;
    }

    private boolean has(double value, double position) {
        return Double.compare(value, valueAt(position)) == 0;
    }

    private double valueAt(double position) {
        point[axis] = position;
        return target.value().at(point) + 0.0;
    }

    private double levelAt(double position) {
        point[axis] = position;
        return target.level().at(point);
    }

    private boolean mayChange(double from, double to) {
        return target.mayChangeIn(new Box(point, point).with(axis, from, to));
    }
}
