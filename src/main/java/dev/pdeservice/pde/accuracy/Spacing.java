package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.grid.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The width of cells along an axis, as a function that is linear between knots. Where it slopes, cells grow in a
 * geometric series. Grids with any number of cells that follow one spacing are images of even grids under one mapping,
 * so their errors can be extrapolated.
 */
public final class Spacing {
    private final double[] knots;
    private final double[] widths;

    /** The integral of 1/width up to each knot. */
    private final double[] counts;

    /** Asks that cells be no wider than this over a stretch, which may be a point. */
    public record Bound(double from, double to, double width) {
        public static Bound at(double position, double width) {
            return new Bound(position, position, width);
        }
    }

    private Spacing(double[] knots, double[] widths) {
        this.knots = knots;
        this.widths = widths;
        this.counts = new double[knots.length];
        for (int n = 1; n < knots.length; n++) {
            counts[n] = counts[n - 1] + cellsAfter(n - 1, knots[n] - knots[n - 1]);
        }
    }

    /** Constant between each two lines. */
    static Spacing stepped(double[] lines, IntToDoubleFunction width) {
        double[] knots = new double[2 * (lines.length - 1)];
        double[] widths = new double[knots.length];
        Arrays.setAll(knots, n -> lines[(n + 1) / 2]);
        Arrays.setAll(widths, n -> width.applyAsDouble(n / 2));
        return new Spacing(knots, widths);
    }

    /** That of an axis as it is, with each cell cut into parts. */
    public static Spacing of(Axis axis, double parts) {
        int pieces = axis instanceof Axis.Uniform ? 1 : axis.intervals();
        double[] lines = IntStream.rangeClosed(0, pieces)
                .mapToDouble(n -> axis.line(n == pieces ? axis.intervals() : n))
                .toArray();
        return stepped(lines, piece -> axis.width(piece) / parts);
    }

    /**
     * The widest spacing with knots at the bounds' ends that keeps to them all.
     *
     * @param slope the most by which the width may change over a unit of length; neighbours differ by e to this power
     */
    static Spacing within(double from, double to, List<Bound> bounds, double largest, double slope) {
        double[] knots = DoubleStream.concat(
                        DoubleStream.of(from, to),
                        bounds.stream().flatMapToDouble(bound -> DoubleStream.of(bound.from(), bound.to())))
                .map(x -> Math.max(from, Math.min(to, x)) + 0.0)
                .sorted()
                .toArray();
        double[] widths = new double[knots.length];
        Arrays.fill(widths, largest);
        for (Bound bound : bounds) {
            double low = Math.min(to, bound.from());
            for (int n = lastUpTo(knots, Math.max(from, bound.to())); n >= 0 && knots[n] >= low; n--) {
                widths[n] = Math.min(widths[n], bound.width());
            }
        }
        for (int n = 1; n < knots.length; n++) {
            widths[n] = Math.min(widths[n], widths[n - 1] + slope * (knots[n] - knots[n - 1]));
        }
        for (int n = knots.length - 2; n >= 0; n--) {
            widths[n] = Math.min(widths[n], widths[n + 1] + slope * (knots[n + 1] - knots[n]));
        }
        return new Spacing(knots, widths);
    }

    /** How many cells lie between two positions; not a whole number. */
    double cells(double from, double to) {
        return countAt(to) - countAt(from);
    }

    /** The least width strictly between two positions. */
    double least(double from, double to) {
        double least = Double.POSITIVE_INFINITY;
        for (int n = segment(knots, from); n + 1 < knots.length && knots[n] < to; n++) {
            double start = widths[n] + slope(n) * Math.max(0, from - knots[n]);
            double end = widths[n + 1] - slope(n) * Math.max(0, knots[n + 1] - to);
            least = Math.min(least, Math.min(start, end));
        }
        return least;
    }

    /** The lower ends of a number of cells between two positions. */
    DoubleStream lines(double from, double to, int cells) {
        double first = countAt(from);
        double each = (countAt(to) - first) / cells;
        return IntStream.range(0, cells).mapToDouble(n -> n == 0 ? from : positionAt(first + n * each));
    }

    private double countAt(double position) {
        int n = segment(knots, position);
        return counts[n] + cellsAfter(n, position - knots[n]);
    }

    private double positionAt(double count) {
        int n = segment(counts, count);
        double slope = slope(n);
        return knots[n]
                + widths[n] * (slope == 0 ? count - counts[n] : Math.expm1(slope * (count - counts[n])) / slope);
    }

    private double cellsAfter(int knot, double length) {
        double slope = slope(knot);
        return slope == 0 ? length / widths[knot] : Math.log1p(slope * length / widths[knot]) / slope;
    }

    private double slope(int knot) {
        double length = knots[knot + 1] - knots[knot];
        return length > 0 ? (widths[knot + 1] - widths[knot]) / length : 0;
    }

    private static int segment(double[] rising, double value) {
        return Math.max(0, Math.min(lastUpTo(rising, value), rising.length - 2));
    }

    /** The last index whose entry is not above a value. Entries may repeat. */
    private static int lastUpTo(double[] rising, double value) {
        int low = -1;
        int high = rising.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (rising[middle] <= value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
