package dev.pdeservice.pde.linalg.catalog;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.direct.Banded;
import dev.pdeservice.pde.linalg.fft.FastPoisson;
import dev.pdeservice.pde.linalg.fft.Separable;
import dev.pdeservice.pde.linalg.multigrid.Liebmann;
import dev.pdeservice.pde.linalg.multigrid.Multigrid;
import java.util.Optional;

/** The families of linear solver. */
public enum SolverKind {
    BANDED,
    LIEBMANN,
    MULTIGRID,
    FFT;

    /** The fastest kind for a matrix that will serve about this many right-hand sides. It does no set-up. */
    public static SolverKind fastest(BlockStencil matrix, long solves) {
        return Costs.fastest(matrix, Math.max(1, solves));
    }

    /** Why this kind cannot serve a matrix, as a clause for the user; empty if it can. It does no set-up. */
    public Optional<String> objection(BlockStencil matrix) {
        Stencil first = matrix.diagonal().get(0);
        if (this == FFT && !MatrixTraits.isSingle(matrix)) {
            return Optional.of("it solves for one field at a time, and these are coupled");
        }
        if (this == FFT
                && !MatrixTraits.isLine(first.shape())
                && Separable.find(first).isEmpty()) {
            return Optional.of("it needs a whole box with one type of boundary on each side, whose spacing,"
                    + " coefficients and flow vary along one axis at most");
        }
        return Optional.empty();
    }

    /**
     * The most memory that set-up and solves take, beside the matrix and the two vectors.
     *
     * @param symmetric whether the matrix is symmetric and no excess is negative
     */
    public long memoryBytes(Shape shape, int unknowns, boolean symmetric, boolean periodic) {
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
                    case FFT -> line ? banded : (symmetric && !periodic ? 8 : 20) * fields;
                };
    }

    /** Factors the matrix, or builds its hierarchy. The matrix must not change while the solver is in use. */
    public LinearSolver prepare(BlockStencil matrix, Convergence convergence, Team team) {
        return switch (this) {
            case BANDED -> Banded.prepare(matrix, team);
            case LIEBMANN -> new Liebmann(matrix, convergence, team);
            case MULTIGRID -> Multigrid.prepare(matrix, convergence, team);
            case FFT -> FastPoisson.prepare(matrix, convergence, team);
        };
    }
}
