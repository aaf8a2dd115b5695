package dev.pdeservice.pde.formula.tree;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values on a grid of one to three axes, multilinear between nodes and flat beyond; or a slope of such a function. */
public final class Samples implements Operation {
    /** Past this many nodes in a box, the range of all the values stands in for a scan. */
    private static final int LONGEST_SCAN = 4096;

    private final double[][] nodes;
    private final double[] values;
    private final Bounds range;
    private final int contentHash;
    /** A bit for each axis along which this is the derivative. */
    private final int slopes;

    /** Along the first axis, or zero. */
    private final double period;

    private Samples(double[][] nodes, double[] values, Bounds range, int contentHash, int slopes, double period) {
        this.nodes = nodes;
        this.values = values;
        this.range = range;
        this.contentHash = contentHash;
        this.slopes = slopes;
        this.period = period;
    }

    public static Samples of(List<double[]> axes, double[] values) {
        double[][] nodes = axes.stream().map(double[]::clone).toArray(double[][]::new);
        long count = 1;
        for (double[] axis : nodes) {
            count *= axis.length;
            for (int i = 1; i < axis.length; i++) {
                if (!(axis[i - 1] < axis[i])) {
                    throw new IllegalArgumentException("The nodes must rise");
                }
            }
        }
        if (nodes.length < 1 || nodes.length > 3 || count == 0 || count != values.length) {
            throw new IllegalArgumentException("Samples need one to three axes, and a value for each node");
        }
        DoubleSummaryStatistics extremes = Arrays.stream(values).summaryStatistics();
        Bounds range = Bounds.between(extremes.getMin(), extremes.getMax());
        return new Samples(
                nodes, values.clone(), range, 31 * Arrays.deepHashCode(nodes) + Arrays.hashCode(values), 0, 0);
    }

    /** Repeats along the first axis, which must span one period and have the same value at both ends. */
    public Samples repeating(double every) {
        return new Samples(nodes, values, range, contentHash, slopes, every);
    }

    /** Bounds on all its values. */
    public Bounds range() {
        return range;
    }

    public Knots knots(int axis) {
        return new Knots(nodes[axis], axis == 0 ? period : 0);
    }

    /** The numbers that it holds. */
    public long size() {
        return values.length
                + Arrays.stream(nodes).mapToLong(axis -> axis.length).sum();
    }

    boolean isSlopeAlong(int axis) {
        return (slopes >> axis & 1) == 1;
    }

    /** At a node it is the slope of the interval that follows; at the last node, of the one before. */
    Samples slopeAlong(int axis) {
        return new Samples(nodes, values, Bounds.UNKNOWN, contentHash, slopes | 1 << axis, period);
    }

    @Override
    public double apply(double a, double b, double c) {
        return interpolate(nodes.length - 1, 0, period == 0 ? a : inFirstPeriod(a), b, c);
    }

    private double inFirstPeriod(double at) {
        return at - period * Math.floor((at - nodes[0][0]) / period);
    }

    /** Interpolates along this axis and those before it, within one slice of the later axes. */
    private double interpolate(int axis, int slice, double a, double b, double c) {
        if (axis < 0) {
            return values[slice];
        }
        double at = axis == 0 ? a : (axis == 1 ? b : c);
        if (Double.isNaN(at)) {
            return Double.NaN;
        }
        double[] line = nodes[axis];
        int last = line.length - 1;
        int first = slice * line.length;
        int below = Math.max(0, atOrBelow(line, at));
        if (isSlopeAlong(axis)) {
            if (last == 0 || at < line[0] || at > line[last]) {
                return 0;
            }
            int i = Math.min(below, last - 1);
            return (interpolate(axis - 1, first + i + 1, a, b, c) - interpolate(axis - 1, first + i, a, b, c))
                    / (line[i + 1] - line[i]);
        }
        double left = interpolate(axis - 1, first + below, a, b, c);
        if (below == last || at <= line[below]) {
            return left;
        }
        double right = interpolate(axis - 1, first + below + 1, a, b, c);
        return left + (at - line[below]) / (line[below + 1] - line[below]) * (right - left);
    }

    private static int atOrBelow(double[] line, double at) {
        int low = -1;
        int high = line.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (line[middle] <= at) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public Bounds bound(Bounds a, Bounds b, Bounds c) {
        if (period == 0) {
            return scan(a, b, c);
        }
        if (!(a.high() - a.low() < period)) {
            return range.doubtfulIf(a.doubtful() || !a.isFinite());
        }
        double from = inFirstPeriod(a.low());
        double to = inFirstPeriod(a.high());
        double start = nodes[0][0];
        // Judged by the turns taken, since rounding can put the ends of nearly a whole period in either order.
        boolean crossesSeam = (a.high() - to) - (a.low() - from) > period / 2;
        Bounds found = crossesSeam
                ? scan(Bounds.between(from, start + period), b, c).join(scan(Bounds.between(start, to), b, c))
                : scan(Bounds.between(from, to), b, c);
        return found.doubtfulIf(a.doubtful());
    }

    /** A multilinear function has its extremes at the corners of the pieces into which the grid cuts the box. */
    private Bounds scan(Bounds a, Bounds b, Bounds c) {
        boolean doubt = a.doubtful() || b.doubtful() || c.doubtful();
        if ((double) cutCount(0, a) * cutCount(1, b) * cutCount(2, c) > LONGEST_SCAN) {
            return range.doubtfulIf(doubt);
        }
        double[] xs = cuts(0, a);
        double[] ys = cuts(1, b);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double z : cuts(2, c)) {
            for (double y : ys) {
                for (double x : xs) {
                    double value = interpolate(nodes.length - 1, 0, x, y, z);
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        return Bounds.between(low, high).doubtfulIf(doubt);
    }

    private int cutCount(int axis, Bounds span) {
        if (axis >= nodes.length || span.low() == span.high()) {
            return 1;
        }
        return 2 + atOrBelow(nodes[axis], span.high()) - atOrBelow(nodes[axis], span.low());
    }

    /** The ends of a span and the nodes between them. */
    private double[] cuts(int axis, Bounds span) {
        double[] cuts = new double[cutCount(axis, span)];
        cuts[0] = span.low();
        cuts[cuts.length - 1] = span.high();
        if (cuts.length > 2) {
            System.arraycopy(nodes[axis], atOrBelow(nodes[axis], span.low()) + 1, cuts, 1, cuts.length - 2);
        }
        return cuts;
    }

    @Override
    public String symbol() {
        return "table" + "'".repeat(Integer.bitCount(slopes));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Samples samples
                && slopes == samples.slopes
                && period == samples.period
                && contentHash == samples.contentHash
                && Arrays.deepEquals(nodes, samples.nodes)
                && Arrays.equals(values, samples.values);
    }

    @Override
    public int hashCode() {
        return 31 * contentHash + slopes;
    }
}
