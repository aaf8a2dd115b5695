/**
 * Checks a problem and settles its scheme, step, solver and memory before anything large is allocated. Not for other
 * programs.
 */
@NullMarked
package dev.pdeservice.pde.solve.plan;

import org.jspecify.annotations.NullMarked;
