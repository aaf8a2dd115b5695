package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.Storage;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves F(u) = rate of storage: one implicit stage, or a steady problem. All of a run's steppers share one. */
public final class ImplicitSolver {
    /** Relative to the range of u. */
    public static final double TIGHT = 1e-11;

    /** For a fixed step by a scheme of the service's choosing. An adaptive step's default asks as much. */
    private static final double AMPLE = 1e-8;

    /** A {@link Projection}'s bound is relative to a stage's change and not the range, and is far from sharp. */
    private static final double BOUND_OVER_ERROR = 1e3;

    private final DiscreteSystem system;
    private final Team team;
    private final List<Storage> storages;
    private final JacobianSolver jacobian;
    private final DefectCorrection passes;
    private final Effort effort;
    private final boolean linear;
    private final boolean fixedMatrix;
    private final double fixedStepTolerance;

    private final Fields residual;
    private final Fields correction;

    /** The largest with which a steady solve began, since a bordered problem repeats it from ever nearer. */
    private double firstResidual;

    private @Nullable Newton newton;
    private @Nullable RootSearch search;

    /** @param progress hears of a steady solve's progress */
    public ImplicitSolver(DiscreteSystem system, SolverKind kind, Effort effort, DoubleConsumer progress) {
        this.system = system;
        this.team = system.team();
        this.storages = system.storages();
        this.jacobian = new JacobianSolver(system, kind, effort, progress);
        this.passes = new DefectCorrection(system);
        this.effort = effort;
        this.linear = system.isLinear();
        this.fixedMatrix = system.hasFixedMatrix();

        // A named scheme is expected to give its textbook digits, and on a line they cost next to nothing.
        this.fixedStepTolerance = system.method().scheme() == Method.Scheme.AUTO
                        && system.method().tolerance() == null
                        && !system.factorsCheaply()
                ? AMPLE
                : TIGHT;
        this.residual = system.zeros();
        this.correction = system.zeros();
    }

    /** The refusal of a named solver, for the reason that it gave. */
    public static InvalidProblemException refusal(Method.Solver solver, String objection) {
        return JacobianSolver.refusal(solver, objection);
    }

    /** Solves a steady problem from the first guess in a state. */
    public void solveSteady(State state) {
        effort.forgetInstability();
        Stage stage = new Stage(state.time(), Double.POSITIVE_INFINITY, state, List.of());
        Fields values = state.values();
        system.residual(stage, values, residual);
        firstResidual = Math.max(firstResidual, norm(residual));
        if (linear) {
            passes.solve(stage, values, TIGHT, again -> correctLinear(stage, values, again, TIGHT));
            // Far from its first guess, a solution has lost digits to the distance; a second pass wins them back.
            if (system.method().solver() != Method.Solver.LIEBMANN && movedFarBeyondRange(values)) {
                system.residual(stage, values, residual);
                passes.solve(stage, values, TIGHT, again -> correctLinear(stage, values, again, TIGHT));
            }
        } else {
            passes.solve(stage, values, TIGHT, again -> search().solve(stage, values, TIGHT));
        }
        system.hold(state.time(), values);
        if (linear && !new SteadyStability(system, jacobian).holds(stage, values)) {
            effort.foundUnstable();
        }
        system.residual(stage, values, residual);
        jacobian.drain(residual);
        effort.measured(firstResidual == 0 ? 0 : norm(residual) / firstResidual);
    }

    /** False only if a disturbance of a state at rest was shown to grow by e within a time. */
    public boolean lasts(State state, double duration) {
        Stage stage = new Stage(state.time(), Double.POSITIVE_INFINITY, state, List.of());
        try {
            return !(duration > 0) || new SteadyStability(system, jacobian).holds(stage, state.values(), 1 / duration);
        } catch (InvalidProblemException namedSolverCannotServe) {
            return true;
        }
    }

    /** Gives steady unknowns, and nodes with no mass, the values that the other initial values imply. */
    public void settleSteadyUnknowns(State state, double instant) {
        State start = system.newState(state.time());
        start.copyFrom(state);
        List<List<Field>> none = IntStream.range(0, storages.size())
                .mapToObj(unknown -> Collections.nCopies(
                        storages.get(unknown).parts(),
                        Field.uniform(residual.get(unknown).shape(), 0)))
                .toList();
        solve(new Stage(state.time(), instant, start, none), state);
        system.restoreStored(start, state.values());
        state.velocities().copyFrom(start.velocities());
        system.hold(state.time(), state.values());
    }

    /** Solves a stage far below the error of its step, or fails with advice. {@code state} holds the first guess. */
    public void solve(Stage stage, State state) {
        double tolerance = linear && !system.hasDeferredTerms() ? fixedStepTolerance : ofRangeAlone(stage.start());
        Fields values = state.values();
        if (linear) {
            system.residual(stage, values, residual);
            passes.solve(stage, values, tolerance, again -> correctLinear(stage, values, again, tolerance));
        } else {
            passes.solve(stage, values, tolerance, again -> search().solve(stage, values, tolerance));
        }
        storages.forEach(storage -> storage.complete(stage, state));
    }

    /**
     * Iterations measure a field by its range plus a thousandth of its level, to stay clear of round-off. Only the tightest
     * tolerance needs that, so a looser one is shrunk to count from the range alone.
     */
    private double ofRangeAlone(State start) {
        double tolerance = fixedStepTolerance;
        for (int unknown = 0; tolerance > TIGHT && unknown < system.size(); unknown++) {
            Extent extent = system.extent(unknown, start.values());
            double share = extent.range() / (extent.range() + 1e-3 * extent.magnitude() + Double.MIN_NORMAL);
            tolerance = Math.min(tolerance, share * fixedStepTolerance);
        }
        return tolerance > TIGHT ? tolerance : TIGHT;
    }

    /** Solves a stage to a tolerance, or gives up early, so that the caller can shorten the step. */
    public boolean trySolve(Stage stage, State state, double tolerance) {
        Fields values = state.values();
        if (linear) {
            system.residual(stage, values, residual);
        }
        boolean converged = passes.trySolve(
                stage,
                values,
                tolerance,
                again -> linear
                        ? correctLinear(stage, values, again, tolerance)
                        : newton().solveQuickly(stage, values, tolerance));
        storages.forEach(storage -> storage.complete(stage, state));
        return converged;
    }

    /** Applies the inverse of the last stage's matrix to what a task writes, and returns it in scratch space. */
    public Fields filter(Consumer<Fields> load) {
        load.accept(residual);
        jacobian.estimate(residual, correction);
        return correction;
    }

    /** The first pass finds the residual ready, and a later one the matrix. It cannot give up, and so returns true. */
    private boolean correctLinear(Stage stage, Fields values, boolean again, double tolerance) {
        IntFunction<Field> diagonal = unknown -> storages.get(unknown).stiffness(stage, values);
        if (again) {
            system.residual(stage, values, residual);
        } else if (fixedMatrix) {
            jacobian.lineariseFixed(stage, values, residual, diagonal);
        } else {
            jacobian.linearise(stage, values, residual, diagonal);
        }
        jacobian.solveStage(values, residual, correction, diagonal, BOUND_OVER_ERROR * tolerance);
        for (int unknown = 0; unknown < values.size(); unknown++) {
            FieldMath.addTo(values.get(unknown), 1, correction.get(unknown), team);
        }
        return true;
    }

    private boolean movedFarBeyondRange(Fields values) {
        return IntStream.range(0, system.size())
                .anyMatch(unknown -> FieldMath.largestMagnitude(correction.get(unknown), team)
                        > 10 * system.extent(unknown, values).range());
    }

    private double norm(Fields fields) {
        return Math.sqrt(fields.list().stream()
                .mapToDouble(field -> FieldMath.sumOfSquares(field, team))
                .sum());
    }

    private Newton newton() {
        if (newton == null) {
            newton = new Newton(system, jacobian, effort, residual, correction);
        }
        return newton;
    }

    private RootSearch search() {
        if (search == null) {
            search = new RootSearch(system, newton(), new SteadyStability(system, jacobian), effort);
        }
        return search;
    }
}
