/** Relaxation, and the geometric and algebraic multigrid cycles that build on it. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.linalg.multigrid;

import org.jspecify.annotations.NullMarked;
