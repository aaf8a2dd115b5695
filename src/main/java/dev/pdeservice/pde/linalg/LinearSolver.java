package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import java.util.List;

/** A solver that has been set up for one matrix, and serves any number of right-hand sides. */
public interface LinearSolver {

    /**
     * Solves A x = b, with one field for each unknown. {@code b} is zero at idle nodes and is left as it is; {@code x}
     * holds the first guess.
     */
    Outcome solve(List<Field> b, List<Field> x);

    /** The same, but an iteration may stop once the residual has fallen by this factor, even short of its own tolerance. */
    default Outcome solve(List<Field> b, List<Field> x, double reduction) {
        return solve(b, x);
    }

    /**
     * How a solve went.
     *
     * @param iterations 0 for a direct solver
     * @param residual the last ‖b − A x‖ relative to the first; 0 from a direct solver, which does not measure it
     */
    record Outcome(boolean converged, int iterations, double residual) {
        private static final Outcome SOLVED = new Outcome(true, 0, 0);
        private static final Outcome SINGULAR = new Outcome(false, 0, 1);

        /** That of a direct solver, which either solves or finds the matrix singular. */
        public static Outcome direct(boolean solved) {
            return solved ? SOLVED : SINGULAR;
        }
    }
}
