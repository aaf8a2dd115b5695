package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Grounding;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The direct solver by bands: chooses a factorisation, and copies fields to and from the band's order of equations.
 *
 * <p>LU works with diagonals, in which a small row sum is rounded away, so its solutions get iterative refinement
 * against the stencil itself. A matrix on which refinement does not converge is numerically singular.
 */
public final class Banded implements LinearSolver {
    /** A correction below this share of the solution ends the refinement. */
    private static final double SETTLED = 1e-11;

    /** The largest last correction of a refinement that round-off has stalled. */
    private static final double ACCEPTABLE = 1e-7;

    private final BlockStencil matrix;
    private final Numbering numbering;
    private final Band band;
    private final double[] values;
    private final double[] residual;
    private boolean trusted;

    private Banded(BlockStencil matrix, Numbering numbering, Band band) {
        this.matrix = matrix;
        this.numbering = numbering;
        this.band = band;
        this.values = new double[band.size];
        this.residual = new double[numbering.shape().nx()];
        this.trusted = band instanceof BandCholesky;
    }

    public static LinearSolver prepare(BlockStencil given, Team team) {
        BlockStencil matrix = Grounding.grounded(given, team).stencil();
        Stencil first = matrix.diagonal().get(0);
        boolean single = MatrixTraits.isSingle(matrix);
        LinearSolver line =
                first.shape().rows() > 1 ? null : single ? Thomas.of(first, team) : PairThomas.factor(matrix, team);
        if (line != null) {
            return line;
        }
        Numbering numbering = Numbering.of(matrix);
        Band band = suitsCholesky(matrix)
                ? BandCholesky.factor(first, numbering, team)
                : BandLu.factor(matrix, numbering, team);
        return band == null ? (b, x) -> Outcome.direct(false) : new Banded(matrix, numbering, band);
    }

    public static boolean suitsCholesky(BlockStencil matrix) {
        Stencil first = matrix.diagonal().get(0);
        return MatrixTraits.isSingle(matrix) && first.isSymmetric() && MatrixTraits.isMonotone(first);
    }

    public static long memoryBytes(Shape shape, int unknowns, boolean symmetric, boolean periodic) {
        return memoryBytes(new Numbering(shape, unknowns, axis -> periodic, true), symmetric && unknowns == 1);
    }

    public static long memoryBytes(Numbering numbering, boolean cholesky) {
        // The narrowest bands are reckoned as LU, which they become if an excess is negative.
        double width = (cholesky && numbering.bandwidth() > 2 ? 1.0 : 3.0) * numbering.bandwidth() + 1;
        return (long) (Double.BYTES * (width + 6) * numbering.equations());
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        gather(b, null);
        band.solve(values);
        double size = scatter(x, false);
        if (trusted || size == 0 || !Double.isFinite(size)) {
            return Outcome.direct(Double.isFinite(size));
        }
        double former = size;
        for (int pass = 0; ; pass++) {
            gather(b, x);
            band.solve(values);
            double change = scatter(x, true);
            if (change <= SETTLED * size) {
                trusted = pass == 0;
                return Outcome.direct(true);
            }
            if (!(change < former / 4)) {
                return Outcome.direct(change <= ACCEPTABLE * size);
            }
            former = change;
        }
    }

    /** Lays out b, or b − A x if there is an x. */
    private void gather(List<Field> b, @Nullable List<Field> x) {
        for (int unknown = 0; unknown < b.size(); unknown++) {
            for (int row = 0; row < numbering.shape().rows(); row++) {
                band.checkpointAt(row);
                double[] source = b.get(unknown).row(row);
                if (x != null) {
                    matrix.residual(unknown, row, source, x, residual);
                    source = residual;
                }
                int start = numbering.ofRow(row) + unknown;
                for (int i = 0; i < source.length; i++) {
                    values[start + numbering.along(i)] = source[i];
                }
            }
        }
    }

    /** Sets the active nodes or adds to them, and returns the sum of the values' sizes. */
    private double scatter(List<Field> x, boolean add) {
        double size = 0;
        for (int unknown = 0; unknown < x.size(); unknown++) {
            for (int row = 0; row < numbering.shape().rows(); row++) {
                band.checkpointAt(row);
                double[] target = x.get(unknown).row(row);
                double scale = band instanceof BandLu ? matrix.scale(unknown) : 1;
                int start = numbering.ofRow(row) + unknown;
                for (int i = 0; i < target.length; i++) {
                    int equation = start + numbering.along(i);
                    if (!band.isIdle(equation)) {
                        target[i] = add ? target[i] + scale * values[equation] : scale * values[equation];
                        size += Math.abs(values[equation]);
                    }
                }
            }
        }
        return size;
    }
}
