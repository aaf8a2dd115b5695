/**
 * Fast Poisson solvers, which diagonalise a separable matrix by sine and Fourier transforms. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.linalg.fft;

import org.jspecify.annotations.NullMarked;
