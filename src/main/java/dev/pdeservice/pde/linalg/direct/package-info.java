/** Direct solvers, which factor a matrix once and then solve by substitution. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.linalg.direct;

import org.jspecify.annotations.NullMarked;
