package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.SchemeCosts;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import dev.pdeservice.pde.stability.StabilityBounds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solves that one solution is compared with: the same problem and scheme, on other grids and with other steps. Each
 * is made once. None is given the exact solution.
 */
final class RefinedSolves {
    /** An adaptive solve's error is taken to be all of its distance from one this much tighter. */
    static final double TIGHTENING = 32;

    private static final double TIGHTEST = 1e-13;

    private final StudyRunner runner;
    private final Task task;
    private final Solution own;
    private final Course course;
    private final @Nullable TimeScheme scheme;
    private final @Nullable Double step;
    private final Map<Key, Solution> solved = new HashMap<>();
    private final Map<Key, Task> planned = new HashMap<>();

    /** @param fineness the step is divided by this power of two; where steps adapt, the tolerance is */
    private record Key(Grid grid, double fineness) {}

    /** How far the related solves run, and what they keep. */
    enum Course {
        /** To the time at which the solution ended, keeping only the last frame. */
        LAST_FRAME,

        ALL_FRAMES,

        /** Each until the spec's reason to stop holds for it, as for comparing the figures at that event. */
        OWN_STOP
    }

    RefinedSolves(StudyRunner runner, Task task, Solution own, Course course) {
        this.runner = runner;
        this.task = task;
        this.own = own;
        this.course = course;
        this.scheme = task.settledScheme();
        this.step = task.step();
        solved.put(new Key(grid(), 1), own);
    }

    /** The same problem with no more than its own solver's tolerance, steps that are sure to be stable, and no study. */
    static Problem plain(Problem problem, Method.Scheme scheme, @Nullable TimeSpan span) {
        Method given = problem.method();
        Method method = new Method(
                scheme,
                scheme == given.scheme() ? given.theta() : null,
                Method.Solver.AUTO,
                null,
                null,
                null,
                null,
                given.neumann(),
                given.advection(),
                false);
        List<Unknown> blind =
                problem.unknowns().stream().map(Unknown::withoutExact).toList();
        return problem.withUnknowns(blind).solvedOnce(span, method);
    }

    /** Each axis with its intervals multiplied by a factor, as nearly as may be. */
    static Grid scaled(Grid grid, IntToDoubleFunction factor) {
        return grid.withAxes(IntStream.range(0, grid.dimensions())
                .mapToObj(a -> {
                    Axis axis = grid.axes().get(a);
                    return axis.withIntervals(
                            (int) Math.max(1, Math.round(axis.intervals() * factor.applyAsDouble(a))));
                })
                .toList());
    }

    Task task() {
        return task;
    }

    Grid grid() {
        return task.problem().grid();
    }

    Solution own() {
        return own;
    }

    Team team() {
        return runner.team();
    }

    boolean adapts() {
        return scheme != null && step == null;
    }

    /** Whether the step is tied to the grid, so that their errors cannot be told apart. */
    boolean isCompact() {
        return scheme instanceof CompactScheme;
    }

    Sample get(Grid grid, double fineness, Subject subject) {
        Key key = new Key(grid, scheme == null ? 1 : fineness);
        return subject.in(solved.computeIfAbsent(key, absent -> runner.solve(relative(grid, key.fineness()))));
    }

    /** One grid less another, at the same step. */
    Sample across(Grid coarse, Grid fine, double fineness, Subject subject) {
        return get(coarse, fineness, subject).minus(get(fine, fineness, subject), team());
    }

    /** One step less another, on the same grid. */
    Sample between(Grid grid, double coarse, double fine, Subject subject) {
        return get(grid, coarse, subject).minus(get(grid, fine, subject), team());
    }

    /** The least fineness, from a given one up, at which the scheme is stable on a grid. */
    double stableFineness(Grid grid, double least) {
        double fineness = least;
        while (step != null
                && scheme != null
                && scheme.hasStepLimit()
                && fineness < 1024 * least
                && isUnstable(relative(grid, fineness))) {
            fineness *= 2;
        }
        return fineness;
    }

    private static boolean isUnstable(Task task) {
        Setup setup = task.inspection().setup();
        Double step = task.step();
        return setup != null
                && step != null
                && step * task.inspection().doubt() > setup.stableStep() * (1 + StabilityBounds.ROUND_OFF);
    }

    /** Planning inspects the formulas, which can cost more than a coarse solve, so each task is made once too. */
    Task relative(Grid grid, double fineness) {
        return planned.computeIfAbsent(new Key(grid, fineness), absent -> plan(grid, fineness));
    }

    private Task plan(Grid grid, double fineness) {
        boolean stabilised = task.inspection().stabilised()
                && SchemeCosts.RKC.label().equals(own.summary().method().scheme());
        double end = Objects.requireNonNullElse(own.summary().time(), 0.0);
        return relative(task, stabilised ? SchemeCosts.RKC : task.settledScheme(), grid, fineness, end, course);
    }

    /** @param end when the solve that it is compared with stopped */
    static Task relative(Task task, Grid grid, double fineness, double end, Course course) {
        return relative(task, task.settledScheme(), grid, fineness, end, course);
    }

    private static Task relative(
            Task task, @Nullable TimeScheme scheme, Grid grid, double fineness, double end, Course course) {
        Problem problem = task.problem();
        TimeSpan span = problem.time();
        Double step = task.step();
        TimeSpan related = null;
        if (span != null) {
            double tolerance = Math.max(
                    TIGHTEST, Objects.requireNonNullElse(span.tolerance(), Adaptive.DEFAULT_TOLERANCE) / fineness);
            related = new TimeSpan(
                    span.start(),
                    course == Course.OWN_STOP ? span.end() : end,
                    step == null ? null : step / fineness,
                    step == null ? tolerance : null,
                    course == Course.OWN_STOP ? span.stopWhen() : null);
        }
        boolean pinned = scheme != null && scheme.automatic() && (step != null || scheme.equals(SchemeCosts.RKC));
        Variant variant = new Variant(
                pinned ? scheme : null, step == null ? 1 : (int) Math.max(1, fineness), course != Course.LAST_FRAME);
        // Left to choose again, a coarser grid would take explicit steps, whose error says nothing of these.
        Method.Scheme named = step == null && Setup.STIFF.equals(scheme)
                ? Method.Scheme.STIFF
                : problem.method().scheme();
        return Task.of(plain(problem, named, related).withGrid(grid), task.terms(), variant);
    }
}
