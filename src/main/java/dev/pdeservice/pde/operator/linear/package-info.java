/** A linear operator as F = b(t) − A u, which is what the fast steppers work from. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.operator.linear;

import org.jspecify.annotations.NullMarked;
