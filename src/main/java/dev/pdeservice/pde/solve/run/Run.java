package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.diagnostics.Budget;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.Report;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Kernels;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.lumped.LumpedRun;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.nonlinear.Divergence;
import dev.pdeservice.pde.nonlinear.Effort;
import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.plan.BodyChecks;
import dev.pdeservice.pde.solve.plan.Cautions;
import dev.pdeservice.pde.solve.plan.Numbers;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Carries out a task, from assembly to summary. */
public final class Run {
    private static final double[] NO_NUMBERS = {};

    private final long started = System.nanoTime();
    private final Task task;
    private final Problem problem;
    private final Team team;
    private final Discretisation system;
    private final List<Warning> warnings;
    private final State state;
    private final LumpedRun lumped;
    private final SavedFrames frames;
    private final Effort effort = new Effort();
    private final double[] firstEnergy;
    private @Nullable TimeLoop loop;
    private @Nullable Transcript transcript;

    Run(Task task, Team team) {
        this.task = task;
        this.problem = task.problem();
        this.team = team;
        TimeScheme scheme = task.scheme();
        this.system = new Discretisation(
                problem, task.traits(), scheme == null ? UnaryOperator.identity() : scheme::amended, team);
        this.warnings = new ArrayList<>(BodyChecks.apply(system, true));
        this.state = State.initial(system);
        this.lumped = new LumpedRun(system, state);
        this.frames =
                new SavedFrames(problem, task.traits().fed().isEmpty() ? () -> NO_NUMBERS : system.registers()::values);
        this.firstEnergy = system.operators().stream()
                .mapToDouble(operator ->
                        operator.physics().order() == Physics.Order.SECOND ? Budget.energy(operator, state, team) : 0)
                .toArray();
    }

    /** @param watcher is offered previews; a study scales the progress of its solves, so that is heard apart */
    public static Solution solve(Task task, Team team, DoubleConsumer progress, Monitor watcher) {
        return solve(task, team, progress, watcher, (fields, time) -> {});
    }

    /** @param observer sees the fields, as one frame, and their time after each adaptive step or run of fixed ones */
    public static Solution solve(
            Task task, Team team, DoubleConsumer progress, Monitor watcher, ObjDoubleConsumer<Frames> observer) {
        return new Run(task, team).solve(progress, watcher, observer);
    }

    /** Solves for the readings and the steps that a transcript takes down. */
    public static void transcribe(Task task, Team team, Monitor watcher, Transcript transcript) {
        Run run = new Run(task, team);
        run.transcript = transcript;
        Solution solution = run.solve(fraction -> {}, watcher, (fields, time) -> {});
        if (task.problem().time() == null) {
            transcript.readSteady(solution);
        }
    }

    private Solution solve(DoubleConsumer progress, Monitor watcher, ObjDoubleConsumer<Frames> observer) {
        Previews previews = new Previews(system, state);
        try {
            compute(fraction -> {
                progress.accept(fraction);
                watcher.preview(previews, false);
                observer.accept(previews, state.time());
            });
        } catch (SolveFailedException | CancellationException stopped) {
            watcher.preview(previews, true);
            throw stopped;
        }
        return conclude();
    }

    /** Solves, and returns what the solvers did. */
    Effort compute(DoubleConsumer progress) {
        if (problem.time() == null) {
            DoubleConsumer heard = task.traits().isLinear() && !task.traits().isBordered() ? progress : fraction -> {};
            ImplicitSolver solver = new ImplicitSolver(
                    new DiscreteSystem(system), task.inspection().solver(), effort, heard);
            lumped.settle(() -> solver.solveSteady(state));
            frames.add(0, state.values());
            Divergence.checkSteady(state, team);
            new RangeCheck(system).check(state);
            if (effort.isUnstable() || lumped.runsAway()) {
                warnings.add(
                        new Warning(
                                Warning.Code.UNSTABLE_STEADY_STATE,
                                "This state balances, but would not last: a small disturbance of it grows, and no stable state was found. A source or inflow outgrows the losses, as in thermal runaway. Add 'time' to see what the field does, or give another first guess in 'initial'."));
            }
        } else {
            loop = new TimeLoop(task, system, state, lumped, effort, transcript);
            loop.run(frames, progress);
            warnings.addAll(loop.warnings());
        }
        return effort;
    }

    private Solution conclude() {
        Map<String, FieldSummary> fields = new LinkedHashMap<>();
        for (Operator operator : system.operators()) {
            Report report = new Report(system, operator, state);
            warnings.addAll(operator.medium().integrator.warnings(state.time(), state.values()));
            Double surplus = effort.surplus().get(operator.index());
            if (surplus != null) {
                warnings.add(FloatingCheck.apply(task, operator.index(), surplus, report.turnover(), team));
            }
            fields.put(operator.unknown().name(), report.summary(frames.first(), firstEnergy[operator.index()]));
        }
        History history = loop == null
                ? new History(new double[0], Map.of())
                : loop.history().finish();
        Summary summary = summary(fields);
        frames.finish(system);
        return new Solution(problem, loop == null ? List.of() : frames.times(), frames, history, summary);
    }

    private Summary summary(Map<String, FieldSummary> fields) {
        Numbers numbers = loop == null ? Numbers.NONE : loop.numbersAtStart();
        if (loop == null ? task.traits().hasDrift() : !task.traits().hasFixedMatrix()) {
            numbers = numbers.orLarger(Numbers.of(system, state));
        }
        warnings.addAll(Cautions.ofFlow(problem, task.traits(), numbers));
        SolverKind solver = effort.solver();
        Double step = loop == null ? null : loop.longestStep();
        return new Summary(
                new Summary.MethodUsed(
                        loop == null ? null : loop.scheme().label(),
                        solver == null ? null : solver.name().toLowerCase(Locale.ROOT),
                        Kernels.name(),
                        team.threadsUsed()),
                problem.grid().nodeCount(),
                loop == null ? null : loop.history().steps(),
                loop == null ? null : state.time(),
                solver == null ? null : effort.iterations(),
                effort.newtonIterations() == 0 ? null : effort.newtonIterations(),
                solver == null ? null : effort.residual(),
                (System.nanoTime() - started) / 1e9,
                Numbers.reported(numbers.fourier(), step),
                Numbers.reported(numbers.courant(), step),
                Numbers.reported(numbers.peclet(), 1.0),
                fields,
                null,
                List.copyOf(warnings),
                problem.annotations().units(),
                lumped.summary(fields),
                null);
    }
}
