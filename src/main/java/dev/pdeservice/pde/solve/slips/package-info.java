/**
 * Looks for slips: specs that can be solved, but hardly say what their author meant, such as millimetres in a domain of
 * metres. The checks read only the problem's formulas, so they give the same warnings on any grid, before the run and
 * after it. A false alarm teaches users to ignore warnings, so in doubt a check keeps silent.
 */
@NullMarked
package dev.pdeservice.pde.solve.slips;

import org.jspecify.annotations.NullMarked;
