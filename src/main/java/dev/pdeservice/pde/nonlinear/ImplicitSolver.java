package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.Storage;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Solves F(u) = rate of storage: one implicit stage, or a steady problem. All of a run's steppers share one. */
public final class ImplicitSolver {
    /** Relative to the range of u. */
    public static final double TIGHT = 1e-11;

    private final Discretisation system;
    private final Team team;
    private final List<Storage> storages;
    private final JacobianSolver corrector;
    private final Effort effort;
    private final boolean linear;
    private final boolean fixedMatrix;
    private final List<Flows> flows;
    private final Fields residual;
    private final Fields correction;
    private @Nullable Newton newton;
    private double linearisedGamma = Double.NaN;

    /** @param progress hears of a steady solve's progress */
    public ImplicitSolver(Discretisation system, SolverKind kind, Effort effort, DoubleConsumer progress) {
        this.system = system;
        this.team = system.team();
        this.storages = Storage.of(system);
        this.corrector = new JacobianSolver(system, kind, effort, progress);
        this.effort = effort;
        this.linear = system.traits().isLinear();
        this.fixedMatrix = system.traits().hasFixedMatrix();
        this.flows = system.operators().stream().map(Operator::noFlows).toList();
        this.residual = system.zeros();
        this.correction = system.zeros();
    }

    /** The refusal of a named solver, for the reason that it gave. */
    public static InvalidProblemException refusal(Method.Solver solver, String objection) {
        return JacobianSolver.refusal(solver, objection);
    }

    /** Solves a steady problem from the first guess in a state. */
    public void solveSteady(State state) {
        Stage stage = new Stage(state.time(), Double.POSITIVE_INFINITY, state, List.of());
        Fields values = state.values();
        evaluate(stage, values, residual);
        double first = norm(residual);
        if (linear) {
            correctLinear(stage, values);
            // Far from its first guess, a solution has lost digits to the distance; a second pass wins them back.
            if (system.problem().method().solver() != Method.Solver.LIEBMANN && movedFarBeyondRange(values)) {
                evaluate(stage, values, residual);
                correctLinear(stage, values);
            }
        } else {
            newton().solvePatiently(stage, values);
        }
        system.hold(state.time(), values);
        evaluate(stage, values, residual);
        corrector.drain(residual);
        effort.measured(first == 0 ? 0 : norm(residual) / first);
    }

    /** Gives the steady unknowns of a transient system the values that the others' initial values imply. */
    public void settleSteadyUnknowns(State state, double instant) {
        State start = State.zeros(system, state.time());
        start.copyFrom(state);
        List<List<Field>> none = storages.stream()
                .map(storage -> Collections.nCopies(storage.parts(), Field.uniform(system.shape(), 0)))
                .toList();
        solve(new Stage(state.time(), instant, start, none), state);
        for (int unknown = 0; unknown < storages.size(); unknown++) {
            if (storages.get(unknown).parts() > 0) {
                state.values().get(unknown).copyFrom(start.values().get(unknown));
            }
        }
        state.velocities().copyFrom(start.velocities());
        system.hold(state.time(), state.values());
    }

    /** Solves a stage to round-off, or fails with advice. {@code state} holds the first guess. */
    public void solve(Stage stage, State state) {
        if (linear) {
            evaluate(stage, state.values(), residual);
            correctLinear(stage, state.values());
        } else {
            newton().solvePatiently(stage, state.values());
        }
        storages.forEach(storage -> storage.complete(stage, state));
    }

    /** Solves a stage to a tolerance, or gives up early, so that the caller can shorten the step. */
    public boolean trySolve(Stage stage, State state, double tolerance) {
        if (linear) {
            solve(stage, state);
            return true;
        }
        boolean converged = newton().solveQuickly(stage, state.values(), tolerance);
        storages.forEach(storage -> storage.complete(stage, state));
        return converged;
    }

    /** Applies the inverse of the last stage's matrix to what a task writes, and returns it in scratch space. */
    public Fields filter(Consumer<Fields> load) {
        load.accept(residual);
        corrector.filter(residual, correction);
        return correction;
    }

    private void correctLinear(Stage stage, Fields values) {
        if (!fixedMatrix || stage.gamma() != linearisedGamma) {
            corrector.linearise(
                    stage.time(), values, unknown -> storages.get(unknown).stiffness(stage, values));
            linearisedGamma = stage.gamma();
        }
        corrector.solve(values, residual, correction);
        for (int unknown = 0; unknown < values.size(); unknown++) {
            FieldMath.addTo(values.get(unknown), 1, correction.get(unknown), team);
        }
    }

    private boolean movedFarBeyondRange(Fields values) {
        return system.operators().stream()
                .anyMatch(operator -> FieldMath.largestMagnitude(correction.get(operator.index()), team)
                        > 10
                                * Extent.of(operator, values.get(operator.index()), team)
                                        .range());
    }

    private void evaluate(Stage stage, Fields values, Fields into) {
        for (Operator operator : system.operators()) {
            int unknown = operator.index();
            operator.rate(stage.time(), values, into.get(unknown), flows.get(unknown));
            storages.get(unknown).subtractRate(stage, values, into.get(unknown));
        }
    }

    private double norm(Fields fields) {
        return Math.sqrt(fields.list().stream()
                .mapToDouble(field -> FieldMath.sumOfSquares(field, team))
                .sum());
    }

    private Newton newton() {
        if (newton == null) {
            newton = new Newton(system, storages, corrector, effort, this::evaluate, residual, correction);
        }
        return newton;
    }
}
