/**
 * Several solves on related grids, for an error estimate, an observed order or a tolerance. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.solve.study;

import org.jspecify.annotations.NullMarked;
