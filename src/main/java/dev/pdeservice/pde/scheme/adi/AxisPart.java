package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.kernel.Field;

/**
 * One axis's part of M⁻¹A: its links, and its share of the row sums.
 *
 * @param rate 1/M, and zero at the nodes that are not solved for, which a line solve then leaves as they are
 * @param isCyclic whether lines close into rings of two nodes or more
 */
record AxisPart(Field rate, Field excess, Field forward, Field backward, boolean isCyclic) {}
