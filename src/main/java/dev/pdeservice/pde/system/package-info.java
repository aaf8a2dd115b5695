/** All the unknowns together, as a time scheme and Newton's method see them. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.system;

import org.jspecify.annotations.NullMarked;
