package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hierarchy for smooth coefficients: V-cycles over grids that are halved along their strongly linked axes. */
final class Geometric {
    /** An axis is halved if its links are at least this share of the strongest axis's. */
    private static final double STRONG = 0.4;

    /** Where this share of every diagonal is excess, smoothing alone removes the error. */
    private static final double DOMINANT = 0.4;

    private static final int SWEEPS = 2;
    private static final int SAMPLED_ROWS = 31;

    private Geometric() {}

    /** The level of a monotone stencil, with all those below it. */
    static GridLevel level(Stencil a, Field inverseDiagonal, int depth, Team team) {
        return new GridLevel(a, inverseDiagonal, SWEEPS, below(a, inverseDiagonal, depth, team), team);
    }

    /** The coarse-grid correction of a level; null if smoothing alone suffices. */
    private static @Nullable CoarseCorrection below(Stencil fine, Field inverseDiagonal, int depth, Team team) {
        double[] strengths = strengths(fine);
        double strongest = Arrays.stream(strengths).max().orElse(0);
        if (strongest == 0 || isDominant(fine, inverseDiagonal)) {
            return null;
        }
        List<SemiCoarsening> halvings = new ArrayList<>();
        Stencil coarse = fine;
        for (int axis = 0; axis < strengths.length; axis++) {
            if (strengths[axis] >= STRONG * strongest) {
                SemiCoarsening.Result result = SemiCoarsening.of(coarse, axis, depth % 2 == 1, team);
                halvings.add(result.halving());
                coarse = result.coarse();
            }
        }
        CoarseCorrection correction = new CoarseGrid(coarse, depth + 1, team);
        for (int step = halvings.size() - 1; step >= 0; step--) {
            correction = new Transfer(halvings.get(step), correction, team.maxThreads());
        }
        return correction;
    }

    /** The mean link of each axis, from a sample of rows that goes on until it has met a link. */
    private static double[] strengths(Stencil a) {
        Shape shape = a.shape();
        double[] sums = new double[shape.dimensions()];
        int stride = shape.rows() / SAMPLED_ROWS + 1;
        for (int axis = 0; axis < sums.length; axis++) {
            long count = 0;
            for (int first = 0; first < stride && count == 0 && shape.size(axis) > 1; first++) {
                for (int row = (first + stride / 2) % stride; row < shape.rows(); row += stride) {
                    double[] forward = a.forward().get(axis).row(row);
                    double[] backward = a.backward().get(axis).row(row);
                    for (int i = 0; i < forward.length; i++) {
                        sums[axis] += forward[i] + backward[i];
                        count += forward[i] + backward[i] > 0 ? 1 : 0;
                    }
                }
            }
            sums[axis] /= Math.max(1, count);
        }
        return sums;
    }

    private static boolean isDominant(Stencil a, Field inverseDiagonal) {
        for (int row = 0; row < a.shape().rows(); row++) {
            double[] excess = a.excess().row(row);
            double[] inverse = inverseDiagonal.row(row);
            for (int i = 0; i < excess.length; i++) {
                if (inverse[i] != 0 && excess[i] * inverse[i] < DOMINANT) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The next level, with its right-hand side and solution. */
    private static final class CoarseGrid implements CoarseCorrection {
        private final GridLevel level;
        private final Field b;
        private final Field x;
        private final Team team;
        private final Team.RangeTask clearRows;

        CoarseGrid(Stencil a, int depth, Team team) {
            Field inverseDiagonal = StencilRows.inverseSizes(BlockStencil.of(a), 0, team);
            this.level = level(a, inverseDiagonal, depth, team);
            this.b = StencilRows.zeros(a.shape(), team);
            this.x = StencilRows.zeros(a.shape(), team);
            this.team = team;
            this.clearRows = (member, from, to) -> {
                for (int row = from; row < to; row++) {
                    Arrays.fill(b.row(row), 0);
                }
            };
        }

        @Override
        public void clear() {
            team.forRanges(b.shape().rows(), b.shape().nx() / 4, clearRows);
        }

        @Override
        public void restrict(int member, int row, double[] residual) {
            FieldMath.addTo(b.row(row), 1, residual);
        }

        @Override
        public void solve() {
            level.cycle(b, x);
        }

        @Override
        public void prolong(int member, int row, double[] into) {
            FieldMath.addTo(into, 1, x.row(row));
        }
    }

    /**
     * Restricts and prolongs along one axis, a row at a time. Chained over the axes, it stores no grid between two
     * levels.
     */
    private static final class Transfer implements CoarseCorrection {
        private final SemiCoarsening halving;
        private final CoarseCorrection next;
        private final double[][] scratch;

        Transfer(SemiCoarsening halving, CoarseCorrection next, int members) {
            this.halving = halving;
            this.next = next;
            this.scratch = new double[members][halving.shape.nx()];
        }

        @Override
        public void clear() {
            next.clear();
        }

        @Override
        public void solve() {
            next.solve();
        }

        @Override
        public void restrict(int member, int row, double[] residual) {
            double[] values = scratch[member];
            if (halving.axis == 0) {
                halving.restrictAlong(row, residual, values);
                next.restrict(member, row, values);
            } else if (isKept(row)) {
                next.restrict(member, coarseRow(row), residual);
            } else {
                int gap = coarseRow(row);
                multiply(halving.lower.row(gap), residual, values);
                next.restrict(member, gap, values);
                multiply(halving.upper.row(gap), residual, values);
                next.restrict(member, halving.shape.next(gap, halving.axis), values);
            }
        }

        @Override
        public void prolong(int member, int row, double[] x) {
            if (halving.axis == 0) {
                halving.prolongAlong(row, coarseValues(member, row), x);
            } else if (isKept(row)) {
                next.prolong(member, coarseRow(row), x);
            } else {
                int gap = coarseRow(row);
                addProduct(halving.lower.row(gap), coarseValues(member, gap), x);
                addProduct(halving.upper.row(gap), coarseValues(member, halving.shape.next(gap, halving.axis)), x);
            }
        }

        private boolean isKept(int row) {
            int index = halving.fineShape.index(row, halving.axis);
            return halving.kept(halving.coarse(index)) == index;
        }

        private int coarseRow(int row) {
            int index = halving.coarse(halving.fineShape.index(row, halving.axis));
            return halving.rowAt(halving.shape, halving.fineShape, row, index);
        }

        private double[] coarseValues(int member, int row) {
            Arrays.fill(scratch[member], 0);
            next.prolong(member, row, scratch[member]);
            return scratch[member];
        }

        private static void multiply(double[] a, double[] b, double[] into) {
            for (int i = 0; i < into.length; i++) {
                into[i] = a[i] * b[i];
            }
        }

        private static void addProduct(double[] a, double[] b, double[] into) {
            for (int i = 0; i < into.length; i++) {
                into[i] += a[i] * b[i];
            }
        }
    }
}
