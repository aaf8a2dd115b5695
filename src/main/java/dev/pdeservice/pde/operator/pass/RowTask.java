package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.kernel.Fields;

/** Plain Java that takes part in a pass, on one row's entries. {@code member} says which thread's scratch space to use. */
@FunctionalInterface
public interface RowTask {
    void run(int member, int row, double time, Fields values, double[] entries);
}
