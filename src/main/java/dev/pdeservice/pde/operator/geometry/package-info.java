/**
 * The body, cut from the mesh: which nodes take part, the volumes and areas of cut cells, and the boundary faces. Not
 * for other programs.
 */
@NullMarked
package dev.pdeservice.pde.operator.geometry;

import org.jspecify.annotations.NullMarked;
