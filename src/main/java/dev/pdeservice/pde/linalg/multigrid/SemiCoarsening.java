package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.ArrayList;
import java.util.List;

/**
 * Coarsens a stencil along one axis by dropping every second node. Interpolation depends on the operator: a dropped
 * node is the mean of its two neighbours, weighted by its links to them. Those two links join in series, and the node's
 * excess and its links along the other axes are shared out by the same weights. So the coarse matrix is again a
 * monotone stencil of the same few points.
 *
 * <p>Coarse node c is fine node {@code kept(c)}, and the gap after it holds one dropped node or none.
 */
final class SemiCoarsening {
    private static final int SCRATCH_ROWS = 7;

    final int axis;
    final Shape fineShape;
    final Shape shape;

    /** For the dropped node after each coarse one, the interpolation weight of that coarse node. */
    final Field lower;

    /** For the same dropped node, the weight of the next coarse node. */
    final Field upper;

    /** 0 to keep nodes 0, 2, 4, …; 1 to keep 0, 1, 3, …. */
    final int offset;

    private final int emptyGap;
    private final double[] zeroRow;
    private final List<Field> seriesLinks;

    /**
     * @param shift whether a ring of odd length has its one empty gap first instead of last. The gap must move from level
     *     to level, or it would stay as short as on the finest.
     */
    private SemiCoarsening(Stencil fine, int axis, boolean shift, Team team) {
        this.axis = axis;
        this.fineShape = fine.shape();
        int size = fineShape.size(axis);
        int count = (size + 1) / 2;
        this.offset = shift && size % 2 == 1 && MatrixTraits.wraps(fine, axis) ? 1 : 0;
        this.emptyGap = size % 2 == 0 ? -1 : offset == 1 ? 0 : count - 1;
        this.shape = new Shape(
                fineShape.dimensions(),
                axis == 0 ? count : fineShape.nx(),
                axis == 1 ? count : fineShape.ny(),
                axis == 2 ? count : fineShape.nz());
        this.zeroRow = new double[shape.nx()];
        int outputs = fine.isSymmetric() ? 3 : 4;
        List<Field> fields =
                StencilRows.derive(shape, outputs, SCRATCH_ROWS, team, (row, into) -> join(fine, row, into));
        this.lower = fields.get(0);
        this.upper = fields.get(1);
        this.seriesLinks = new ArrayList<>(fields.subList(2, outputs));
    }

    static Result of(Stencil fine, int axis, boolean shift, Team team) {
        SemiCoarsening halving = new SemiCoarsening(fine, axis, shift, team);
        List<Field> forward = halving.links(fine.forward(), team);
        List<Field> backward = fine.isSymmetric() ? forward : halving.links(fine.backward(), team);
        return new Result(halving, new Stencil(halving.shareOut(fine.excess(), team), forward, backward));
    }

    /** The interpolation weights, and the coarse matrix, which may be coarsened along another axis next. */
    record Result(SemiCoarsening halving, Stencil coarse) {}

    int kept(int coarse) {
        return Math.max(0, 2 * coarse - offset);
    }

    /** The coarse node at or just before a fine one. */
    int coarse(int fine) {
        return (fine + offset) / 2;
    }

    boolean isEmpty(int gap) {
        return gap == emptyGap;
    }

    /** Fills the two weights and the links in series, the backward ones only if they differ. */
    private void join(Stencil fine, int row, double[][] into) {
        int scratch = into.length - SCRATCH_ROWS;
        Field forward = fine.forward().get(axis);
        Field backward = fine.backward().get(axis);
        boolean symmetric = fine.isSymmetric();
        double[] forwardIn = pick(forward, row, 0, false, into[scratch]);
        double[] forwardOut = pick(forward, row, 0, true, into[scratch + 1]);
        double[] backwardIn = symmetric ? forwardIn : pick(backward, row, 0, false, into[scratch + 2]);
        double[] backwardOut = symmetric ? forwardOut : pick(backward, row, 0, true, into[scratch + 3]);
        double[] excessBefore = pick(fine.excess(), row, 0, false, into[scratch + 4]);
        double[] excess = pick(fine.excess(), row, 0, true, into[scratch + 5]);
        double[] excessAfter = pick(fine.excess(), row, 1, false, into[scratch + 6]);
        double[] before = into[0];
        double[] after = into[1];
        double[] series = into[2];
        for (int i = 0; i < series.length; i++) {
            double in = (forwardIn[i] + backwardIn[i]) / 2;
            double out = (forwardOut[i] + backwardOut[i]) / 2;
            // Only the excess from a boundary that this axis meets should lower the weights. What the neighbours have
            // too comes from mass, or from a boundary parallel to the axis.
            double wall = excess[i] == 0
                    ? 0
                    : Math.max(0, excess[i] - Math.max(in > 0 ? excessBefore[i] : 0, out > 0 ? excessAfter[i] : 0));
            double inverse = in + out > 0 ? 1 / (in + out + wall) : 0;
            before[i] = in * inverse;
            after[i] = out * inverse;
            series[i] = in * after[i];
        }
        for (int i = 0; !symmetric && i < series.length; i++) {
            // The same flow passes through the joined link, upwinded once it outweighs diffusion.
            double flow = (forwardIn[i] - backwardIn[i] + forwardOut[i] - backwardOut[i]) / 4 * (before[i] + after[i]);
            double diffusion = Math.max(series[i], Math.abs(flow));
            into[3][i] = series[i] > 0 ? diffusion - flow : 0;
            series[i] = series[i] > 0 ? diffusion + flow : 0;
        }
        for (int i = 0; i < series.length; i++) {
            if (shape.size(axis) == 1 || isEmpty(axis == 0 ? i : shape.index(row, axis))) {
                boolean isRingOfOne = shape.size(axis) == 1;
                before[i] = isRingOfOne ? before[i] : 0;
                series[i] = isRingOfOne ? 0 : forwardIn[i];
                into[symmetric ? 2 : 3][i] = isRingOfOne ? 0 : backwardIn[i];
            } else if (axis > 0) {
                break;
            }
        }
    }

    private List<Field> links(List<Field> fine, Team team) {
        List<Field> links = new ArrayList<>();
        for (int other = 0; other < shape.dimensions(); other++) {
            links.add(other == axis ? seriesLinks.remove(0) : shareOut(fine.get(other), team));
        }
        return List.copyOf(links);
    }

    /** Each kept node's value, with its shares of the dropped nodes on either side. */
    private Field shareOut(Field fine, Team team) {
        return StencilRows.derive(shape, 1, 1, team, (row, into) -> {
                    double[] sum = into[0];
                    if (axis == 0) {
                        restrictAlong(row, fine.row(row), sum);
                        return;
                    }
                    double[] own = pick(fine, row, 0, false, into[1]);
                    double[] after = pick(fine, row, 0, true, into[1]);
                    double[] before = pick(fine, row, -1, true, into[1]);
                    double[] afterShare = lower.row(row);
                    double[] beforeShare = upper.row(shape.previous(row, axis));
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] = own[i] + afterShare[i] * after[i] + beforeShare[i] * before[i];
                    }
                })
                .get(0);
    }

    /** Along the first axis: writes each kept node's value, with its shares of its dropped neighbours. */
    void restrictAlong(int row, double[] fine, double[] coarse) {
        double[] after = lower.row(row);
        double[] before = upper.row(row);
        int last = coarse.length - 1;
        int shift = offset;
        for (int c = 1; c < last; c++) {
            coarse[c] =
                    fine[2 * c - shift] + after[c] * fine[2 * c - shift + 1] + before[c - 1] * fine[2 * c - shift - 1];
        }
        for (int c = 0; c <= last; c += Math.max(1, last)) {
            int i = kept(c);
            coarse[c] = fine[i]
                    + after[c] * fine[(i + 1) % fine.length]
                    + before[c == 0 ? last : c - 1] * fine[(i == 0 ? fine.length : i) - 1];
        }
    }

    /** Along the first axis: adds the interpolated values. */
    void prolongAlong(int row, double[] coarse, double[] fine) {
        double[] own = lower.row(row);
        double[] next = upper.row(row);
        int last = coarse.length - 1;
        int shift = offset;
        for (int c = 1; c < last; c++) {
            fine[2 * c - shift] += coarse[c];
            fine[2 * c - shift + 1] += own[c] * coarse[c] + next[c] * coarse[c + 1];
        }
        for (int c = 0; c <= last; c += Math.max(1, last)) {
            fine[kept(c)] += coarse[c];
            fine[(kept(c) + 1) % fine.length] += own[c] * coarse[c] + next[c] * coarse[c == last ? 0 : c + 1];
        }
    }

    /**
     * A fine field's values for a coarse row: at the kept nodes {@code step} places on, or in the gaps after them, where
     * an empty gap gives zero.
     */
    private double[] pick(Field fine, int row, int step, boolean inGap, double[] scratch) {
        int count = shape.size(axis);
        if (axis > 0) {
            int c = Math.floorMod(shape.index(row, axis) + step, count);
            return inGap && isEmpty(c) ? zeroRow : fine.row(rowAt(fineShape, shape, row, kept(c) + (inGap ? 1 : 0)));
        }
        double[] values = fine.row(row);
        int shift = 2 * step - offset + (inGap ? 1 : 0);
        for (int c = 1; c < count - 1; c++) {
            scratch[c] = values[2 * c + shift];
        }
        for (int place = 0; place < count; place += Math.max(1, count - 1)) {
            int c = (place + step) % count;
            scratch[place] = inGap && isEmpty(c) ? 0 : values[kept(c) + (inGap ? 1 : 0)];
        }
        return scratch;
    }

    /** The row of one shape that lies at {@code index} along this axis, and elsewhere where a row of the other does. */
    int rowAt(Shape target, Shape source, int row, int index) {
        return axis == 1 ? index + target.ny() * source.index(row, 2) : source.index(row, 1) + target.ny() * index;
    }
}
