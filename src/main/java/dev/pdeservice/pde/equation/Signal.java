package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.TimeSpan;
import java.util.List;
import java.util.stream.Stream;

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

    private final PointFormula formula;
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
        for (int slot = 1; slot < names.size(); slot++) {
            int index = grid.axisNames().indexOf(names.get(slot).replace("#", ""));
            Axis axis = index < 0 ? null : grid.axes().get(index);
            // Any ordinary value of an unknown shows when a pulse comes.
            low[slot] = axis == null ? Math.E : axis.from();
            high[slot] = axis == null ? Math.E : axis.to();
        }
        Interval bounds = bounds(span.start(), span.end(), PIECES * PIECES);
        this.swing = bounds.high() - bounds.low();
    }

    /** The time at which one side of the envelope reaches furthest. */
    double peak(int side) {
        double from = span.start();
        double to = span.end();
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
