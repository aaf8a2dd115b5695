/** What a formula in a spec may name: parameters, definitions, tables, maps, lumped numbers and places. A {@code Scope} gathers them, and turns a value of the tree into a formula or a quantity. */
@NullMarked
package dev.pdeservice.spec.scope;

import org.jspecify.annotations.NullMarked;
