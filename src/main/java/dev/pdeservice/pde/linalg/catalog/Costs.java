package dev.pdeservice.pde.linalg.catalog;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.direct.Banded;
import dev.pdeservice.pde.linalg.direct.Numbering;
import dev.pdeservice.pde.linalg.fft.Separable;
import dev.pdeservice.pde.linalg.multigrid.Smoothness;
import dev.pdeservice.pde.linalg.sparse.Fill;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Rough times of the solvers over a run, in nanoseconds an equation on two cores. Only their ratios matter. */
final class Costs {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Memory may grow this many times at ten times the nodes. */
    private static final double MOST_GROWTH = 13;

    /** Factors smaller than this are no burden, however they grow. */
    private static final double SLIGHT_BYTES = 32 << 20;

    /** About what a job holds for each equation, beside its solver. */
    private static final double OTHER_BYTES = 150;

    private final Matrix matrix;
    private final BlockStencil stencil;
    private final Stencil first;
    private final Workload work;
    private final double nodes;

    /** Negative links, negative excess that may make the matrix indefinite, or a field that diffuses only through another, can stall an iteration. */
    private final boolean hard;

    Costs(Matrix matrix, Workload work) {
        this.matrix = matrix;
        this.stencil = matrix.stencil();
        this.first = stencil.diagonal().get(0);
        this.work = work;
        this.nodes = (double) work.shape().nodes();
        boolean trueSize = work.shape().equals(first.shape());
        this.hard = stencil.couplings().stream()
                        .anyMatch(each -> MatrixTraits.hasLinks(each.stencil())
                                && !MatrixTraits.hasLinks(stencil.diagonal().get(each.row())))
                || stencil.diagonal().stream()
                        .anyMatch(a -> ((trueSize || work.peclet() > 2) && MatrixTraits.hasNegativeLink(a))
                                || ((trueSize || work.linear()) && MatrixTraits.mayBeIndefinite(a)));
    }

    SolverKind fastest() {
        if (MatrixTraits.isLine(work.shape())) {
            return matrix.isStencil() ? SolverKind.BANDED : SolverKind.SPARSE;
        }
        return Arrays.stream(SolverKind.values())
                .min(Comparator.comparingDouble(this::time))
                .orElseThrow();
    }

    private double time(SolverKind kind) {
        return switch (kind) {
            case BANDED -> matrix.isStencil() ? banded() : NEVER;
            case LIEBMANN -> NEVER;
            case MULTIGRID -> hard ? Double.MAX_VALUE : multigrid();
            case FFT -> matrix.isStencil() && work.linear() && MatrixTraits.isSingle(stencil) ? fft() : NEVER;
            case SPARSE -> sparse();
        };
    }

    private double banded() {
        Numbering numbering = Numbering.of(stencil, work.shape());
        if (Banded.memoryBytes(numbering, true) > work.spareBytes()) {
            return NEVER;
        }
        boolean cholesky = Banded.suitsCholesky(stencil);
        double width = (double) numbering.bandwidth();
        double bytes = (double) Banded.memoryBytes(numbering, cholesky);
        // A band grows faster than sparse factors do, so it must not step in where those give way.
        if (bytes > work.spareBytes() || mustNotGrow(bytes)) {
            return NEVER;
        }
        return cholesky
                ? total(40 + 12 * width + 0.2 * width * width, 15 + 2 * width)
                : total(80 + 14 * width + 0.25 * width * width, 25 + 3 * width);
    }

    private double fft() {
        return Separable.find(first)
                .filter(Separable::isExact)
                .map(form -> total(50_000 / nodes, 5 + 20 * form.cost()))
                .orElse(NEVER);
    }

    private double multigrid() {
        double solve = !MatrixTraits.isSingle(stencil) ? 2000 : Smoothness.holds(first) ? 250 : 1500;
        // Newton's method asks for half the digits.
        return total(100_000 / nodes + solve / 4, work.linear() ? solve : solve / 2);
    }

    private double sparse() {
        Shape shape = work.shape();
        boolean cholesky = matrix.isSymmetric() && !MatrixTraits.mayBeIndefinite(first);
        Fill fill = fill(shape);
        double bytes = fill.bytes(cholesky, work.keptMatrices());
        if (bytes > work.spareBytes() || (mustNotGrow(bytes) && growsTooFast(fill, cholesky))) {
            return NEVER;
        }
        double analysis = 200_000 / nodes
                + (shape.dimensions() == 3 ? 1500.0 : 600.0) / matrix.shapes().size();
        double factor = (200 + 0.1 * fill.operations() / fill.equations()) * (cholesky ? 1 : 2.5);
        double solve = 8 + 0.5 * fill.entries() / fill.equations();
        // LU is checked by a second solve, once for each matrix.
        return analysis + total(cholesky ? factor : factor + 2 * solve, solve);
    }

    /** Whether factors of this size are held to {@link #MOST_GROWTH}. A plate's sparse ones grow only as n log n. */
    private boolean mustNotGrow(double bytes) {
        return !hard && bytes > SLIGHT_BYTES && work.shape().dimensions() == 3;
    }

    private Fill fill(Shape shape) {
        boolean periodic = IntStream.range(0, shape.dimensions()).anyMatch(axis -> MatrixTraits.wraps(first, axis));
        return Fill.of(shape, stencil.diagonal().size(), periodic).times(matrix.isStencil() ? 1 : Fill.WITH_DIAGONALS);
    }

    /** Whether the job's memory is too many times that on a tenth of the nodes, as it is in a solid. */
    private boolean growsTooFast(Fill fill, boolean cholesky) {
        Shape shape = work.shape();
        double ratio = Math.pow(0.1, 1.0 / shape.dimensions());
        Fill tenth = fill(new Shape(
                shape.dimensions(), (int) Math.ceil(ratio * shape.nx()), (int) Math.ceil(ratio * shape.ny()), (int)
                        Math.ceil(ratio * shape.nz())));
        return 10 * bytesAnEquation(fill, cholesky) > MOST_GROWTH * bytesAnEquation(tenth, cholesky);
    }

    private static double bytesAnEquation(Fill fill, boolean cholesky) {
        return OTHER_BYTES + fill.bytes(cholesky, 1) / fill.equations();
    }

    private double total(double factor, double solve) {
        return work.matrices() * factor + work.solves() * solve;
    }
}
