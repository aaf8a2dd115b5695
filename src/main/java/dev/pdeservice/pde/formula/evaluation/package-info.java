/** Evaluates an expression tree: a {@code Tape} at one point or over intervals, and the {@code RowCompiler} along rows, where what does not change along a row or in time is worked out once. */
@NullMarked
package dev.pdeservice.pde.formula.evaluation;

import org.jspecify.annotations.NullMarked;
