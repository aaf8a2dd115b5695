package dev.pdeservice.jobs;

import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A checked spec that asks to become a job.
 *
 * @param spec as strict JSON, from which any process can plan the same work again
 * @param work of a sweep, that of its first case at the price of its dearest
 * @param callerWaits whether the submitting thread has nothing better to do than to solve
 * @param cases null unless it is a sweep
 */
public record Submission(
        @Nullable String name,
        String spec,
        Work work,
        boolean callerWaits,
        @Nullable Cases cases) {
    /** @param solvers by the case's number */
    public record Cases(Sweep sweep, IntFunction<Function<Monitor, Solution>> solvers) {}
}
