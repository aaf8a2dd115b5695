/**
 * Numbers with no extent: readings of the fields, and the monitors, scalars and switches that are made of them. Formulas
 * see each as a function of time, whose value stands in a register. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.lumped;

import org.jspecify.annotations.NullMarked;
