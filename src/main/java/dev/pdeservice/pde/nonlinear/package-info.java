/**
 * Solves the equations of an implicit stage or a steady problem, by Newton's method where they are nonlinear.
 * {@code RootSearch} chooses among the roots, and {@code SteadyStability} tells whether one would last. Not for other
 * programs.
 */
@NullMarked
package dev.pdeservice.pde.nonlinear;

import org.jspecify.annotations.NullMarked;
