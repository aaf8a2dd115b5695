package dev.pdeservice.pde.linalg;

/**
 * A method of solving, for the matrices of one run. Its work has three stages, each done more often than the last: it
 * analyses a pattern of entries when it first meets it, factors each new set of values, and solves for each right-hand
 * side.
 */
@FunctionalInterface
public interface Solver {

    /** Factors a matrix, or builds its hierarchy. What earlier calls returned stays valid. */
    LinearSolver factor(Matrix matrix);

    /** The same, in the memory of an earlier result where it can. That one must not be used again. */
    default LinearSolver refactor(Matrix matrix, LinearSolver outdated) {
        return factor(matrix);
    }
}
