package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.mesh.Strands;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Integrates a formula over boxes by Gauss's rules, cut at its jumps. The piece with the largest error is halved until
 * the errors are small. Interval arithmetic shows what no sample has hit, so a peak is found however narrow it is.
 */
final class Quadrature {
    /** For the three-point rule. The result is the four-point rule's, which is far closer. */
    private static final double TOLERANCE = 1e-3;

    /** Along a curved jump the errors fall slowly, but they scatter and mostly cancel. */
    private static final double CUT_TOLERANCE = 1e-2;

    private static final Rule MIDPOINT = new Rule(new double[] {0.5}, new double[] {1});
    private static final Rule TWO =
            new Rule(new double[] {0.2113248654051871, 0.7886751345948129}, new double[] {0.5, 0.5});
    private static final Rule THREE = new Rule(
            new double[] {0.1127016653792583, 0.5, 0.8872983346207417}, new double[] {5 / 18.0, 8 / 18.0, 5 / 18.0});
    private static final Rule FOUR = new Rule(
            new double[] {0.06943184420297371, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263},
            new double[] {0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269});

    private final Cells cells;
    private final int axes;
    private final PointFormula integrand;
    private final List<PointFormula> slopes;
    private final Partition jumps;

    /** The largest amount of any cell so far, beside which the far tails need no care. */
    private double largest;

    @SuppressWarnings("ArrayRecordComponent") // Rules are never compared.
    private record Rule(double[] abscissae, double[] weights) {}

    /** The integral over a box, with its first moments about a node. */
    static final class Amount {
        final double[] moments;
        double net;
        double gross;
        double error;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        private final Box box;
        private final double[] origin;

        private Amount(Box box, double[] origin) {
            this.box = box;
            this.origin = origin;
            this.moments = new double[origin.length];
        }

        private void addSample(double[] point, double value, double weight) {
            net += weight * value;
            gross += weight * Math.abs(value);
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
            for (int axis = 0; axis < moments.length; axis++) {
                moments[axis] += weight * value * (point[axis] - origin[axis]);
            }
        }

        void add(Amount piece) {
            net += piece.net;
            gross += piece.gross;
            error += piece.error;
            lowest = Math.min(lowest, piece.lowest);
            highest = Math.max(highest, piece.highest);
            for (int axis = 0; axis < moments.length; axis++) {
                moments[axis] += piece.moments[axis];
            }
        }
    }

    /** @param axes as {@link Cells#axesOf} */
    Quadrature(Cells cells, int axes, Formula integrand) {
        Mesh mesh = cells.mesh();
        Formula repeated = Partition.periodic(mesh, integrand);
        this.cells = cells;
        this.axes = axes;
        this.integrand = repeated.atPoints(cells.axes());
        this.slopes = cells.axes().stream()
                .map(axis -> repeated.derivative(axis).atPoints(cells.axes()))
                .toList();
        this.jumps = Partition.of(mesh, Stream.of(integrand));
    }

    /** An empty sum. */
    Amount nothing(int node) {
        return new Amount(cells.box(node, node), cells.point(node));
    }

    /** The mean of the integrand over a node's cell. */
    double mean(Amount amount) {
        return amount.net / size(amount.box);
    }

    /** By one sample between each two jumps, which is second order, and what the means of materials amount to. */
    Amount roughly(int node) {
        return by(MIDPOINT, node);
    }

    /** By the two-point rule, for what is smooth over a cell. */
    Amount plainly(int node) {
        return by(TWO, node);
    }

    private Amount by(Rule rule, int node) {
        Box cell = cells.box(node, node);
        return by(rule, cell, jumps.confinedTo(cell), cells.point(node));
    }

    /** The net amount is NaN where the formula has no value, or no integral. */
    Amount over(int node, int mostPieces) {
        Amount sum = nothing(node);
        Box cell = sum.box;
        Partition local = jumps.confinedTo(cell);
        PriorityQueue<Amount> pieces = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error));
        pieces.add(estimate(cell, local, sum.origin));
        double tolerance = local.isUniform() ? TOLERANCE : CUT_TOLERANCE;
        double gross = pieces.element().gross;
        while (pieces.size() < mostPieces
                && pieces.element().error * pieces.size() > tolerance * Math.max(gross, 1e-2 * largest)) {
            cells.team().checkpoint();
            Amount worst = pieces.remove();
            int axis = steepestAxis(worst.box, cell);
            if (worst.box.width(axis) < 1e-3 * cell.hair(axis) + 4 * worst.box.hair(axis)) {
                sum.net = Double.NaN;
                return sum;
            }
            double middle = worst.box.centre()[axis];
            Amount lower = estimate(worst.box.with(axis, worst.box.low()[axis], middle), local, sum.origin);
            Amount upper = estimate(worst.box.with(axis, middle, worst.box.high()[axis]), local, sum.origin);
            gross += lower.gross + upper.gross - worst.gross;
            pieces.add(lower);
            pieces.add(upper);
        }
        pieces.forEach(sum::add);
        largest = Math.max(largest, sum.gross);
        return sum;
    }

    private Amount estimate(Box box, Partition local, double[] origin) {
        Partition within = local.confinedTo(box.grown(-8));
        if (range(box) * size(box) <= 1e-6 * largest) {
            return by(MIDPOINT, box, within, origin);
        }
        Amount fine = by(FOUR, box, within, origin);
        double unseen = unseen(box, fine, within.isUniform());
        fine.error += unseen > 0 ? unseen : Math.abs(fine.net - by(THREE, box, within, origin).net);
        return fine;
    }

    private double range(Box box) {
        Box inner = box.grown(-1);
        Interval bounds = integrand.over(inner.low(), inner.high());
        return bounds.high() - bounds.low();
    }

    /**
     * What a box may hold beyond its samples, if its bounds are much wider than their range. Where terms cancel, bounds on
     * the values stay too wide however small the box is, and those that follow from the slopes do not.
     *
     * @param continuous whether there is no jump in the box, so that slopes tell
     */
    private double unseen(Box box, Amount samples, boolean continuous) {
        double range = range(box);
        if (!Double.isFinite(range)) {
            return samples.gross;
        }
        double seen = 3 * (samples.highest - samples.lowest) + Math.max(samples.highest, -samples.lowest) / 2;
        if (range > seen && continuous) {
            Box inner = box.grown(-1);
            range = Math.min(
                    range,
                    IntStream.range(0, slopes.size())
                            .mapToDouble(axis -> rise(inner, axis))
                            .sum());
        }
        return range > seen ? range * size(box) : 0;
    }

    /** A bound on the change across a box along one axis, jumps apart. */
    private double rise(Box box, int axis) {
        return box.width(axis) > 0 ? box.width(axis) * Survey.magnitude(slopes.get(axis), box) : 0;
    }

    /** The axis along which the integrand changes most; where slopes do not tell, the one that has been halved least. */
    private int steepestAxis(Box box, Box cell) {
        int steepest = 0;
        int longest = Integer.numberOfTrailingZeros(axes);
        double most = 0;
        for (int axis = 0; axis < slopes.size(); axis++) {
            if ((axes >> axis & 1) == 1) {
                double rise = rise(box, axis);
                steepest = rise > most ? axis : steepest;
                most = Math.max(most, rise);
                longest =
                        box.width(axis) / cell.width(axis) > box.width(longest) / cell.width(longest) ? axis : longest;
            }
        }
        Interval bounds = integrand.over(box.low(), box.high());
        return Double.isFinite(most) && 2 * most > bounds.high() - bounds.low() ? steepest : longest;
    }

    private double size(Box box) {
        double size = 1;
        for (int axis = 0; axis < slopes.size(); axis++) {
            size *= box.width(axis) > 0 || axis == cells.side() ? measure(axis, box.low()[axis], box.width(axis)) : 1;
        }
        return size;
    }

    private double measure(int axis, double from, double width) {
        Coordinates metric = cells.mesh().axis(axis).metric();
        return axis == cells.side() ? metric.area(from) : metric.volume(from, width);
    }

    private Amount by(Rule rule, Box box, Partition local, double[] origin) {
        Amount amount = new Amount(box, origin);
        sweep(rule, box, local, origin.length - 1, box.centre(), 1, amount);
        return amount;
    }

    /** Integrates along one axis and those before it, with the later ones fixed at the point's coordinates. */
    private void sweep(Rule rule, Box box, Partition local, int axis, double[] point, double weight, Amount sum) {
        if (axis < 0) {
            sum.addSample(point, integrand.at(point), weight);
            return;
        }
        boolean varies = (axes >> axis & 1) == 1;
        boolean cut = varies && !local.isUniform();
        double[] ends = cut
                ? local.cuts(box, axis, axis == 0 ? List.of(box.centre()) : Strands.edges(box, axis))
                : new double[] {box.low()[axis], box.high()[axis]};
        Rule own = varies ? rule : MIDPOINT;
        Coordinates metric = cells.mesh().axis(axis).metric();
        for (int piece = 1; piece < ends.length; piece++) {
            double from = ends[piece - 1];
            double width = ends[piece] - from;
            // Between two cuts there may be a part of a region that none of the lines there meets.
            boolean checked = rule.equals(FOUR) && axis > 0 && ends.length > 2;
            Amount slab = checked ? new Amount(box.with(axis, from, ends[piece]), sum.origin) : sum;
            for (int n = 0; n < own.weights().length; n++) {
                point[axis] = from + own.abscissae()[n] * width;
                double share = own.weights().length == 1
                        ? measure(axis, from, width)
                        : own.weights()[n] * width * metric.area(point[axis]);
                Box slice = axis > 0 && !local.isUniform() ? box.flattened(axis, point[axis]) : box;
                sweep(rule, slice, local, axis - 1, point, weight * share, slab);
            }
            if (checked) {
                slab.error += weight * unseen(slab.box, slab, false);
                sum.add(slab);
            }
        }
    }
}
