package dev.pdeservice.pde.formula.tree;

import dev.pdeservice.pde.compile.loop.RowFunction;

/** A function of one to three numbers. It ignores the arguments that it does not take. */
public sealed interface Operation extends RowFunction permits Builtin, Samples, LumpedValue {

    /** Encloses what {@link #apply} gives for any arguments within these bounds. */
    Bounds bound(Bounds a, Bounds b, Bounds c);

    /** How a formula writes it. */
    String symbol();
}
