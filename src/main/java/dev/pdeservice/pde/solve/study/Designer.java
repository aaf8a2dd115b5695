package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.AxisFamily;
import dev.pdeservice.pde.accuracy.BoundaryJumps;
import dev.pdeservice.pde.accuracy.InterpolationError;
import dev.pdeservice.pde.accuracy.Jumps;
import dev.pdeservice.pde.accuracy.Spacing;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.catalog.AdiScheme;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns designs into tasks for a problem whose grid and steps are the service's to choose. */
final class Designer {
    private static final int FIRST_INTERVALS = 16;
    private static final int FIRST_IN_A_SOLID = 12;
    private static final int FIRST_STEPS = 32;

    /** More interfaces than this are left to be averaged over, and more probes to be interpolated. */
    private static final int MOST_INTERFACES = 200;

    private static final int MOST_PROBES = 8;
    private static final int CELLS_AT_A_JUMP = 3;

    /** Fixed steps are shortened for the sake of an early frame, but not beyond this many. */
    private static final double MOST_FOR_A_FRAME = 1e4;

    private static final double FIRST_TOLERANCE = 1e-5;

    private final Problem problem;
    private final PlanningContext terms;
    private final Accuracy.Goals goals;
    private final List<double[]> interfaces;
    private final List<AxisFamily> families;
    private final BoundaryJumps jumps;
    private final boolean adapts;

    Designer(Problem given, Accuracy.Goals goals, PlanningContext terms) {
        Grid grid = given.grid();
        Method.Scheme scheme = given.method().scheme();
        this.terms = terms;
        this.goals = goals;
        this.interfaces = grid.axes().stream()
                .map(axis -> scheme == Method.Scheme.COMPACT ? new double[0] : Jumps.along(given, axis))
                .map(found -> found.length <= MOST_INTERFACES ? found : new double[0])
                .toList();
        this.families = IntStream.range(0, grid.dimensions())
                .mapToObj(axis -> new AxisFamily(grid.axes().get(axis), keptLines(given, axis)))
                .toList();
        TimeSpan span = given.time();
        // Too many frames are refused with the first task, and must not be listed before that.
        boolean timed =
                span != null && Schedule.frameCount(given) <= terms.limits().frames();
        this.jumps = BoundaryJumps.of(
                given, interfaces, timed ? Schedule.stops(Objects.requireNonNull(span), given.output()) : List.of());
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
        this.problem = given.solvedOnce(span, tight);
    }

    /** Interpolating to a probe adds an error that jumps about from grid to grid, so targets put lines through them. */
    private DoubleStream keptLines(Problem given, int axis) {
        Axis along = given.grid().axes().get(axis);
        List<Output.Probe> probes = given.output().probes();
        boolean throughProbes = !goals.targets().isEmpty()
                && probes.size() <= MOST_PROBES
                && given.method().scheme() != Method.Scheme.COMPACT;
        return Stream.of(
                        along instanceof Axis.Graded graded && !goals.openAxes().contains(along.name())
                                ? graded.points().stream().mapToDouble(point -> point)
                                : DoubleStream.empty(),
                        Arrays.stream(interfaces.get(axis)),
                        probes.stream()
                                .filter(probe -> throughProbes)
                                .mapToDouble(probe -> probe.position().get(axis)))
                .flatMapToDouble(lines -> lines);
    }

    Problem problem() {
        return problem;
    }

    Accuracy.Goals goals() {
        return goals;
    }

    /** Whether the spec gives a tolerance, and not targets alone. */
    boolean hasTolerance() {
        return !goals.fields().isEmpty() || goals.targets().keySet().stream().anyMatch(ScalarSeries::isOne);
    }

    BoundaryJumps jumps() {
        return jumps;
    }

    /** The nodes between which a field is not looked at. For targets alone, no jump needs to be closed in on. */
    BitSet unmeasured(int unknown, Grid grid, double time) {
        return jumps.nodes(unknown, grid, time, goals.fields().isEmpty() ? CELLS_AT_A_JUMP : 0);
    }

    boolean adapts() {
        return adapts;
    }

    AxisFamily family(int axis) {
        return families.get(axis);
    }

    /** Whether the equations only carry the fields along, so that they have no thin layers, and a jump stays one. */
    boolean onlyCarries() {
        return problem.time() != null
                && problem.unknowns().stream().allMatch(unknown -> Remainders.order(unknown) <= 1);
    }

    /** Whether cells may differ widely. The smallest would set an explicit scheme's step, and waves reflect from them. */
    boolean mayGrade(Task task) {
        TimeScheme scheme = task.settledScheme();
        return problem.method().solver() != Method.Solver.FFT
                && problem.method().solver() != Method.Solver.LIEBMANN
                && !onlyCarries()
                && (scheme == null || problem.unknowns().stream().noneMatch(unknown -> Remainders.order(unknown) == 3))
                && (scheme == null
                        || (adapts && scheme.automatic())
                        || !(scheme.hasStepLimit()
                                || scheme.isForWaves()
                                || scheme instanceof CompactScheme
                                || scheme instanceof AdiScheme));
    }

    /** One for each unknown. */
    List<InterpolationError> interpolations(Task task, Team team) {
        Problem solved = task.problem();
        return IntStream.range(0, solved.unknowns().size())
                .mapToObj(unknown -> new InterpolationError(
                        solved.grid(),
                        interfaces,
                        !solved.unknowns().get(unknown).contacts().isEmpty(),
                        Jumps.besideLooseJoints(solved, unknown, team),
                        task.spaceOrder() > 2))
                .toList();
    }

    /** Twice the intervals along every axis. */
    Design doubled(Design design, double moreSteps) {
        List<Spacing> halved = IntStream.range(0, families.size())
                .mapToObj(axis ->
                        Spacing.of(families.get(axis).with(design.spacings().get(axis)), 2))
                .toList();
        return new Design(halved, moreSteps * design.steps(), design.tolerance());
    }

    private Spacing firstSpacing(int axis) {
        Axis given = problem.grid().axes().get(axis);
        if (!goals.openAxes().contains(given.name())) {
            return families.get(axis).even(Math.max(FIRST_INTERVALS / 2, given.intervals()));
        }
        // A figure's order shows only on finer grids than a field's, and coarser ones see too little of a cutout.
        boolean finer = !problem.cutouts().isEmpty() || (!goals.targets().isEmpty() && families.size() < 3);
        return given instanceof Axis.Graded
                ? Spacing.of(given, 1)
                : families.get(axis).even((families.size() < 3 ? FIRST_INTERVALS : FIRST_IN_A_SOLID) * (finer ? 2 : 1));
    }

    /** The spec's own grid and step where it gives them, and else coarse ones. */
    Design first() {
        List<Spacing> spacings =
                IntStream.range(0, families.size()).mapToObj(this::firstSpacing).toList();
        TimeSpan span = problem.time();
        Double step = span == null ? null : span.step();
        Double tolerance = span == null ? null : span.tolerance();
        double steps = span == null || adapts
                ? 1
                : Math.max(FIRST_STEPS, step == null ? 0 : (span.end() - span.start()) / step);
        return new Design(spacings, steps, tolerance == null ? FIRST_TOLERANCE : tolerance);
    }

    /** The design with as many more steps as stability and the frames call for, and its task. */
    Planned plan(Design design) {
        double nodes = IntStream.range(0, families.size())
                .mapToDouble(axis -> families.get(axis).size(design.spacings().get(axis)))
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
                                families.get(axis).with(design.spacings().get(axis)))
                        .toList());
        TimeSpan span = problem.time();
        if (span == null || adapts) {
            return new Planned(design, task(grid, null, design.tolerance()));
        }
        double duration = span.end() - span.start();
        // Frames must not cut steps short, or longer steps could not be compared with these.
        double steps = Math.max(design.steps(), 4 * (Schedule.frameCount(problem) - 1));
        Task natural = task(grid, null, design.tolerance());
        double toFirstFrame = Schedule.stops(span, problem.output()).get(0) - span.start();
        steps = Math.max(steps, Math.min(MOST_FOR_A_FRAME, 4 * duration / toFirstFrame));
        Setup setup = natural.inspection().setup();
        if (setup != null && setup.scheme().hasStepLimit()) {
            double margin =
                    natural.traits().hasFixedMatrix() ? natural.inspection().doubt() : 2;
            steps = Math.max(steps, duration * margin / setup.scheme().safeStep(setup.bounds()));
        }
        double multiple = problem.output().every() == null ? 16 : 4 * (Schedule.frameCount(problem) - 1);
        steps = multiple * Math.ceil(steps / multiple - 1e-9);
        return new Planned(
                new Design(design.spacings(), steps, design.tolerance()),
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
