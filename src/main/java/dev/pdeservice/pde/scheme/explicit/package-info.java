/** Explicit schemes for one linear field, which take many steps in one pass over memory. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.scheme.explicit;

import org.jspecify.annotations.NullMarked;
