/** What a boundary condition says at a point, and the faces on which it acts. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.operator.boundary;

import org.jspecify.annotations.NullMarked;
