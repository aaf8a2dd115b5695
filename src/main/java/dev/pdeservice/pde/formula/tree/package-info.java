/** The expression tree inside a formula: its nodes, their simplification, derivatives and interval bounds, and its printing. */
@NullMarked
package dev.pdeservice.pde.formula.tree;

import org.jspecify.annotations.NullMarked;
