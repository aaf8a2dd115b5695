package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.krylov.Vectors;
import java.util.Arrays;
import java.util.List;

/** Measures how far a guess is from the solution, to a few digits, by solving for its correction. */
final class ErrorEstimator {
    private static final Convergence ROUGH = new Convergence(1e-4, 100, 1, null, share -> {});

    private final BlockStencil matrix;
    private final Team team;
    private final LinearSolver solver;
    private final Vectors vectors;
    private final List<Field> residual;
    private final List<Field> correction;

    ErrorEstimator(BlockStencil matrix, Team team) {
        this.matrix = matrix;
        this.team = team;
        this.solver = Multigrid.prepare(matrix, ROUGH, team);
        this.vectors = new Vectors(matrix.shapes(), team);
        this.residual = vectors.zeros();
        this.correction = vectors.zeros();
    }

    /** Infinite if the correction cannot be found. */
    double largestError(List<Field> b, List<Field> x) {
        vectors.forRows((unknown, row) -> {
            matrix.residual(
                    unknown,
                    row,
                    b.get(unknown).row(row),
                    x,
                    residual.get(unknown).row(row));
            Arrays.fill(correction.get(unknown).row(row), 0);
        });
        if (!solver.solve(residual, correction).converged()) {
            return Double.POSITIVE_INFINITY;
        }
        double largest = 0;
        for (Field field : correction) {
            largest = Math.max(largest, FieldMath.largestMagnitude(field, team));
        }
        return largest;
    }
}
