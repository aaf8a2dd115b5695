/**
 * Relaxation, and the geometric and algebraic multigrid cycles that build on it. Not for other programs.
 *
 * <p>Matrices are in difference form: a link is the negated off-diagonal entry between two nodes, and a node's excess
 * is its row sum. A matrix is monotone (an M-matrix) if neither is ever negative.
 */
@NullMarked
package dev.pdeservice.pde.linalg.multigrid;

import org.jspecify.annotations.NullMarked;
