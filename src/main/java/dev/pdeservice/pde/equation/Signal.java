package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.TimeSpan;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula as it changes in time. If it also varies in space, what is followed is its envelope: its bounds over the
 * whole box. A side of the envelope is +1 for the upper bound and −1 for the lower, which is negated.
 */
final class Signal {
    private static final int PIECES = 8;

    /** A pulse smaller than this share of its formula's whole swing is left to the error estimate. */
    private static final double FAINT = 0.02;

    /** A peak is narrow if the formula loses this share of its swing on both sides of it. */
    private static final double STEEP = 0.75;

    /** Less than a whole step or cell, so that a table with a point for each is not too fine. */
    private static final double NEAR = 0.75;

    private static final double MOST_OF = 0.8;
    private static final int SAMPLES = 32;
    private static final int HALVINGS = 24;

    private final PointFormula formula;
    private final @Nullable Axis[] axes;
    private final TimeSpan span;
    private final double[] low;
    private final double[] high;
    private final double swing;

    Signal(Formula of, Grid grid, TimeSpan span) {
        List<String> names = Stream.concat(Stream.of(Variables.TIME), of.variables().stream())
                .distinct()
                .toList();
        this.formula = of.atPoints(names);
        this.span = span;
        this.low = new double[names.size()];
        this.high = new double[names.size()];
        this.axes = new Axis[names.size()];
        for (int slot = 1; slot < names.size(); slot++) {
            int index = grid.axisNames().indexOf(names.get(slot).replace("#", ""));
            Axis axis = index < 0 ? null : grid.axes().get(index);
            axes[slot] = axis;
            // Any ordinary value of an unknown shows when a pulse comes.
            low[slot] = axis == null ? Math.E : axis.from();
            high[slot] = axis == null ? Math.E : axis.to();
        }
        Interval bounds = bounds(span.start(), span.end(), PIECES * PIECES);
        this.swing = bounds.high() - bounds.low();
    }

    private Signal(Signal whole) {
        this.formula = whole.formula;
        this.axes = whole.axes;
        this.span = whole.span;
        this.low = whole.low.clone();
        this.high = whole.high.clone();
        this.swing = whole.swing;
    }

    /** The time at which one side of the envelope reaches furthest. */
    double peak(int side) {
        return peak(side, span.start(), span.end());
    }

    /** The same within an interval. */
    double peak(int side, double first, double last) {
        double from = first;
        double to = last;
        for (int halving = 0; halving < 30; halving++) {
            double middle = from + (to - from) / 2;
            if (reach(side, bounds(from, middle)) >= reach(side, bounds(middle, to))) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return to;
    }

    /** Whether a peak within the run rises and falls again in less than a width. */
    boolean isNarrow(int side, double peak, double width) {
        double before = peak - width / 2;
        double after = peak + width / 2;
        double foot = Math.max(reach(side, bounds(before, before)), reach(side, bounds(after, after)));
        return before >= span.start() && after <= span.end() && reach(side, bounds(peak, peak)) - foot > STEEP * swing;
    }

    /**
     * Whether it falls from a peak, on both sides and within less than a step, by most of what it covers in two steps. A
     * wave does if it has about two steps to its period, or fewer, whatever slower changes it rides on.
     */
    boolean swingsWithin(int side, double peak, double step) {
        double top = reach(side, bounds(peak, peak));
        double fall = top - lowest(side, peak, -NEAR * step);
        if (fall > 2 * FAINT * swing) {
            fall = Math.min(fall, top - lowest(side, peak, NEAR * step));
        }
        return fall > 2 * FAINT * swing
                && fall > MOST_OF * (top - Math.min(lowest(side, peak, -2 * step), lowest(side, peak, 2 * step)));
    }

    /** Of samples that keep no rhythm, as far from a time as a signed width and within the run. */
    private double lowest(int side, double from, double width) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int n = 0; n < SAMPLES; n++) {
            double time = Math.min(Math.max(from + width * (1 - n * n * Math.sqrt(2) % 1), span.start()), span.end());
            lowest = Math.min(lowest, reach(side, bounds(time, time)));
        }
        return lowest;
    }

    /**
     * The same formula as it is felt around the place where one side of it reaches furthest at a time. A spot that moves
     * has a flat envelope, but it is a pulse at each place that it passes.
     */
    Signal whereGreatest(int side, double time) {
        Signal local = new Signal(this);
        for (int halving = 0; halving < HALVINGS * low.length; halving++) {
            int slot = halving % low.length;
            double from = local.low[slot];
            double to = local.high[slot];
            if (axes[slot] != null) {
                local.high[slot] = from + (to - from) / 2;
                double lower = reach(side, local.bounds(time, time));
                local.low[slot] = local.high[slot];
                local.high[slot] = to;
                if (lower >= reach(side, local.bounds(time, time))) {
                    local.high[slot] = local.low[slot];
                    local.low[slot] = from;
                }
            }
        }
        // What stays within a cell is felt by the same nodes.
        for (int slot = 1; slot < low.length; slot++) {
            Axis axis = axes[slot];
            if (axis != null) {
                double cell = NEAR * widthAt(axis, local.low[slot]);
                local.low[slot] = Math.max(axis.from(), local.low[slot] - cell);
                local.high[slot] = Math.min(axis.to(), local.high[slot] + cell);
            }
        }
        return local;
    }

    private static double widthAt(Axis axis, double position) {
        int found = axis instanceof Axis.Graded graded ? Collections.binarySearch(graded.points(), position) : 0;
        return axis.width(Math.max(0, Math.min(found < 0 ? -found - 2 : found, axis.intervals() - 1)));
    }

    boolean variesInSpace() {
        return Arrays.stream(axes).anyMatch(Objects::nonNull);
    }

    /** Whether the ends and the middle of an interval show all that happens in it. */
    boolean isResolved(double from, double to) {
        double middle = from + (to - from) / 2;
        List<Interval> samples = List.of(bounds(from, from), bounds(middle, middle), bounds(to, to));
        return isShownBy(samples, bounds(from, to)) || isShownBy(samples, bounds(from, to, PIECES));
    }

    /** How far either side of the envelope moves within an interval, beyond round-off, for each unit of time. */
    double pace(double from, double to) {
        Interval over = bounds(from, to, PIECES);
        double moved = 0;
        for (int side = -1; side <= 1; side += 2) {
            double ends = Math.min(reach(side, bounds(from, from)), reach(side, bounds(to, to)));
            moved = Math.max(moved, reach(side, over) - ends - 64 * Math.ulp(ends));
        }
        return moved / (to - from);
    }

    private boolean isShownBy(List<Interval> samples, Interval bounds) {
        for (int side = -1; side <= 1; side += 2) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (Interval sample : samples) {
                least = Math.min(least, reach(side, sample));
                most = Math.max(most, reach(side, sample));
            }
            if (reach(side, bounds) - most > (most - least) / 2 + FAINT * swing) {
                return false;
            }
        }
        return true;
    }

    private static double reach(int side, Interval bounds) {
        return side > 0 ? bounds.high() : -bounds.low();
    }

    private Interval bounds(double from, double to, int pieces) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double width = Math.max(0, to - from) / pieces;
        for (int n = 0; n < pieces; n++) {
            Interval piece = bounds(from + n * width, from + (n + 1) * width);
            least = Math.min(least, piece.low());
            most = Math.max(most, piece.high());
        }
        return new Interval(least, most);
    }

    private Interval bounds(double from, double to) {
        low[0] = from;
        high[0] = Math.max(from, to);
        return formula.over(low, high);
    }
}
