/** The time schemes that a problem may name, and the stepper that runs each. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.scheme.catalog;

import org.jspecify.annotations.NullMarked;
