/**
 * The innermost loops of the schemes and solvers: they apply a stencil along a row, or make the sweeps of a tridiagonal
 * solve. A loop that vectorises is a scalar reference with a vector twin that gives the same bits. Not for other
 * programs.
 */
@NullMarked
package dev.pdeservice.pde.kernel.stencil;

import org.jspecify.annotations.NullMarked;
