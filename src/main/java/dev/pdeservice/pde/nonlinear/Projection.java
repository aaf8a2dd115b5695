package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.linalg.direct.DenseInverse;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.system.DiscreteSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves the stages of a linear run from the solutions of earlier ones. Diffusion soon leaves few shapes in which a field
 * can change, so the {@link SolutionSpace} has most of each correction, and the linear solver is asked only for what it
 * lacks.
 *
 * <p>A stage's matrix is M/γ plus one that only spreads and damps. So a residual r leaves an error of no more than the
 * largest γ r/M, whatever the conductivities. The solver is spared while that bound is a small share of the correction.
 */
public final class Projection {

    private static final int MOST_VECTORS = 16;
    private static final int FEWEST_VECTORS = 6;
    private static final double MOST_BYTES = 256 << 20;

    /** With fewer equations a multigrid solve costs little more than the bookkeeping. */
    private static final int FEWEST_FOR_CYCLES = 4000;

    /** With fewer, sparse factors stay in cache, and are as quick to read as the earlier solutions. */
    private static final int FEWEST_FOR_FACTORS = 30_000;

    /** An iteration goes this far past what is asked, so that its result can serve later stages without another. */
    private static final double MARGIN = 1e-2;

    /** An iteration is worth starting from a projection that gains this much. */
    private static final double HEAD_START = 1e-2;

    /** An estimate serves if the bound on its error is this share of it. The true error is far below that bound. */
    private static final double ESTIMATE_BOUND = 0.25;

    private final int depth;
    private final boolean direct;
    private final SolutionSpace space;
    private final Fields residual;
    private final Fields rest;
    private final Field zero;
    private final Team team;
    private final Scratch<double[]> scratch;

    /** For each unknown, γ/M. */
    private final Field[] compliances;

    /** Runs out if fewer than one projection in three pays. */
    private int credit;

    private int pause;
    private int nextPause;

    /** Solves the stage's matrix from a first guess of zero, or throws. */
    @FunctionalInterface
    interface Fallback {
        /** @param reduction of the residual, at which an iteration may stop */
        void solve(Fields load, Fields into, double reduction);
    }

    /** @param direct whether the solver takes as long from any first guess, and leaves no residual */
    Projection(DiscreteSystem system, int depth, boolean direct) {
        this.direct = direct;
        this.depth = depth;
        this.team = system.team();
        this.residual = system.zeros();
        this.rest = system.zeros();
        Shape shape = rest.get(0).shape();
        this.zero = Field.uniform(shape, 0);
        this.scratch = Scratch.ofRows(team, shape);
        this.space = new SolutionSpace(depth, shape, system::zeros, team);
        this.compliances = new Field[system.size()];
        this.credit = 2 * depth;
        this.nextPause = 2 * depth;
    }

    /** Null for a run that it does not serve. */
    static @Nullable Projection of(DiscreteSystem system, SolverKind solver) {
        int depth =
                depth(system.discretisation().problem(), system.discretisation().traits(), solver);
        return depth == 0 ? null : new Projection(system, depth, solver == SolverKind.SPARSE);
    }

    /** How many earlier solutions a run keeps. None if the spec says how its equations are to be solved. */
    private static int depth(Problem problem, ProblemTraits traits, SolverKind solver) {
        Method method = problem.method();
        Shape shape = Mesh.shapeOf(problem);
        double equations = (double) shape.nodes() * traits.physics().size();
        boolean costly = solver == SolverKind.SPARSE
                ? equations >= FEWEST_FOR_FACTORS
                : solver == SolverKind.MULTIGRID && equations >= FEWEST_FOR_CYCLES;
        boolean serves = costly
                && isLong(problem.time())
                && method.solver() == Method.Solver.AUTO
                && method.tolerance() == null
                && method.maxIterations() == null
                && traits.hasFixedMatrix()
                && traits.all(Physics.Order.FIRST)
                && !traits.hasDeferredTerms()
                && !traits.hasRemainder()
                && shape.dimensions() > 1;
        double fit = MOST_BYTES / Double.BYTES / equations;
        return serves && fit >= FEWEST_VECTORS ? (int) Math.min(MOST_VECTORS, fit) : 0;
    }

    private static boolean isLong(@Nullable TimeSpan span) {
        if (span == null) {
            return false;
        }
        Double step = span.step();
        return step == null || span.end() - span.start() > MOST_VECTORS * step;
    }

    /** The most fields that it takes, for each unknown. */
    public static int fields(Problem problem, ProblemTraits traits, SolverKind solver) {
        int depth = depth(problem, traits, solver);
        return depth == 0 ? 0 : depth + 3;
    }

    /**
     * Solves A x = b.
     *
     * @param masses M/γ for each unknown
     * @param share of each unknown's largest correction, below which its error must be
     * @return false, with nothing done, while projections rest because they have not paid
     */
    boolean solve(Matrix a, IntFunction<Field> masses, Fields b, Fields x, double share, Fallback solver) {
        if (pause > 0) {
            pause--;
            return false;
        }
        if (!space.isOf(a)) {
            Arrays.setAll(compliances, unknown -> reciprocal(masses.apply(unknown)));
        }
        space.project(a, b, x);
        double[] sums = new double[x.size()];
        double bound = measure(a, b, x, sums);

        boolean spared = bound <= share / 2 && conserve(a, x, sums, share / 2);
        if (!spared) {
            // With no bound, as for a first solution or at a node with no mass, the solver's own test decides.
            solver.solve(residual, rest, Double.isFinite(bound) ? MARGIN * share / Math.min(1, bound) : 0);
            for (int unknown = 0; unknown < x.size(); unknown++) {
                FieldMath.addTo(x.get(unknown), 1, rest.get(unknown), team);
            }
            space.extend(rest);
            if (!direct) {
                measure(a, b, x, sums);
                conserve(a, x, sums, share / 2);
            }
        }
        judge(spared || (!direct && bound <= HEAD_START));
        return true;
    }

    /** Solves the last stage's matrix for a load of which only the size matters, or returns false. */
    boolean estimate(Matrix a, Fields b, Fields x) {
        if (pause > 0 || !space.isOf(a)) {
            return false;
        }
        space.solveWithin(b, x);
        return measure(a, b, x, new double[x.size()]) <= ESTIMATE_BOUND;
    }

    /** A moving source or front makes ever new shapes. Projections then rest, for twice as long each time. */
    private void judge(boolean paid) {
        credit = Math.min(2 * depth, credit + (paid ? 2 : -1));
        if (credit == 0) {
            space.forget();
            pause = nextPause;
            nextPause = Math.min(2 * nextPause, 1 << 20);
            credit = 2 * depth;
        }
    }

    private Field reciprocal(Field mass) {
        return Rows.derived(List.of(mass), team, (member, row, into) -> {
            double[] values = mass.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = 1 / (Math.abs(values[i]) + Double.MIN_NORMAL);
            }
        });
    }

    /** Finds the residual and its sum for each unknown. Returns the bound on the error, as a share of x. */
    private double measure(Matrix a, Fields b, Fields x, double[] sums) {
        double worst = 0;
        double[] rowSums = new double[zero.shape().rows()];
        for (int index = 0; index < x.size(); index++) {
            int unknown = index;
            double bound = Rows.largest(zero.shape(), team, (member, row) -> {
                double[] r = residual.row(unknown, row);
                a.residual(unknown, row, b.row(unknown, row), x.list(), r);
                rowSums[row] = Sums.of(r);
                return largestProduct(r, compliances[unknown].row(row), scratch.of(member));
            });
            sums[unknown] = Arrays.stream(rowSums).sum();
            worst = bound == 0 ? worst : Math.max(worst, bound / FieldMath.largestMagnitude(x.get(unknown), team));
        }
        return worst;
    }

    private static double largestProduct(double[] first, double[] second, double[] products) {
        for (int i = 0; i < products.length; i++) {
            products[i] = first[i] * second[i];
        }
        return Extremes.CHOSEN.magnitude(products, 0, products.length);
    }

    /**
     * A residual's sum is heat that the step loses. Adding a tiny multiple of |x| to each unknown cancels it, and leaves
     * alone the nodes that are held, or that nothing has reached.
     *
     * @return false, with nothing changed, if that would take more than the given multiple
     */
    private boolean conserve(Matrix a, Fields x, double[] sums, double most) {
        int size = x.size();
        double[][] gains = new double[size][size];
        for (int column = 0; column < size; column++) {
            Field values = x.get(column);
            Rows.update(rest.get(column), team, (member, row, into) -> magnitudes(values.row(row), into));
            List<Field> alone = new ArrayList<>(Collections.nCopies(size, zero));
            alone.set(column, rest.get(column));
            for (int index = 0; index < size; index++) {
                int unknown = index;
                gains[unknown][column] = -Rows.measure(zero.shape(), team, (member, row) -> {
                            double[] image = scratch.of(member);
                            a.residual(unknown, row, zero.row(row), alone, image);
                            return Sums.of(image);
                        })
                        .sum();
            }
            // An unknown at rest has nothing to scale, and must not make the others' equations singular.
            gains[column][column] = gains[column][column] == 0 ? 1 : gains[column][column];
        }
        DenseInverse inverse = DenseInverse.of(gains);
        if (inverse == null) {
            return false;
        }
        double[] multiples = Arrays.stream(inverse.rows())
                .mapToDouble(row -> Sums.dot(row, sums))
                .toArray();
        boolean slight = Extremes.CHOSEN.magnitude(multiples, 0, size) <= most;
        for (int unknown = 0; slight && unknown < size; unknown++) {
            FieldMath.addTo(x.get(unknown), multiples[unknown], rest.get(unknown), team);
        }
        return slight;
    }

    private static void magnitudes(double[] values, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Math.abs(values[i]);
        }
    }
}
