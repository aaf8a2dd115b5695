/**
 * The one spatial discretisation: a balance over each node's own volume. Not for other programs.
 *
 * <p>Every equation becomes M ∂u/∂t = F(t, u), or F = 0, or M ∂²u/∂t² + D ∂u/∂t = F. F is what flows into a node: the sum
 * of the equation's <em>terms</em>, such as diffusion along <em>links</em> and a source, and what enters through
 * <em>faces</em> on the boundary. {@code Operator} puts F together, and {@code Jacobian} its derivative.
 *
 * <p>A node is <em>free</em> if it is solved for, <em>held</em> if a Dirichlet condition gives its value, and
 * <em>dead</em> if it takes no part. A free node may lie just outside the body, if its volume reaches in; results do not
 * show it.
 */
@NullMarked
package dev.pdeservice.pde.operator;

import org.jspecify.annotations.NullMarked;
