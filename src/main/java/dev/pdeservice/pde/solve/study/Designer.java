package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.AxisFamily;
import dev.pdeservice.pde.accuracy.Jumps;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns designs into tasks for a problem whose grid and steps are the service's to choose. */
final class Designer {
    private static final int FIRST_INTERVALS = 16;
    private static final int FIRST_STEPS = 32;
    private static final double FIRST_TOLERANCE = 1e-5;

    private final Problem problem;
    private final PlanningContext terms;
    private final Set<String> openAxes;
    private final List<AxisFamily> families;
    private final boolean adapts;

    Designer(Problem given, Accuracy.Tolerance wanted, PlanningContext terms) {
        Grid grid = given.grid();
        Method.Scheme scheme = given.method().scheme();
        this.terms = terms;
        this.openAxes = wanted.openAxes();
        this.families = grid.axes().stream()
                .map(axis ->
                        AxisFamily.of(axis, scheme == Method.Scheme.COMPACT ? new double[0] : Jumps.along(given, axis)))
                .toList();
        TimeSpan span = given.time();
        this.adapts = span != null
                && span.step() == null
                && (scheme == Method.Scheme.RK45
                        || scheme == Method.Scheme.STIFF
                        || (scheme == Method.Scheme.AUTO && !new ProblemTraits(given).all(Physics.Order.SECOND)));
        Method method = given.method();
        // A solver that stops early would spoil the tolerance, which is the stronger wish.
        Method tight = new Method(
                scheme,
                method.theta(),
                method.solver(),
                method.relaxation(),
                null,
                null,
                method.maxIterations(),
                method.neumann(),
                method.advection(),
                false);
        List<Unknown> unknowns = given.unknowns().stream()
                .map(unknown -> Jumps.withMeanOnJumps(unknown, grid))
                .toList();
        this.problem = given.withUnknowns(unknowns).solvedOnce(span, tight);
    }

    Problem problem() {
        return problem;
    }

    boolean adapts() {
        return adapts;
    }

    AxisFamily family(int axis) {
        return families.get(axis);
    }

    /** The spec's own grid and step where it gives them, and else coarse ones. */
    Design first() {
        List<Double> intervals = problem.grid().axes().stream()
                .map(axis -> (double)
                        (openAxes.contains(axis.name())
                                ? FIRST_INTERVALS * (problem.cutouts().isEmpty() ? 1 : 2)
                                : Math.max(FIRST_INTERVALS / 2, axis.intervals())))
                .toList();
        TimeSpan span = problem.time();
        Double step = span == null ? null : span.step();
        Double tolerance = span == null ? null : span.tolerance();
        double steps = span == null || adapts
                ? 1
                : Math.max(FIRST_STEPS, step == null ? 0 : (span.end() - span.start()) / step);
        return new Design(intervals, steps, tolerance == null ? FIRST_TOLERANCE : tolerance);
    }

    /** The design with as many more steps as stability and the frames call for, and its task. */
    Planned plan(Design design) {
        double nodes = IntStream.range(0, families.size())
                .mapToDouble(axis -> families.get(axis).size(design.intervals().get(axis)))
                .reduce(1, (a, b) -> a * b);
        Limits limits = terms.limits();
        if (nodes > limits.nodes() || nodes * 8 * Double.BYTES > limits.memoryBytes()) {
            throw new InvalidProblemException(
                    "/domain",
                    Fault.Code.TOO_LARGE,
                    "A grid of " + Figures.brief(nodes) + " nodes is beyond the limits. Use fewer intervals.");
        }
        Grid grid = problem.grid()
                .withAxes(IntStream.range(0, families.size())
                        .mapToObj(axis ->
                                families.get(axis).with(design.intervals().get(axis)))
                        .toList());
        TimeSpan span = problem.time();
        if (span == null || adapts) {
            return new Planned(design, task(grid, null, design.tolerance()));
        }
        double duration = span.end() - span.start();
        // Frames must not cut steps short, or longer steps could not be compared with these.
        double steps = Math.max(design.steps(), 4 * (Schedule.frameCount(problem) - 1));
        Task natural = task(grid, null, design.tolerance());
        Setup setup = natural.inspection().setup();
        if (setup != null && setup.scheme().hasStepLimit()) {
            double margin =
                    natural.traits().hasFixedMatrix() ? natural.inspection().doubt() : 2;
            steps = Math.max(steps, duration * margin / setup.scheme().safeStep(setup.bounds()));
        }
        double multiple = problem.output().every() == null ? 16 : 4 * (Schedule.frameCount(problem) - 1);
        steps = multiple * Math.ceil(steps / multiple - 1e-9);
        return new Planned(
                new Design(design.intervals(), steps, design.tolerance()),
                task(grid, duration / steps, design.tolerance()));
    }

    private Task task(Grid grid, @Nullable Double step, double tolerance) {
        TimeSpan span = problem.time();
        TimeSpan chosen = span == null
                ? null
                : new TimeSpan(span.start(), span.end(), step, adapts ? tolerance : null, span.stopWhen());
        Problem next = problem.withGrid(grid).solvedOnce(chosen, problem.method());
        return Task.of(next, terms, Variant.AS_ASKED);
    }

    /** A design that has been made to work. */
    record Planned(Design design, Task task) {}
}
