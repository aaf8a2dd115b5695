/** The terms whose sum is the rate at a node. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.operator.term;

import org.jspecify.annotations.NullMarked;
