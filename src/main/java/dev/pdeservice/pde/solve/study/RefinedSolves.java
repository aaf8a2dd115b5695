package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.diagnostics.FieldSummary;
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
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import dev.pdeservice.pde.system.StabilityBounds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solves that one solution is compared with: the same problem and scheme, to the same time, on other grids and with
 * other steps. Each is made once, and only its last frame is kept. None is given the exact solution.
 */
final class RefinedSolves {
    /** An adaptive solve's error is taken to be all of its distance from one this much tighter. */
    static final double TIGHTENING = 32;

    private static final double TIGHTEST = 1e-13;

    private final StudyRunner bench;
    private final Task task;
    private final Summary summary;
    private final @Nullable TimeScheme scheme;
    private final @Nullable Double step;
    private final Map<Key, List<Sample>> solved = new HashMap<>();

    /** @param fineness the step is divided by this power of two; where steps adapt, the tolerance is */
    private record Key(Grid grid, double fineness) {}

    RefinedSolves(StudyRunner bench, Task task, Solution solution) {
        this.bench = bench;
        this.task = task;
        this.summary = solution.summary();
        this.scheme = task.settledScheme();
        this.step = task.step();
        solved.put(new Key(grid(), 1), bench.samples(solution));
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

    /** The samples of the solution itself. */
    List<Sample> own() {
        return Objects.requireNonNull(solved.get(new Key(grid(), 1)));
    }

    Team team() {
        return bench.team();
    }

    int unknowns() {
        return task.problem().unknowns().size();
    }

    boolean adapts() {
        return scheme != null && step == null;
    }

    /** Whether the step is tied to the grid, so that their errors cannot be told apart. */
    boolean isCompact() {
        return scheme instanceof CompactScheme;
    }

    /** Differences below this say nothing about an unknown's error: they are round-off, or what the solver left. */
    double noise(int unknown) {
        FieldSummary figures = List.copyOf(summary.fields().values()).get(unknown);
        double magnitude = Math.max(Math.abs(figures.min()), Math.abs(figures.max()));
        double steps = Math.sqrt(Objects.requireNonNullElse(summary.steps(), 0L) + 100.0);
        boolean iterated =
                Objects.requireNonNullElse(summary.iterations(), 0L) > 0 || summary.newtonIterations() != null;
        return 4 * steps * Math.ulp(magnitude) + (iterated ? 1e-10 : 1e-13) * (figures.max() - figures.min());
    }

    Sample get(Grid grid, double fineness, int unknown) {
        Key key = new Key(grid, scheme == null ? 1 : fineness);
        List<Sample> samples = solved.get(key);
        if (samples == null) {
            samples = bench.samples(bench.solve(relative(grid, key.fineness())));
            solved.put(key, samples);
        }
        return samples.get(unknown);
    }

    /** One grid less another, at the same step. */
    Sample across(Grid coarse, Grid fine, double fineness, int unknown) {
        return get(coarse, fineness, unknown).minus(get(fine, fineness, unknown), team());
    }

    /** One step less another, on the same grid. */
    Sample between(Grid grid, double coarse, double fine, int unknown) {
        return get(grid, coarse, unknown).minus(get(grid, fine, unknown), team());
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

    Task relative(Grid grid, double fineness) {
        return relative(task, grid, fineness, Objects.requireNonNullElse(summary.time(), 0.0));
    }

    /** @param end when the solve that it is compared with stopped */
    static Task relative(Task task, Grid grid, double fineness, double end) {
        Problem problem = task.problem();
        TimeSpan span = problem.time();
        Double step = task.step();
        TimeSpan related = null;
        if (span != null) {
            double tolerance = Math.max(
                    TIGHTEST, Objects.requireNonNullElse(span.tolerance(), Adaptive.DEFAULT_TOLERANCE) / fineness);
            related = step == null
                    ? new TimeSpan(span.start(), end, null, tolerance, null)
                    : new TimeSpan(span.start(), end, step / fineness, null, null);
        }
        TimeScheme scheme = task.settledScheme();
        boolean pinned = scheme != null && scheme.automatic() && step != null;
        Variant variant = new Variant(pinned ? scheme : null, step == null ? 1 : (int) Math.max(1, fineness), false);
        // Left to choose again, a coarser grid would take explicit steps, whose error says nothing of these.
        Method.Scheme named = step == null && Setup.STIFF.equals(scheme)
                ? Method.Scheme.STIFF
                : problem.method().scheme();
        return Task.of(plain(problem, named, related).withGrid(grid), task.terms(), variant);
    }
}
