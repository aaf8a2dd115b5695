/**
 * The sparse direct solver: multifrontal Cholesky and LU in an order of nested dissection. Not for other programs.
 *
 * <p>{@code Dissection} cuts the {@code NodeGraph} in two, again and again. Each separator becomes a {@code Front}: a
 * dense matrix of its own equations and those that surround the part it cuts. The {@code AssemblyTree} of fronts is all
 * that analysis leaves. {@code Factors} eliminates each front after its children, and {@code Substitution} walks the
 * same tree for each right-hand side. A front adds up its children in a fixed order, so the bits do not depend on which
 * thread took which.
 */
@NullMarked
package dev.pdeservice.pde.linalg.sparse;

import org.jspecify.annotations.NullMarked;
