/**
 * A grid as control volumes: the volume of each node, the area and length of each link, and the interfaces that cut
 * them. Not for other programs.
 *
 * <p>A {@code Partition} finds where a formula switches from one branch to another, as at the edge of a material, and
 * a {@code Mixture} gives the share of a cell on each side.
 */
@NullMarked
package dev.pdeservice.pde.mesh;

import org.jspecify.annotations.NullMarked;
