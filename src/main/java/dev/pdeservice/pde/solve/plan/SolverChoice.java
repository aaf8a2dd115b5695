package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.linalg.catalog.Workload;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.catalog.AdiScheme;
import dev.pdeservice.pde.scheme.catalog.RungeKuttaScheme;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.SystemMatrix;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the linear solver that a spec names, or picks the fastest for the true grid and the work that the run will do. */
final class SolverChoice {
    /** The most that the service spends on a direct solver of its own choosing. */
    private static final double MOST_BYTES = 1 << 30;

    /** Adaptive steps cannot be counted beforehand. Runs take about this many, and take a new matrix in every sixth. */
    private static final double ADAPTIVE_STEPS = 100;

    private static final double STEPS_OF_ONE_MATRIX = 6;

    /** ADI needs a solver only for the half steps of its damped start. */
    private static final double DAMPING_STEPS = 4;

    /** Newton's method takes about this many solves for a stage, and this many matrices for a steady problem. */
    private static final double NEWTON_SOLVES = 3;

    private static final double NEWTON_MATRICES = 4;

    /** A limiter takes about this many passes. */
    private static final double STEADY_PASSES = 50;

    private static final double PASSES_OF_A_STAGE = 5;

    private final Problem problem;
    private final ProblemTraits traits;
    private final Limits limits;

    SolverChoice(Problem problem, ProblemTraits traits, Limits limits) {
        this.problem = problem;
        this.traits = traits;
        this.limits = limits;
    }

    /** The solver to take with no matrix at hand. */
    static SolverKind unseen(Problem problem) {
        return named(problem).orElse(general(problem));
    }

    /** One that serves any problem on this grid. */
    static SolverKind general(Problem problem) {
        if (Remainders.hasHigherOrder(problem)) {
            return SolverKind.SPARSE;
        }
        return problem.grid().dimensions() == 1 ? SolverKind.BANDED : SolverKind.MULTIGRID;
    }

    private static Optional<SolverKind> named(Problem problem) {
        Method.Solver solver = problem.method().solver();
        return solver == Method.Solver.AUTO ? Optional.empty() : Optional.of(SolverKind.valueOf(solver.name()));
    }

    /**
     * @param system the problem's own, or that of a smaller stand-in
     * @param setup null if the problem is steady
     * @param peclet the largest cell Peclet number on the true grid
     */
    SolverKind of(Discretisation system, State state, @Nullable Setup setup, double peclet) {
        Optional<SolverKind> named = named(problem);
        if (Remainders.hasHigherOrder(problem) && named.isEmpty()) {
            // Multigrid's cycles are for diffusion, and do nothing for a third or fourth derivative.
            return SolverKind.SPARSE;
        }
        if (problem.grid().dimensions() == 1 && named.isEmpty() && !traits.reachesFar()) {
            return SolverKind.BANDED;
        }
        Double step = setup == null ? null : setup.step();
        double gamma = setup == null
                ? Double.POSITIVE_INFINITY
                : step == null ? 1 / (setup.bounds().decay() + Double.MIN_NORMAL) : step / 2;
        Matrix matrix = SystemMatrix.of(system, state, gamma);
        Optional<String> objection = named.flatMap(kind -> kind == SolverKind.FFT && !traits.isLinear()
                ? Optional.of("it needs a linear equation")
                : kind.objection(matrix));
        if (objection.isPresent()) {
            throw ImplicitSolver.refusal(problem.method().solver(), objection.get());
        }
        return named.orElseGet(() -> SolverKind.fastest(matrix, workload(setup, peclet)));
    }

    private Workload workload(@Nullable Setup setup, double peclet) {
        TimeSpan span = problem.time();
        boolean linear = traits.isLinear();
        double matrices = linear ? 1 : NEWTON_MATRICES;
        double solves = linear ? 1 : NEWTON_MATRICES * NEWTON_SOLVES;
        if (setup != null && span != null) {
            Double step = setup.step();
            double steps = step == null ? ADAPTIVE_STEPS : Math.ceil((span.end() - span.start()) / step);
            steps = setup.scheme() instanceof AdiScheme ? Math.min(steps, DAMPING_STEPS) : steps;
            // The stiff scheme solves five stages and filters its error, and TR-BDF2 solves two.
            double stages = setup.scheme().canAdapt() ? 6 : setup.scheme() instanceof RungeKuttaScheme ? 2 : 1;
            solves = steps * stages * (linear ? 1 : NEWTON_SOLVES);
            // Newton's method keeps a matrix over several steps, unless a front moves.
            boolean keepsMatrix = !traits.isKinked();
            matrices = traits.hasFixedMatrix() && step != null
                    ? 1
                    : linear && !traits.hasFixedMatrix()
                            ? solves
                            : Math.ceil(steps / (keepsMatrix ? STEPS_OF_ONE_MATRIX : 2));
        }
        if (traits.hasDeferredTerms()) {
            solves *= setup == null ? STEADY_PASSES : PASSES_OF_A_STAGE;
        }
        // Half of what is free is left for the other solves of an accuracy study, and for other jobs.
        Footprint footprint = new Footprint(problem, traits, true);
        double free = (double) limits.memoryBytes()
                - footprint.resultBytes(Double.POSITIVE_INFINITY)
                - footprint.workingBytes(setup == null ? null : setup.scheme(), SolverKind.MULTIGRID);
        return new Workload(
                Mesh.shapeOf(problem),
                peclet,
                linear,
                matrices,
                solves,
                footprint.keptMatrices(),
                Math.min(MOST_BYTES, free / 2));
    }
}
