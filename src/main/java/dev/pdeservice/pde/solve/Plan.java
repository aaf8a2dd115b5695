package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.slips.Slips;
import dev.pdeservice.pde.solve.study.Study;
import java.util.List;
import java.util.Optional;

/** A problem that can be solved, with its method and its cost. It holds no fields, so it is cheap to queue. */
public final class Plan {
    private final Problem problem;
    private final Study study;

    private Plan(Problem problem, Study study) {
        this.problem = problem;
        this.study = study;
    }

    /**
     * Checks a problem and chooses its method.
     *
     * @throws InvalidProblemException if it is ill-posed, unstable, too large, or beyond the method it names
     */
    public static Plan of(Problem problem, Limits limits) {
        return new Plan(
                problem, checked(problem, PlanningContext.whileWaiting(problem, limits, problem.accuracy() != null)));
    }

    private static Study checked(Problem problem, PlanningContext terms) {
        Study study = Study.of(problem, terms);
        Optional<Fault> instability = study.first().instability();
        if (instability.isPresent() && !problem.method().allowUnstable()) {
            throw new InvalidProblemException(List.of(instability.get()));
        }
        return study;
    }

    public Problem problem() {
        return problem;
    }

    /** {@code heat}, {@code poisson}, {@code wave}, {@code text} or {@code coupled}. */
    public String equation() {
        List<Unknown> unknowns = problem().unknowns();
        Equation first = unknowns.get(0).equation();
        return unknowns.size() > 1
                ? "coupled"
                : first instanceof Equation.Text
                        ? "text"
                        : first instanceof Equation.Heat ? "heat" : first instanceof Equation.Wave ? "wave" : "poisson";
    }

    /** The time scheme's name, or {@code steady}. */
    public String scheme() {
        TimeScheme scheme = study.first().startingScheme();
        return scheme == null ? "steady" : scheme.label();
    }

    /** The most memory that the solve takes, its result included, but see {@link Monitor#reserve}. */
    public long memoryBytes() {
        return study.memoryBytes();
    }

    /** The memory of the result alone. */
    public long resultBytes() {
        return study.resultBytes();
    }

    /** A rough cost in explicit node updates, of which a core does about 10⁹ a second. */
    public double work() {
        return study.work();
    }

    /**
     * Solves on the calling thread, helped by idle cores.
     *
     * @throws SolveFailedException if there is no right answer to give
     * @throws InvalidProblemException for a fault that shows only on the full grid
     */
    public Solution run(Monitor monitor) {
        Task first = study.first();
        boolean complete = problem.accuracy() == null && !first.inspection().cutShort();
        Solution solution = (complete ? study : checked(problem, PlanningContext.whileRunning(first.limits(), monitor)))
                .run(monitor);
        List<Warning> slips = Slips.in(problem);
        return slips.isEmpty() ? solution : solution.withWarningsFirst(slips);
    }
}
