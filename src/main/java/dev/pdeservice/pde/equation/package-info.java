/** A field's equation and materials, reduced to the formulas that its terms read. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.equation;

import org.jspecify.annotations.NullMarked;
