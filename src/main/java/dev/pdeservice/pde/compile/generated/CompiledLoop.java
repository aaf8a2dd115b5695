package dev.pdeservice.pde.compile.generated;

import dev.pdeservice.pde.compile.loop.Bindings;

/**
 * A generated class, which runs one {@link Loop} over the block that starts at node {@code from}, in the rows of a run
 * from {@code row} up to {@code rowEnd}. Their level rows are the same.
 */
public interface CompiledLoop {
    /** Runs the nodes from {@code first} up to {@code end} in vectors. They make at least one {@link Loop#GROUP}. */
    void vectors(Bindings slots, int row, int rowEnd, int from, int first, int end);

    /** Runs the nodes up to {@code to} one by one, except those from {@code first} up to {@code end}. */
    void nodes(Bindings slots, int row, int rowEnd, int from, int first, int end, int to, int length);
}
