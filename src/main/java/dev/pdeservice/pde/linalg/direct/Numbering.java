package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.function.IntPredicate;

/**
 * The order of equations that gives the narrowest band. A node's unknowns are neighbours, the longest axis runs slowest,
 * and a periodic axis is folded (0, n−1, 1, n−2, …) so that its closing link spans two places instead of all.
 */
public final class Numbering {
    private final Shape shape;
    private final int unknowns;
    private final long[] stride = new long[3];
    private final boolean[] folded = new boolean[3];
    private final long bandwidth;

    Numbering(Shape shape, int unknowns, IntPredicate periodic, boolean couplingsHaveLinks) {
        this.shape = shape;
        this.unknowns = unknowns;
        int slowest = 0;
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            folded[axis] = shape.size(axis) > 2 && periodic.test(axis);
            if (span(axis) < span(slowest)) {
                slowest = axis;
            }
        }
        long next = unknowns;
        long widest = 0;
        for (int turn = 1; turn <= 3; turn++) {
            int axis = (slowest + turn) % 3;
            stride[axis] = next;
            widest = shape.size(axis) == 1 ? widest : Math.max(widest, folded[axis] ? 2 * next : next);
            next *= shape.size(axis);
        }
        bandwidth = Math.max(unknowns - 1L, couplingsHaveLinks ? widest + unknowns - 1 : widest);
    }

    static Numbering of(BlockStencil a) {
        return of(a, a.diagonal().get(0).shape());
    }

    /** For a matrix like this one on a grid of another shape. */
    public static Numbering of(BlockStencil a, Shape shape) {
        boolean linked = false;
        for (BlockStencil.Coupling coupling : a.couplings()) {
            linked |= MatrixTraits.hasLinks(coupling.stencil());
        }
        return new Numbering(shape, a.diagonal().size(), axis -> wraps(a, axis), linked);
    }

    private static boolean wraps(BlockStencil a, int axis) {
        return a.diagonal().stream().anyMatch(block -> MatrixTraits.wraps(block, axis))
                || a.couplings().stream().anyMatch(coupling -> MatrixTraits.wraps(coupling.stencil(), axis));
    }

    private long span(int axis) {
        return shape.nodes() / shape.size(axis) * (folded[axis] ? 2 : 1);
    }

    Shape shape() {
        return shape;
    }

    long equations() {
        return shape.nodes() * unknowns;
    }

    /** How far from the diagonal an entry can lie. */
    public long bandwidth() {
        return bandwidth;
    }

    /** A node's first equation is this for its row, plus {@link #along}. */
    int ofRow(int row) {
        return offset(1, shape.index(row, 1)) + offset(2, shape.index(row, 2));
    }

    int along(int i) {
        return offset(0, i);
    }

    private int offset(int axis, int index) {
        int place = folded[axis] ? Math.min(2 * index, 2 * (shape.size(axis) - index) - 1) : index;
        return place * (int) stride[axis];
    }

    /** Shows each node's excess and each link that is not zero, by the first equations of their nodes. */
    void visit(Stencil a, int row, Visitor visitor) {
        int nx = shape.nx();
        int start = ofRow(row);
        double[] excess = a.excess().row(row);
        for (int i = 0; i < nx; i++) {
            visitor.excess(start + along(i), excess[i]);
        }
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            double[] forward = a.forward().get(axis).row(row);
            double[] backward = a.backward().get(axis).row(row);
            int nextStart = axis == 0 ? start : ofRow(shape.next(row, axis));
            for (int i = 0; i < nx && shape.size(axis) > 1; i++) {
                if (forward[i] != 0 || backward[i] != 0) {
                    int next = axis > 0 ? i : i + 1 < nx ? i + 1 : 0;
                    visitor.link(start + along(i), nextStart + along(next), forward[i], backward[i]);
                }
            }
        }
    }

    /** Takes a stencil's terms. */
    interface Visitor {
        void excess(int node, double value);

        void link(int lower, int upper, double forward, double backward);
    }
}
