/**
 * Time stepping, for any {@code DiscreteSystem}. Not for other programs.
 *
 * <p>A scheme is a {@code Tableau} over the one loop in {@code RungeKutta}. Each unknown's {@code Storage} says what is
 * being stepped: nothing, u, enthalpy, or u and its rate. An implicit stage and a steady problem are the same equation,
 * F(u) = rate of storage, which {@code ImplicitSolver} solves.
 */
@NullMarked
package dev.pdeservice.pde.scheme;

import org.jspecify.annotations.NullMarked;
