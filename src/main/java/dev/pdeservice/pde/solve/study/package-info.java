/**
 * Several solves on related grids, for an error estimate, an observed order, a tolerance or targets. A {@code Search}
 * plays {@code Round}s, and the {@code Refinement} of each designs the next. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.solve.study;

import org.jspecify.annotations.NullMarked;
