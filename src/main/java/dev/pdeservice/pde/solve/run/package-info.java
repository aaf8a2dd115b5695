/** One solve on one grid: the time loop, its steps, frames and history. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.solve.run;

import org.jspecify.annotations.NullMarked;
