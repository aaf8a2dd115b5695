/**
 * One pass over a grid's rows, in which all the terms of all the unknowns are computed while a row is in cache. Callers
 * describe their shares to a {@code PassBuilder}, which makes row programs of them. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.operator.pass;

import org.jspecify.annotations.NullMarked;
