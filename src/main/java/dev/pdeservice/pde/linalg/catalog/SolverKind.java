package dev.pdeservice.pde.linalg.catalog;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Solver;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.direct.Banded;
import dev.pdeservice.pde.linalg.fft.FastPoisson;
import dev.pdeservice.pde.linalg.fft.Separable;
import dev.pdeservice.pde.linalg.multigrid.Liebmann;
import dev.pdeservice.pde.linalg.multigrid.Multigrid;
import dev.pdeservice.pde.linalg.sparse.Fill;
import dev.pdeservice.pde.linalg.sparse.SparseDirect;
import java.util.Optional;

/** The families of linear solver. */
public enum SolverKind {
    BANDED,
    LIEBMANN,
    MULTIGRID,
    FFT,
    SPARSE;

    /** The fastest kind for a run whose matrices are like this one, but for their size. It does no set-up. */
    public static SolverKind fastest(Matrix sample, Workload work) {
        return new Costs(sample, work).fastest();
    }

    /** Why this kind cannot serve a matrix, as a clause for the user; empty if it can. It does no set-up. */
    public Optional<String> objection(Matrix matrix) {
        return switch (this) {
            case MULTIGRID, SPARSE -> Optional.empty();
            case BANDED, LIEBMANN -> objectionToReach(matrix);
            case FFT -> objectionToReach(matrix).or(() -> objectionToTransforms(matrix.stencil()));
        };
    }

    private static Optional<String> objectionToReach(Matrix matrix) {
        return matrix.isStencil()
                ? Optional.empty()
                : Optional.of("it needs equations that link each node only to its nearest neighbours");
    }

    private static Optional<String> objectionToTransforms(BlockStencil matrix) {
        Stencil first = matrix.diagonal().get(0);
        if (!MatrixTraits.isSingle(matrix)) {
            return Optional.of("it solves for one field at a time, and these are coupled");
        }
        if (!MatrixTraits.isLine(first.shape()) && Separable.find(first).isEmpty()) {
            return Optional.of("it needs a whole box with one type of boundary on each side, whose spacing,"
                    + " coefficients and flow vary along one axis at most");
        }
        return Optional.empty();
    }

    /**
     * The most memory that set-up and solves take, beside the matrix and the two vectors.
     *
     * @param symmetric whether the matrix is symmetric and no excess is negative
     * @param keptMatrices as in a {@link Workload}
     */
    public long memoryBytes(Shape shape, int unknowns, boolean symmetric, boolean periodic, int keptMatrices) {
        double nodes = (double) shape.nx() * shape.ny() * shape.nz();
        double fields = Double.BYTES * nodes * unknowns;
        if (fields >= Long.MAX_VALUE / 4.0) {
            return Long.MAX_VALUE;
        }
        boolean line = MatrixTraits.isLine(shape);
        double banded = Banded.memoryBytes(shape, unknowns, symmetric, periodic);
        double multigrid = line ? banded + 7 * fields : nodes * Multigrid.bytesPerNode(shape, unknowns, symmetric);
        return (long)
                switch (this) {
                    case BANDED -> banded;
                    case LIEBMANN -> 4 * fields + multigrid;
                    case MULTIGRID -> multigrid;
                    case SPARSE -> Fill.of(shape, unknowns, periodic).bytes(symmetric, keptMatrices);
                    case FFT -> line ? banded : (symmetric && !periodic ? 8 : 20) * fields;
                };
    }

    /** A solver of this kind, for matrices to which it has no {@link #objection}. */
    public Solver solver(Convergence convergence, Team team) {
        return switch (this) {
            case BANDED -> matrix -> Banded.prepare(matrix.stencil(), team);
            case LIEBMANN -> matrix -> new Liebmann(matrix.stencil(), convergence, team);
            case MULTIGRID -> matrix -> Multigrid.prepare(matrix, convergence, team);
            case SPARSE -> new SparseDirect(team);
            case FFT -> matrix -> FastPoisson.prepare(matrix.stencil(), convergence, team);
        };
    }
}
