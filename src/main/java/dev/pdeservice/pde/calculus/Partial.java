package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;

/**
 * The derivative of a formula along an axis, taken as a whole. Differencing it so keeps what a flux conserves, and what
 * stays continuous where a factor jumps.
 *
 * @param weighted whether it is the radial part of a divergence, r⁻ᵐ ∂(rᵐ f)/∂r
 */
public record Partial(int axis, boolean weighted, Formula of) {}
