package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Grounding;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.Solver;
import java.util.function.Consumer;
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
        return refactor(given, SINGULAR);
    }

    @Override
    public LinearSolver refactor(Matrix given, LinearSolver outdated) {
        Matrix matrix = Grounding.grounded(given, team);
        IterativeRefinement solver = outdated instanceof IterativeRefinement former ? former : null;
        if (matrix.isSymmetric() && matrix.shapes().size() == 1) {
            solver = load(matrix, solver, factors -> factors.loadSymmetric(matrix));
            if (solver.factors().eliminate()) {
                return solver.of(matrix);
            }
            if (solver.factors().isMonotone()) {
                return SINGULAR;
            }
        }
        solver = load(matrix, solver, factors -> factors.loadGeneral(matrix, 0));
        boolean eliminated = solver.factors().eliminate();
        if (solver.factors().growth() * SHIFT > 1) {
            solver.factors().loadGeneral(matrix, SHIFT);
            eliminated = solver.factors().eliminate();
        }
        return eliminated ? solver.of(matrix) : SINGULAR;
    }

    /** Loads a matrix into a spare solver's factors if it fits them, and else into new ones. */
    private IterativeRefinement load(Matrix matrix, @Nullable IterativeRefinement spare, Consumer<Factors> loader) {
        if (tree != null) {
            IterativeRefinement solver =
                    spare != null && spare.factors().tree.equals(tree) ? spare : blank(matrix, tree);
            loader.accept(solver.factors());
            if (solver.factors().fits()) {
                return solver;
            }
        }
        tree = new AssemblyTree(matrix, team);
        IterativeRefinement solver = blank(matrix, tree);
        loader.accept(solver.factors());
        return solver;
    }

    private IterativeRefinement blank(Matrix matrix, AssemblyTree fronts) {
        return new IterativeRefinement(matrix, new Factors(fronts, team), team);
    }

    /** The analysis that the last matrix used. */
    @Nullable
    AssemblyTree tree() {
        return tree;
    }
}
