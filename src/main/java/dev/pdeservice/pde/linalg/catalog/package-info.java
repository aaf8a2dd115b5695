/** The linear solvers that a problem may name, and what each would cost on a matrix. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.linalg.catalog;

import org.jspecify.annotations.NullMarked;
