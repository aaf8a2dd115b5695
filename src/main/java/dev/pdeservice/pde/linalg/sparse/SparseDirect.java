package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Grounding;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.Solver;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The sparse direct solver. A symmetric matrix is tried by Cholesky's method, and any other, or one that proves
 * indefinite, gets LU. The analysis is kept until a matrix has an entry outside it.
 */
public final class SparseDirect implements Solver {
    private static final LinearSolver SINGULAR = (b, x) -> LinearSolver.Outcome.direct(false);

    /**
     * A part of the grid may be singular by itself though the whole is not, and then has no pivot to offer. Shifting the
     * equilibrated diagonal by about the root of the round-off takes every part off its resonance, and refinement takes
     * the shift out again.
     */
    private static final double SHIFT = 0x1p-26;

    private final Team team;
    private @Nullable AssemblyTree tree;

    public SparseDirect(Team team) {
        this.team = team;
    }

    @Override
    public LinearSolver factor(Matrix given) {
        Matrix matrix = Grounding.grounded(given, team);
        if (matrix.isSymmetric() && matrix.shapes().size() == 1) {
            LinearSolver cholesky = cholesky(matrix);
            if (cholesky != null) {
                return cholesky;
            }
        }
        LinearSolver exact = lu(matrix, 0);
        return exact != null ? exact : Objects.requireNonNull(lu(matrix, SHIFT));
    }

    /** Null if there is no shift and the factors would need one. */
    private @Nullable LinearSolver lu(Matrix matrix, double shift) {
        Factors factors = load(matrix, fronts -> Factors.ofGeneral(matrix, shift, fronts, team));
        boolean eliminated = factors.eliminate();
        if (shift == 0 && factors.growth() * SHIFT > 1) {
            return null;
        }
        return eliminated ? new IterativeRefinement(matrix, factors, team) : SINGULAR;
    }

    /** Null if the matrix may be indefinite. */
    private @Nullable LinearSolver cholesky(Matrix matrix) {
        Factors factors = load(matrix, fronts -> Factors.ofSymmetric(matrix, fronts, team));
        if (factors.isMonotone()) {
            return factors.eliminate() ? new Substitution(factors, team) : SINGULAR;
        }
        return factors.eliminate() ? new IterativeRefinement(matrix, factors, team) : null;
    }

    private Factors load(Matrix matrix, Function<AssemblyTree, Factors> loader) {
        Factors factors = tree == null ? null : loader.apply(tree);
        if (factors != null && factors.fits()) {
            return factors;
        }
        tree = new AssemblyTree(matrix, team);
        return loader.apply(tree);
    }

    /** The analysis that the last matrix used. */
    @Nullable
    AssemblyTree tree() {
        return tree;
    }
}
