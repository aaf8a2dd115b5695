/**
 * Solves the equations of an implicit stage or a steady problem, by Newton's method where they are nonlinear. Not for
 * other programs.
 */
@NullMarked
package dev.pdeservice.pde.nonlinear;

import org.jspecify.annotations.NullMarked;
