package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Spacing;
import java.util.List;

/**
 * One choice of grid and steps on the way to an accuracy.
 *
 * @param spacings of each axis
 * @param steps over the whole span, if they are fixed
 * @param tolerance for steps that adapt
 */
record Design(List<Spacing> spacings, double steps, double tolerance) {}
