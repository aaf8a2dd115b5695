/**
 * Equations as text, before any grid exists. {@code Notation} gives grad, div and the rest their meaning, as formulas in
 * which each derivative is a variable. {@code TermSorter} sorts such a formula into what the typed equations have and a
 * {@code Remainder}, and {@code WellPosedness} refuses what has no stable solution. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.calculus;

import org.jspecify.annotations.NullMarked;
