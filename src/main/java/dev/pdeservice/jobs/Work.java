package dev.pdeservice.jobs;

import dev.pdeservice.pde.fit.FitPlan;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Solution;
import java.util.function.Function;

/**
 * A solve and its price: all that a queue needs to know of a {@link Plan}.
 *
 * @param cost roughly nanoseconds on one core
 * @param memoryBytes the most that it takes while it runs, its result included
 * @param solver may be called again after a run that was stopped
 */
public record Work(
        String equation,
        String scheme,
        double cost,
        long memoryBytes,
        long resultBytes,
        Function<Monitor, Solution> solver) {

    static Work of(Plan plan) {
        return new Work(plan.equation(), plan.scheme(), plan.work(), plan.memoryBytes(), plan.resultBytes(), plan::run);
    }

    static Work of(FitPlan fit) {
        Plan first = fit.first();
        return new Work(first.equation(), first.scheme(), fit.work(), fit.memoryBytes(), first.resultBytes(), fit::run);
    }

    /** Another solve at the same price. */
    public Work solvedBy(Function<Monitor, Solution> other) {
        return new Work(equation, scheme, cost, memoryBytes, resultBytes, other);
    }
}
