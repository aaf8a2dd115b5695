package dev.pdeservice.pde.linalg.catalog;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.direct.Banded;
import dev.pdeservice.pde.linalg.direct.Numbering;
import dev.pdeservice.pde.linalg.fft.Separable;
import dev.pdeservice.pde.linalg.multigrid.Smoothness;

/** Rough times of the solvers, in nanoseconds an equation on two cores. Only their ratios matter. */
final class Costs {
    /** The largest band factors that are taken unasked. */
    private static final long MODEST_BYTES = 256L << 20;

    private Costs() {}

    static SolverKind fastest(BlockStencil matrix, long solves) {
        Stencil first = matrix.diagonal().get(0);
        Shape shape = first.shape();
        if (MatrixTraits.isLine(shape)) {
            return SolverKind.BANDED;
        }
        Separable form = MatrixTraits.isSingle(matrix) ? Separable.find(first).orElse(null) : null;
        boolean separable = form != null && form.isExact();
        Numbering numbering = Numbering.of(matrix);
        boolean modest = Banded.memoryBytes(numbering, true) <= MODEST_BYTES;
        boolean cholesky = modest && Banded.suitsCholesky(matrix);
        modest &= Banded.memoryBytes(numbering, cholesky) <= MODEST_BYTES;

        double fft = form != null && separable ? fft(form, solves) : Double.POSITIVE_INFINITY;
        double banded = modest ? banded((double) numbering.bandwidth(), cholesky, solves) : Double.POSITIVE_INFINITY;
        double direct = Math.min(fft, banded);
        if (direct == Double.POSITIVE_INFINITY || (multigrid(matrix, solves) < direct && !isHard(matrix))) {
            return SolverKind.MULTIGRID;
        }
        return fft < banded ? SolverKind.FFT : SolverKind.BANDED;
    }

    /** Negative links, or negative excess that may make the matrix indefinite, can stall an iteration. */
    private static boolean isHard(BlockStencil matrix) {
        return matrix.diagonal().stream()
                .anyMatch(a -> MatrixTraits.hasNegativeLink(a) || MatrixTraits.mayBeIndefinite(a));
    }

    private static double banded(double width, boolean cholesky, long solves) {
        return cholesky
                ? 40 + 12 * width + 0.2 * width * width + solves * (15 + 2 * width)
                : 80 + 14 * width + 0.25 * width * width + solves * (25 + 3 * width);
    }

    private static double fft(Separable form, long solves) {
        return 50_000.0 / form.box.nodes() + solves * (5 + 20 * form.cost());
    }

    private static double multigrid(BlockStencil matrix, long solves) {
        Stencil first = matrix.diagonal().get(0);
        double solve = !MatrixTraits.isSingle(matrix) ? 2000 : Smoothness.holds(first) ? 250 : 1500;
        return 100_000.0 / first.shape().nodes() + (0.25 + solves) * solve;
    }
}
