/** Conjugate gradients and BiCGStab, with any preconditioner. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.linalg.krylov;

import org.jspecify.annotations.NullMarked;
