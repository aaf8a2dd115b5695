/** Fields as rows of numbers, sums and extremes along a row, and the threads that share rows. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.kernel;

import org.jspecify.annotations.NullMarked;
