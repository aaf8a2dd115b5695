/**
 * Differences of any formula of the unknowns and their derivatives, built from operations on nearest neighbours. A
 * {@code NetworkStage} is a formula of such {@code Difference}s at the nodes or on the links, and may be differenced in turn, so
 * lap(u^3 - lap(u)) is two of them. On the boundary a {@code Trace} takes over: there the formula is worked out by the
 * chain rule, and read from a polynomial that fits the nearest nodes and the conditions. The Jacobian follows the same
 * network backwards. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.operator.network;

import org.jspecify.annotations.NullMarked;
