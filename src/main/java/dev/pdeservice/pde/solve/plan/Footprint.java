package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Estimates a solve's memory from its spec, with nothing allocated. Sums are in doubles, which cannot overflow. */
final class Footprint {
    /** The most that the service spends on a direct solver of its own choosing. */
    static final long MODEST_BYTES = 256L << 20;

    private static final int HISTORY_LENGTH = Schedule.LONGEST_HISTORY + 2;

    /** Coefficients and scratch space that are a row long, however many rows there are. */
    private static final int ROW_ARRAYS = 26;

    private static final int BYTES_A_ROW = 400;
    private static final int BYTES_A_FACE = 160;
    private static final int BYTES_A_CUT_CELL = 1500;

    private final Problem problem;
    private final ProblemTraits traits;
    private final double nodes;
    private final double frames;
    private final int unknowns;
    private final int axes;
    private final boolean constantCoefficients;

    /** Whether the rows of the mesh differ from each other. */
    private final boolean irregular;

    Footprint(Problem problem, ProblemTraits traits, boolean keepsFrames) {
        this.frames = keepsFrames ? Schedule.frameCount(problem) : 2;
        this.problem = problem;
        this.traits = traits;
        this.nodes = (double) problem.grid().nodeCount();
        this.unknowns = problem.unknowns().size();
        this.axes = problem.grid().dimensions();
        this.constantCoefficients = traits.hasConstantCoefficients();
        this.irregular = !problem.cutouts().isEmpty()
                || problem.method().neumann() == Method.Neumann.ONE_SIDED
                || problem.grid().axes().stream().skip(1).anyMatch(Axis.Graded.class::isInstance);
    }

    /** @param steps an upper bound, which may be infinite */
    long resultBytes(double steps) {
        double rows = nodes / problem.grid().size(0);
        double values = frames * unknowns * (Double.BYTES * nodes + 24 * rows);
        double history = problem.time() == null ? 0 : Math.min(HISTORY_LENGTH, steps + 1);
        return (long) (values
                + Double.BYTES
                        * history
                        * (1 + unknowns * problem.output().probes().size()));
    }

    /** @param solver null if none is needed */
    long workingBytes(@Nullable TimeScheme scheme, @Nullable SolverKind solver) {
        Grid grid = problem.grid();
        double rows = nodes / grid.size(0);
        double surface = IntStream.range(0, axes)
                .mapToDouble(axis -> 2 * nodes / grid.size(axis))
                .sum();
        double fields = coefficientFields()
                + (scheme == null ? 0 : stepperFields(scheme))
                + (solver == null ? 0 : implicitFields());
        double own = fields * (Double.BYTES * nodes + 24 * rows)
                + Double.BYTES * ROW_ARRAYS * (double) grid.size(0) * Math.min(rows, 4)
                + BYTES_A_ROW * rows
                + (BYTES_A_FACE + (problem.cutouts().isEmpty() ? 0 : BYTES_A_CUT_CELL)) * surface;
        return (long) (unknowns * own + (solver == null ? 0 : solverBytes(solver)));
    }

    long solverBytes(SolverKind solver) {
        boolean periodic = IntStream.range(0, axes).anyMatch(axis -> Mesh.isPeriodic(problem, axis));
        return solver.memoryBytes(Mesh.shapeOf(problem), unknowns, isSymmetric(), periodic);
    }

    private boolean isSymmetric() {
        return unknowns == 1 && !traits.hasDrift() && (traits.isLinear() || !traits.transportChanges());
    }

    /** Whether the links differ from row to row, so that each row has its own. */
    private boolean linksVary() {
        return irregular || anyVaries(Physics::transport);
    }

    private boolean anyVaries(Function<Physics, Stream<Formula>> formulas) {
        return !constantCoefficients
                && traits.physics().stream()
                        .flatMap(formulas)
                        .anyMatch(formula -> !formula.variables().isEmpty());
    }

    /** Whether the Jacobian has links of its own, beside the operator's. */
    private boolean hasOwnLinks() {
        return !traits.isLinear() && (traits.transportChanges() || traits.hasDrift());
    }

    private double coefficientFields() {
        boolean massVaries = irregular || anyVaries(Physics::inertia);
        boolean sourced = traits.physics().stream()
                .anyMatch(physics -> !physics.source().formula().variables().isEmpty());
        return (irregular ? 2 * axes + 5 : 0)
                + (linksVary() ? axes * (traits.hasDrift() ? 6 : 1) : 0)
                + (massVaries ? 2 : 0)
                + (sourced ? 1 : 0)
                + (traits.hasReaction() ? unknowns : 0)
                + (hasOwnLinks() ? 2 * axes + 1 : 0);
    }

    private double stepperFields(TimeScheme scheme) {
        int parts = traits.has(Physics.Order.SECOND) ? 2 : 1;
        int fields = scheme.workingFields(traits.isLinear());
        TimeSpan span = problem.time();
        return parts
                        * (fields
                                + (scheme.automatic() && scheme.usesSolver() && !scheme.canAdapt() ? 3 : 0)
                                + (span != null && span.stopWhen() != null ? 1 : 0))
                + parts
                - 1;
    }

    private double implicitFields() {
        int links = linksVary() || hasOwnLinks() ? (isSymmetric() ? axes : 2 * axes) : 0;
        int matrix = links + (irregular || !constantCoefficients ? 1 + unknowns : 0);
        boolean mayFloat = traits.has(Physics.Order.STEADY);
        return 2 + matrix + (traits.isLinear() ? 0 : 3) + (mayFloat ? 1 : 0);
    }
}
