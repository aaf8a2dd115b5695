package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.Solver;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.FieldScales;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.Storage;
import dev.pdeservice.pde.system.SystemMatrix;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns residuals into corrections, with a matrix that is kept until it is told to take a new one. */
final class JacobianSolver {
    private static final double TOLERANCE = 1e-10;

    /** Newton's method corrects what an inner solve leaves. */
    private static final double INNER_TOLERANCE = 1e-5;

    /** So does the next pass of a {@link DefectCorrection}, which gains less than this anyway. */
    private static final double PASS_TOLERANCE = 1e-2;

    /** An error estimate needs only its first digits. */
    private static final double ROUGHLY = 1e-2;

    /** This share of the largest equation stands in for a zero diagonal: far too weak to matter, yet it keeps the node alive. */
    private static final double FEEBLE = 1e-30;

    /** Steps this close differ by the rounding of their times, and share a matrix. */
    private static final double SAME_STEP = 1e-11;

    /** The most solves that one step of a linear problem takes. */
    private static final int SOLVES_OF_A_STEP = 6;

    private final DiscreteSystem system;
    private final Method method;
    private final SolverKind preferred;
    private final Effort effort;
    private final Convergence convergence;
    private final boolean linear;
    private final Map<SolverKind, Solver> solvers = new EnumMap<>(SolverKind.class);

    private final FieldScales scales;

    /** For a run whose matrix changes as it goes, and which never returns to an earlier one. */
    private final @Nullable SystemMatrix assembler;

    private final @Nullable Projection projection;
    private @Nullable List<FloatingLevel> floating;
    private @Nullable Prepared prepared;

    /** Sparse factors that were set aside for those of another step, and may be needed again. */
    private @Nullable Prepared setAside;

    /** A matrix that is ready to be solved. */
    private static final class Prepared {
        final SolverKind kind;
        final Matrix matrix;
        final LinearSolver solver;

        /** What it makes of a unit source in each floating piece, if those are anchored. */
        final @Nullable Fields response;

        /** The stage's γ, if the matrix depends on nothing else. */
        double gamma = Double.NaN;

        long solves;

        Prepared(SolverKind kind, Matrix matrix, LinearSolver solver, @Nullable Fields response) {
            this.kind = kind;
            this.matrix = matrix;
            this.solver = solver;
            this.response = response;
        }

        boolean serves(double other) {
            return isSameStep(gamma, other);
        }
    }

    JacobianSolver(DiscreteSystem system, SolverKind preferred, Effort effort, DoubleConsumer progress) {
        this.system = system;
        this.method = system.method();
        this.preferred = preferred;
        this.effort = effort;
        this.scales = new FieldScales(system.size(), system.team());
        this.linear = system.isLinear();
        this.assembler = SystemMatrix.forRepeatedUse(system);
        this.projection = Projection.of(system, preferred);
        this.convergence = new Convergence(
                Objects.requireNonNullElse(
                        method.tolerance(),
                        !linear ? INNER_TOLERANCE : system.hasDeferredTerms() ? PASS_TOLERANCE : TOLERANCE),
                method.maxIterations(),
                Objects.requireNonNullElse(method.relaxation(), 1.0),
                method.stopPercent(),
                progress);
    }

    /**
     * As {@link #linearise}, for a matrix that depends only on a stage's γ. It is kept while γ is, and sparse factors
     * outlast a step that is cut short to land on a frame or a jump.
     */
    void lineariseFixed(Stage stage, Fields values, Fields residual, IntFunction<Field> diagonal) {
        double gamma = stage.gamma();
        if (prepared != null && scales.areOutgrown(prepared.matrix, residual)) {
            prepared = null;
            setAside = null;
        }
        if (prepared != null && prepared.serves(gamma)) {
            return;
        }
        if (setAside != null && setAside.serves(gamma)) {
            swapFactors();
            return;
        }
        if (prepared != null
                && prepared.kind == SolverKind.SPARSE
                && (setAside == null || prepared.solves > Math.min(setAside.solves, SOLVES_OF_A_STEP))) {
            // The new factors take the memory of those that were set aside before.
            swapFactors();
        }
        linearise(stage, values, residual, diagonal);
        Objects.requireNonNull(prepared).gamma = gamma;
    }

    private void swapFactors() {
        Prepared other = prepared;
        prepared = setAside;
        setAside = other;
    }

    static boolean isSameStep(double gamma, double other) {
        return gamma == other || Math.abs(gamma / other - 1) < SAME_STEP;
    }

    FieldScales scales() {
        return scales;
    }

    Matrix matrix() {
        return Objects.requireNonNull(prepared).matrix;
    }

    /** Whether nothing fixes the level of some unknown. */
    boolean floats() {
        return floating != null && !floating.isEmpty();
    }

    /** Takes the Jacobian at these values, plus a diagonal for each unknown. The residual there helps to scale them. */
    void linearise(Stage stage, Fields values, Fields residual, IntFunction<Field> diagonal) {
        // Only sparse factors are made in place, and any others must be free to go before their successors are built.
        LinearSolver outdated = prepared != null && prepared.kind == SolverKind.SPARSE ? prepared.solver : null;
        prepared = null;
        Matrix assembled = assembler == null
                ? system.linearise(stage.time(), stage.gamma(), values, diagonal)
                : assembler.assemble(system.discretisation(), stage.time(), stage.gamma(), values, diagonal);
        Matrix given = scales.attach(assembled, values, residual);
        if (floating == null || (linear && !system.hasFixedMatrix())) {
            floating = FloatingLevel.all(system, given);
        }
        boolean singular = linear
                && given.isSymmetric()
                && floating.size() == 1
                && floating.get(0).isWhole();
        Matrix matrix = given;
        for (FloatingLevel level : floating) {
            matrix = singular ? matrix : level.anchored(matrix);
        }
        for (int unknown = 0; unknown < system.size(); unknown++) {
            if (!linear && system.storages().get(unknown) instanceof Storage.Nothing steady) {
                matrix = withNoIdleFreeNode(matrix, unknown, steady.free());
            }
        }
        SolverKind kind = kindFor(matrix);
        Solver maker = solvers.computeIfAbsent(kind, each -> each.solver(convergence, system.team()));
        LinearSolver solver = outdated == null ? maker.factor(matrix) : maker.refactor(matrix, outdated);
        effort.factored();
        prepared =
                new Prepared(kind, matrix, solver, singular || floating.isEmpty() ? null : response(solver, floating));
    }

    private Matrix withNoIdleFreeNode(Matrix matrix, int unknown, Field free) {
        Field sums = matrix.rowSums(unknown);
        double size = FieldScales.size(matrix, unknown, system.team());
        double feeble = FEEBLE * (size > 0 ? size : 1);
        return matrix.withRowSums(unknown, Rows.derived(List.of(sums, free), system.team(), (member, row, into) -> {
            for (int i = 0; i < into.length; i++) {
                double value = sums.row(row)[i];
                into[i] = value == 0 ? feeble * free.row(row)[i] : value;
            }
        }));
    }

    private SolverKind kindFor(Matrix matrix) {
        Optional<String> objection = preferred.objection(matrix);
        if (objection.isPresent() && method.solver() != Method.Solver.AUTO) {
            throw refusal(method.solver(), objection.get());
        }
        return objection.isEmpty() ? preferred : matrix.isStencil() ? SolverKind.MULTIGRID : SolverKind.SPARSE;
    }

    static InvalidProblemException refusal(Method.Solver solver, String objection) {
        return new InvalidProblemException(
                "/method/solver",
                Fault.Code.UNSUPPORTED,
                "The solver '" + solver.label() + "' cannot serve this problem: " + objection
                        + ". Use 'multigrid' or 'auto'.");
    }

    private Fields response(LinearSolver solver, List<FloatingLevel> levels) {
        Fields load = system.zeros();
        levels.forEach(level -> level.unitSource(load.get(level.unknown())));
        Fields response = system.zeros();
        LinearSolver.Outcome outcome = solver.solve(load.list(), response.list());
        if (!outcome.converged()) {
            throw failure(outcome);
        }
        return response;
    }

    /**
     * Solves for the correction that removes a residual, which it may overwrite.
     *
     * @throws SolveFailedException if the solver does not converge
     */
    void solve(Fields values, Fields residual, Fields correction) {
        Prepared ready = Objects.requireNonNull(prepared);
        List<FloatingLevel> levels = Objects.requireNonNull(floating);
        Fields response = ready.response;
        if (response == null) {
            levels.forEach(level -> level.drainToBalance(residual.get(level.unknown())));
        }
        if (ready.kind == SolverKind.LIEBMANN && linear && values.size() == 1 && response == null) {
            sweepValues(ready, values.get(0), residual.get(0), correction.get(0));
        } else {
            filter(residual, correction);
        }
        for (FloatingLevel level : levels) {
            if (response != null) {
                level.releaseAnchors(correction.get(level.unknown()), response.get(level.unknown()));
            }
            level.centre(values.get(level.unknown()), correction.get(level.unknown()));
            effort.floated(level.unknown(), level.surplus());
        }
    }

    /**
     * As {@link #solve}, for a stage of a linear run, which may start from the earlier ones.
     *
     * @param masses the diagonal that the stage added to the Jacobian
     * @param share of the correction, which its error may reach
     */
    void solveStage(Fields values, Fields residual, Fields correction, IntFunction<Field> masses, double share) {
        Prepared ready = Objects.requireNonNull(prepared);

        if (projection == null
                || floats()
                || !projection.solve(ready.matrix, masses, residual, correction, share, this::filter)) {
            solve(values, residual, correction);
        }
    }

    /** Applies the matrix's inverse to a load of which only the first digits matter. */
    void estimate(Fields load, Fields into) {
        if (projection == null || !projection.estimate(matrix(), load, into)) {
            filter(load, into, ROUGHLY);
        }
    }

    /** Applies the matrix's inverse, and nothing else. */
    void filter(Fields load, Fields into) {
        filter(load, into, 0);
    }

    /** @param reduction of the residual, at which an iteration may stop */
    private void filter(Fields load, Fields into, double reduction) {
        into.list()
                .forEach(field -> Rows.update(field, system.team(), (member, row, values) -> Arrays.fill(values, 0)));
        run(Objects.requireNonNull(prepared), load.list(), into.list(), reduction);
    }

    /** The textbook's stopping test compares changes with u itself, so Liebmann sweeps u and not a correction. */
    private void sweepValues(Prepared ready, Field u, Field residual, Field correction) {
        Team team = system.team();
        Rows.update(correction, team, (member, row, into) -> Arrays.setAll(into, i -> -u.row(row)[i]));
        Rows.update(
                residual, team, (member, row, into) -> ready.matrix.residual(0, row, into, List.of(correction), into));
        correction.copyFrom(u);
        run(ready, List.of(residual), List.of(correction), 0);
        FieldMath.addTo(correction, -1, u, team);
    }

    private void run(Prepared ready, List<Field> load, List<Field> solution, double reduction) {
        LinearSolver.Outcome outcome = ready.solver.solve(load, solution, reduction);
        ready.solves++;
        effort.solved(ready.kind, outcome);
        if (!outcome.converged()) {
            boolean finite =
                    load.stream().allMatch(field -> Double.isFinite(FieldMath.largestMagnitude(field, system.team())));
            throw finite ? failure(outcome) : Divergence.failure();
        }
    }

    /** Takes from a residual what floating levels drain. */
    void drain(Fields residual) {
        Objects.requireNonNull(floating).forEach(level -> level.drain(residual.get(level.unknown())));
    }

    private SolveFailedException failure(LinearSolver.Outcome outcome) {
        if (outcome.iterations() == 0) {
            return new SolveFailedException(
                    SolveFailedException.Code.ILL_POSED,
                    "The equations have no single solution: their matrix is singular. Look for a negative decay or a"
                            + " Robin condition at resonance, or for a quantity that nothing fixes.");
        }
        String advice = method.maxIterations() != null
                ? "Raise /method/maxIterations, or leave it out."
                : preferred == SolverKind.LIEBMANN
                        ? "Set a relaxation between 1 and 2, raise /method/maxIterations, or use the solver 'auto'."
                        : "Use the solver 'sparse' if the grid is small enough, and check that the problem has a solution.";
        return new SolveFailedException(
                SolveFailedException.Code.NOT_CONVERGED,
                "The linear solver stopped after " + outcome.iterations() + " iterations with a relative residual of "
                        + Figures.brief(outcome.residual()) + ". " + advice);
    }
}
