package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.integration.BroadProfiles;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import java.util.function.BooleanSupplier;

/**
 * The terms on which a problem is planned: its limits, and when to stop inspecting it.
 *
 * @param hurried whether stopping leaves a plan made without inspection, or else cancels the job
 * @param describes whether the plan will be described or compared, and not only run
 * @param broadProfiles what the solves on these terms have learnt of the data, for each other
 */
public record PlanningContext(
        Limits limits, BooleanSupplier stop, boolean hurried, boolean describes, BroadProfiles broadProfiles) {
    /** Checking a spec holds a caller no longer than this. */
    private static final long PATIENCE_NANOS = 700_000_000;

    /** A problem this small is quick unless the JVM is cold or starved, and is then worth a longer wait. */
    private static final long TINY = 1000;

    public PlanningContext(Limits limits, BooleanSupplier stop, boolean hurried, boolean describes) {
        this(limits, stop, hurried, describes, new BroadProfiles());
    }

    /** For a caller who waits. The run makes up for what is left out, so no result depends on the clock. */
    public static PlanningContext whileWaiting(Problem problem, Limits limits, boolean describes) {
        boolean tiny = problem.grid().nodeCount() <= TINY && problem.cutouts().isEmpty();
        long deadline = System.nanoTime() + (tiny ? 10 : 1) * PATIENCE_NANOS;
        return new PlanningContext(limits, () -> System.nanoTime() - deadline > 0, true, describes);
    }

    public static PlanningContext whileRunning(Limits limits, Monitor monitor) {
        return new PlanningContext(limits, monitor::isCancelled, false, true);
    }
}
