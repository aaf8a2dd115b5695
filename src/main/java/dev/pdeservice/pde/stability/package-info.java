/** Bounds on the eigenvalues of a system's Jacobian, from which an explicit scheme's longest stable step follows. */
@NullMarked
package dev.pdeservice.pde.stability;

import org.jspecify.annotations.NullMarked;
