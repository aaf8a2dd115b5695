/** Formulas read at nodes and on links, as means where they jump. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.operator.sampling;

import org.jspecify.annotations.NullMarked;
