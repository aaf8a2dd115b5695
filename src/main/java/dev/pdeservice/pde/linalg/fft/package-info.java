/**
 * Fast Poisson solvers, which diagonalise a separable matrix by sine and Fourier transforms. Not for other programs.
 *
 * <p>An <em>even</em> axis has uniform spacing and coefficients, so its eigenvectors (modes) are sines and cosines. One
 * <em>free</em> axis may be anything, and is solved by Thomas' algorithm for each mode. A <em>wall</em> is the boundary
 * condition at an end of an even axis. A node's <em>excess</em> is its row sum.
 */
@NullMarked
package dev.pdeservice.pde.linalg.fft;

import org.jspecify.annotations.NullMarked;
