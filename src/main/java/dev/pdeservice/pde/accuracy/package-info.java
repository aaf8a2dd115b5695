/**
 * Errors from solutions on related grids, by Richardson's extrapolation with a measured order; the error between
 * the nodes of one grid; and the spacing of cells that brings both down. Nothing here solves, or reads an exact solution.
 * Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.accuracy;

import org.jspecify.annotations.NullMarked;
