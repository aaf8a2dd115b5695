package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far a field may be, between the nodes of one grid, from what interpolation gives. Comparing grids cannot tell,
 * since all may be exact at their nodes.
 *
 * <p>With δ the second difference, a smooth field is δ/8 from its chord. A kink or a singular end is further, and shows as
 * a δ that stands out from its neighbours. Differences never reach across a straight interface or out of the body.
 */
public final class InterpolationError {
    /** A field that ends like x to a power below this counts as singular there. */
    private static final double SINGULAR = 1.5;

    /** A layer thinner than a cell looks like a power near 0, which would ask for cells of no width. */
    private static final double LEAST_POWER = 0.5;

    private final Grid grid;
    private final boolean cubic;
    private final BitSet astride;
    private final List<Row> rows = new ArrayList<>();

    /**
     * @param interfaces for each axis, where the field may have a kink
     * @param parted whether it may jump there too, so that a node on one belongs to neither side
     * @param astride the nodes beside any other jump, which no difference may reach across
     * @param cubic whether values are interpolated by cubics, on an even grid
     */
    public InterpolationError(Grid grid, List<double[]> interfaces, boolean parted, BitSet astride, boolean cubic) {
        this.grid = grid;
        this.astride = astride;
        this.cubic = cubic;
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            rows.add(new Row(grid.nodes(axis), interfaces.get(axis), parted));
        }
    }

    /**
     * Returns the error in the cells around each node, summed over the axes.
     *
     * @param values first axis fastest, NaN outside the body
     * @param excluded a link between two of these nodes is passed over
     * @param links takes in each axis's share
     */
    public double[] measure(double[] values, BitSet excluded, List<LinkErrors> links, Team team) {
        double[] total = new double[values.length];
        for (int axis = 0, stride = 1; axis < rows.size(); stride *= grid.size(axis++)) {
            Row row = rows.get(axis);
            int size = grid.size(axis);
            for (int index = 0; index < values.length / size; index++) {
                team.checkpoint();
                int first = index / stride * stride * size + index % stride;
                row.measure(values, first, stride, runsAlongSide(first, axis));
                double before = 0;
                for (int n = 0, node = first; n < size; n++, node += stride) {
                    boolean counts = n + 1 < size && !(excluded.get(node) && excluded.get(node + stride));
                    double after = counts ? row.errors[n] : 0;
                    if (after > 0) {
                        links.get(axis).note(n, after, row.orders[n], row.singularEnds[n]);
                    }
                    total[node] += Math.max(before, after);
                    before = after;
                }
            }
        }
        return total;
    }

    private boolean runsAlongSide(int node, int along) {
        for (int axis = 0, rest = node; axis < rows.size(); rest /= grid.size(axis++)) {
            int index = rest % grid.size(axis);
            if (axis != along && (index == 0 || index == grid.size(axis) - 1)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The most by which a local maximum (1) or minimum (−1) lies beyond its node, by a parabola along each axis. Nested
     * grids can all have the same node nearest to it, and then agree on a wrong extreme.
     */
    public double beyondExtremes(double[] values, int sign) {
        return IntStream.range(0, values.length)
                .mapToDouble(node -> beyondNode(values, node, sign))
                .max()
                .orElseThrow();
    }

    private double beyondNode(double[] values, int node, int sign) {
        double beyond = 0;
        for (int axis = 0, stride = 1; axis < rows.size(); stride *= grid.size(axis++)) {
            Row row = rows.get(axis);
            int n = node / stride % row.x.length;
            double rise = n > 0 ? sign * (values[node] - values[node - stride]) : Double.NaN;
            double fall = n + 1 < row.x.length ? sign * (values[node] - values[node + stride]) : Double.NaN;
            if (rise < 0 || fall < 0) {
                return 0;
            }
            if (rise + fall > 0 && !row.onInterface[n] && !row.severed[n] && !row.severed[n - 1]) {
                double before = row.x[n] - row.x[n - 1];
                double after = row.x[n + 1] - row.x[n];
                double bend = (rise / before + fall / after) / (before + after);
                double slope = rise / before - bend * before;
                beyond += slope * slope / (4 * bend);
            }
        }
        return beyond;
    }

    /** Work space for one line of nodes along an axis. */
    private final class Row {
        private final double[] x;
        private final boolean[] onInterface;

        /** The links that an interface cuts. */
        private final boolean[] severed;

        private final double[] u;
        private final double[] curvature;
        private final double[] errors;
        private final double[] orders;
        private final int[] singularEnds;

        Row(double[] x, double[] interfaces, boolean parted) {
            this.x = x;
            this.onInterface = new boolean[x.length];
            this.severed = new boolean[x.length];
            this.u = new double[x.length];
            this.curvature = new double[x.length];
            this.errors = new double[x.length];
            this.orders = new double[x.length];
            this.singularEnds = new int[x.length];
            double hair = 1e-12 * (Math.abs(x[0]) + Math.abs(x[x.length - 1]));
            for (double position : interfaces) {
                int found = Arrays.binarySearch(x, position + hair);
                int below = found < 0 ? -found - 2 : found;
                if (below >= 0) {
                    onInterface[below] |= position - x[below] <= hair;
                    severed[below] |= parted || position - x[below] > hair;
                    severed[Math.max(0, below - 1)] |= parted && onInterface[below];
                }
            }
        }

        void measure(double[] values, int first, int stride, boolean onSide) {
            for (int n = 0; n < u.length; n++) {
                u[n] = astride.get(first + n * stride) ? Double.NaN : values[first + n * stride];
                errors[n] = 0;
            }
            for (int from = 0, to; from < u.length; from = Math.max(to, from + 1)) {
                to = from;
                while (to + 1 < u.length
                        && !Double.isNaN(u[to] + u[to + 1])
                        && !severed[to]
                        && (to == from || !onInterface[to])) {
                    to++;
                }
                if (to - from >= 2) {
                    measureRun(from, to);
                    for (int link = from + 2; onSide && link + 2 < to; link++) {
                        allowForCusp(link);
                    }
                }
            }
        }

        /** Between two nodes that nothing parts. */
        private void measureRun(int from, int to) {
            double slope = (u[from + 1] - u[from]) / (x[from + 1] - x[from]);
            for (int n = from + 1; n < to; n++) {
                double next = (u[n + 1] - u[n]) / (x[n + 1] - x[n]);
                curvature[n] = 2 * (next - slope) / (x[n + 1] - x[n - 1]);
                slope = next;
            }
            if (cubic && to - from >= 4) {
                toFourthDifferences(from, to);
            }
            for (int n = from + 1; n + 1 < to; n++) {
                double around = Math.max(
                        Math.abs(curvature[n - 1 > from ? n - 1 : Math.min(n + 2, to - 1)]),
                        Math.abs(curvature[n + 2 < to ? n + 2 : Math.max(n - 1, from + 1)]));
                measureInner(n, Math.abs(curvature[n]), Math.abs(curvature[n + 1]), around);
            }
            measureEnd(from, 1, to - from - 1);
            measureEnd(to, -1, to - from - 1);
        }

        /** A cubic is at most δ⁴/24 from the field, so a third of the fourth difference takes the place of δ. */
        private void toFourthDifferences(int from, int to) {
            double before = curvature[from + 1];
            for (int n = from + 2; n + 1 < to; n++) {
                double here = curvature[n];
                curvature[n] = (before - 2 * here + curvature[n + 1]) / 3;
                before = here;
            }
            curvature[from + 1] = curvature[from + 2];
            curvature[to - 1] = curvature[to - 2];
        }

        /** A kink within a link adds a and b to the δ at its ends, and is ab/(a + b) from the chord. */
        private void measureInner(int link, double lower, double upper, double around) {
            double smooth = Math.max(lower, upper) / 8;
            double kink = Math.min(lower, upper) > around ? 1 / (1 / (lower - around) + 1 / (upper - around)) : 0;
            errors[link] = (smooth + kink) * squaredLength(link);
            orders[link] = kink > smooth ? 1 : 0;
            singularEnds[link] = 0;
        }

        /**
         * The data on a side may have a cusp such as √|x − a| between two nodes. It is far deeper than a kink with the same
         * δ, and unlike one it bends the other way on either hand. The factor covers powers down to a third.
         */
        private void allowForCusp(int link) {
            double peak =
                    Math.abs(curvature[link]) > Math.abs(curvature[link + 1]) ? curvature[link] : curvature[link + 1];
            double before = curvature[link - 1] / peak;
            double after = curvature[link + 2] / peak;
            double cusp = -7 * Math.min(before, after) * Math.abs(peak) * squaredLength(link);
            if (Math.max(Math.abs(before), Math.abs(after)) < 1 && cusp > errors[link]) {
                errors[link] = cusp;
                orders[link] = 1;
            }
        }

        /**
         * The factor and the power are fits to x^α on even cells, for α from 0 (a step, which is δ from its chord) to 2.
         * Where the body goes on beyond the last node, extrapolating over half a cell costs 3δ/8.
         *
         * @param known how many nodes of the run have a δ
         */
        private void measureEnd(int node, int inward, int known) {
            int link = inward > 0 ? node : node - 1;
            double nearest = Math.abs(curvature[node + inward]);
            // A coarse wave passes through zero at the next node, but unlike a power it is back at the one after.
            double next = Math.max(
                    Math.abs(curvature[node + inward * Math.min(2, known)]),
                    Math.abs(curvature[node + inward * Math.min(3, known)]));
            double ratio = next >= nearest ? 1 : next / nearest;
            double fall = 1 - ratio;
            double factor = (2 + fall + 13 * fall * fall * fall * fall * fall) / 16;
            double power = 2 * Math.pow(ratio, 0.76);
            boolean closed =
                    onInterface[node] || (grid.layout() == Layout.VERTEX && (node == 0 || node == u.length - 1));
            boolean singular = power < SINGULAR && (closed || grid.layout() == Layout.CELL);
            errors[link] = nearest * squaredLength(link) * (closed ? factor : Math.max(3.0 / 8, factor));
            orders[link] = singular ? Math.max(LEAST_POWER, power) : 0;
            singularEnds[link] = singular ? -inward : 0;
        }

        private double squaredLength(int link) {
            return (x[link + 1] - x[link]) * (x[link + 1] - x[link]);
        }
    }
}
