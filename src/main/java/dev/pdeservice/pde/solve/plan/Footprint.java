package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.curve.Integrand;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Heap;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.StoredRows;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.linalg.sparse.Fill;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.nonlinear.AndersonMixing;
import dev.pdeservice.pde.nonlinear.Projection;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.integration.CellMeans;
import dev.pdeservice.pde.operator.term.Antidiffusion;
import dev.pdeservice.pde.operator.term.RemainderDefinition;
import dev.pdeservice.pde.scheme.BoundedStepper;
import dev.pdeservice.pde.scheme.StageMemory;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.pde.solve.Solution;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a solve's memory from its spec, with nothing allocated. It counts what arrays take of the {@link Heap}, which
 * can be twice their length. Sums are in doubles, which cannot overflow. FootprintTest holds it to the measured peak.
 */
public final class Footprint {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final int HISTORY_LENGTH = Schedule.LONGEST_HISTORY + 2;

    /** Coefficients and scratch space that are a row long, however many rows there are. */
    private static final int ROW_ARRAYS = 24;

    /** The objects around one unknown's rows in one frame, and the frame's time. */
    private static final int BYTES_A_SAVED_FIELD = 160;

    /** The slopes, weights and links by which Newton's corrections are limited. */
    private static final int ROUGH_FIELDS = 4;

    /** The capacity in the matrix, its usual size, and the test that a step keeps its sign. */
    private static final int ROUGH_STEP_FIELDS = 4;

    /** The first guess, and the masses and iterates by which a steady state is tested for stability. */
    private static final int STABILITY_FIELDS = 6;

    /** A wave's rate and momentum at each node, for the usual step and for a shortened one. */
    private static final int WAVE_WEIGHTS = 4;

    private static final int ROUGH_ROWS = 10;
    private static final int ROWS_A_SHAPE = 4;
    private static final int BYTES_A_ROW = 400;
    private static final int BYTES_A_FACE = 160;
    private static final int BYTES_A_CUT_CELL = 1500;
    private static final int BYTES_AN_INTEGRATED_CELL = 300;
    private static final int BYTES_A_TRACE = 800;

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
                || problem.hasContacts()
                || problem.method().neumann() == Method.Neumann.ONE_SIDED
                || problem.grid().axes().stream().skip(1).anyMatch(Axis.Graded.class::isInstance);
    }

    /** The heap that a solution's frames and history take. */
    public static long of(Solution solution) {
        History history = solution.history();
        return resultBytes(solution.problem(), solution.frameCount(), history.seriesCount(), history.times().length);
    }

    /** @param steps an upper bound, which may be infinite */
    long resultBytes(double steps) {
        double history = problem.time() == null ? 0 : Math.min(HISTORY_LENGTH, steps + 1);
        return resultBytes(
                problem,
                frames,
                unknowns * problem.output().probes().size()
                        + problem.output().monitors().size()
                        + problem.lumps().scalars().size()
                        + problem.lumps().switches().size(),
                history);
    }

    private static long resultBytes(Problem problem, double frames, int series, double historyLength) {
        double field = BYTES_A_SAVED_FIELD + StoredRows.bytes(Mesh.shapeOf(problem));
        double numbers = problem.lumps().isEmpty()
                ? 0
                : Heap.bytes(frames, problem.lumps().all().size());
        return (long) (frames * problem.unknowns().size() * field + numbers + Heap.bytes(1 + series, historyLength));
    }

    /** @param solver null if none is needed */
    long workingBytes(@Nullable TimeScheme scheme, @Nullable SolverKind solver) {
        Grid grid = problem.grid();
        double rows = nodes / grid.size(0);
        double surface = IntStream.range(0, axes)
                .mapToDouble(axis -> 2 * nodes / grid.size(axis))
                .sum();
        Shape shape = Mesh.shapeOf(problem);
        // The first frame, the last and one on its way are otherwise counted in the result.
        double unpaged = !StoredRows.isWorthPaging(shape) ? 0 : Math.min(3, frames);
        double fields = coefficientFields()
                + remainderFields(solver != null)
                + unpaged
                + lumpedFields()
                + (scheme == null ? 0 : stepperFields(scheme))
                + (solver == null ? 0 : implicitFields() + Projection.fields(problem, traits, solver));
        double own = fields * Heap.bytes(shape)
                + Heap.bytes((ROW_ARRAYS + roughRows()) * Math.min(rows, Math.max(4, CORES)), shape.nx())
                + BYTES_A_ROW * rows
                + readingBytes(surface, Heap.bytes(Math.min(rows, CORES), shape.nx())) / unknowns
                + integrationBytes(surface)
                + (BYTES_A_FACE
                                + (traits.hasRemainder() ? BYTES_A_TRACE * axes : 0)
                                + (problem.cutouts().isEmpty() ? 0 : BYTES_A_CUT_CELL))
                        * surface;
        return (long) (unknowns * own + tableBytes() + (solver == null ? 0 : solverBytes(solver)));
    }

    /** Twice the tables' numbers, since their knots are copied where an argument is shifted or scaled. */
    private long tableBytes() {
        Stream<Formula> initial = problem.unknowns().stream()
                .flatMap(unknown -> Stream.ofNullable(unknown.initial()))
                .map(Quantity::formula);
        return 2L * Double.BYTES * Formula.tabulated(Stream.concat(traits.formulas(), initial));
    }

    /** A reading of a formula has scratch rows, and may keep a point for each node of a surface. */
    private double readingBytes(double surface, double scratchRow) {
        return problem.lumps().readings().stream()
                .filter(reading -> reading.kind() != Reading.Kind.PROBE && reading.kind() != Reading.Kind.INFLOW)
                .mapToDouble(reading -> 4 * scratchRow
                        + nodes / 8
                        + surface * (reading.over() == Reading.Over.MATERIAL ? BYTES_A_CUT_CELL : BYTES_A_FACE))
                .sum();
    }

    /** The copies of the state from which switches and single numbers take a step again, or try a disturbed one. */
    private int lumpedFields() {
        int parts = traits.has(Physics.Order.SECOND) ? 2 : 1;
        return parts
                * ((traits.isBordered() ? 4 : 0) + (problem.lumps().switches().isEmpty() ? 0 : 1));
    }

    /** While they are integrated, sharp data take about as many cells as a surface through the body. */
    private double integrationBytes(double surface) {
        List<String> names = problem.grid().axisNames();
        boolean varies = Stream.concat(
                        traits.physics().stream()
                                .map(physics -> physics.source().formula()),
                        problem.unknowns().stream()
                                .flatMap(each -> Stream.ofNullable(each.initial()))
                                .map(Quantity::formula))
                .anyMatch(formula -> formula.usesAny(names));
        return varies ? BYTES_AN_INTEGRATED_CELL * Math.min(surface, CellMeans.MOST_CELLS) : 0;
    }

    private long solverBytes(SolverKind solver) {
        boolean periodic = IntStream.range(0, axes).anyMatch(axis -> Mesh.isPeriodic(problem, axis));
        Shape shape = Mesh.shapeOf(problem);
        // Factors are kept in small arrays, and the other solvers work on fields.
        double gaps = solver == SolverKind.SPARSE || (solver == SolverKind.BANDED && axes > 1)
                ? 1
                : Heap.bytes(shape) / (Double.BYTES * nodes);
        // A reaction may make the matrix indefinite, which takes the sparse solver from Cholesky to LU.
        boolean symmetric = isSymmetric() && !(solver == SolverKind.SPARSE && traits.hasReaction());
        if (solver == SolverKind.SPARSE && traits.reachesFar()) {
            double width = Remainders.hasHigherOrder(problem) ? Fill.WITH_REACH_OF_TWO : Fill.WITH_DIAGONALS;
            return (long) Fill.of(shape, unknowns, periodic).times(width).bytes(false, keptMatrices());
        }
        return (long) (Math.max(1, gaps) * solver.memoryBytes(shape, unknowns, symmetric, periodic, keptMatrices()));
    }

    /** A run whose matrix changes only with its step keeps that of the usual step beside that of a shortened one. */
    int keptMatrices() {
        return problem.time() != null && traits.hasFixedMatrix() ? 2 : 1;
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

    /** For each unknown: the remainders' stages, and the links of the Jacobian, of which a solver keeps a copy. */
    private double remainderFields(boolean solves) {
        if (!traits.hasRemainder()) {
            return 0;
        }
        double stages = IntStream.range(0, unknowns)
                .mapToObj(traits::terms)
                .flatMap(List::stream)
                .mapToInt(term -> term instanceof RemainderDefinition remainder ? remainder.fields() : 0)
                .sum();
        int farLinks = !traits.reachesFar() ? 0 : 4 + 2 * axes * (Remainders.hasHigherOrder(problem) ? axes : axes - 1);

        return stages / unknowns + (solves ? 3 : 1) * unknowns * (2 * axes + 1 + farLinks);
    }

    private double coefficientFields() {
        boolean massVaries = irregular || anyVaries(Physics::inertia);
        boolean sourced = traits.physics().stream()
                .anyMatch(physics -> !physics.source().formula().variables().isEmpty());
        return (irregular ? 2 * axes + 5 : 0)
                + (linksVary() ? axes * (traits.hasDrift() ? 6 : 1) : 0)
                + (massVaries ? 2 + (traits.has(Physics.Order.SECOND) ? WAVE_WEIGHTS : 0) : 0)
                + (sourced ? 1 : 0)
                + (traits.hasDeferredTerms() ? Antidiffusion.FIELDS : 0)
                + (traits.hasReaction() ? unknowns : 0)
                + (hasOwnLinks() ? 2 * axes + 2 : 0);
    }

    /** The scratch rows of the means over u, for the unknown that has most. */
    private int roughRows() {
        return IntStream.range(0, unknowns)
                .filter(traits::isRough)
                .map(unknown -> {
                    Physics physics = traits.physics().get(unknown);
                    String name = problem.unknowns().get(unknown).name();
                    return ROUGH_ROWS
                            + ROWS_A_SHAPE
                                    * Stream.concat(physics.transport(), physics.inertia())
                                            .mapToInt(formula -> Integrand.shapes(formula, name))
                                            .sum();
                })
                .max()
                .orElse(0);
    }

    private double stepperFields(TimeScheme scheme) {
        int parts = traits.has(Physics.Order.SECOND) ? 2 : 1;
        boolean iterates = traits.hasDeferredTerms() || !traits.isLinear();
        int fields = scheme.workingFields(!iterates);
        TimeSpan span = problem.time();
        int bounding = iterates ? BoundedStepper.FIELDS : 0;
        return (scheme.isForWaves() ? 1 : parts) * fields
                + parts
                        * ((scheme.automatic() && scheme.usesSolver() && !scheme.canAdapt() ? 3 + bounding : 0)
                                + (span != null && span.stopWhen() != null ? 1 : 0))
                + parts
                - 1
                + (iterates && scheme.usesSolver() && !traits.isKinked()
                        ? StageMemory.fields(Mesh.shapeOf(problem), unknowns)
                        : 0);
    }

    private double implicitFields() {
        int links = linksVary() || hasOwnLinks() ? (isSymmetric() ? axes : 2 * axes) : 0;
        int matrix = links + (irregular || !constantCoefficients ? 1 + unknowns : 0);
        boolean mayFloat = traits.has(Physics.Order.STEADY);
        // A run that assembles again and again keeps its masks and diagonals, which take little where rows are alike.
        boolean reassembles = problem.time() != null && !traits.hasFixedMatrix();
        return 2
                + matrix
                + (reassembles && (axes == 1 || irregular) ? 4 : 0)
                + (traits.isLinear() ? 0 : 3)
                + (mayFloat ? 1 : 0)
                + (traits.isRough()
                        ? ROUGH_FIELDS + (traits.has(Physics.Order.FIRST) ? ROUGH_STEP_FIELDS + unknowns : 0)
                        : 0)
                + (problem.time() == null && (traits.hasReaction() || !traits.isLinear()) ? STABILITY_FIELDS : 0)
                + (traits.hasDeferredTerms() ? AndersonMixing.FIELDS : 0);
    }
}
