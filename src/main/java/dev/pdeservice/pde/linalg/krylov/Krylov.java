package dev.pdeservice.pde.linalg.krylov;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What the Krylov methods share: the residual, and when to stop.
 *
 * <p>Each row of the residual is divided by its size, so that all are in units of the unknowns' scales and a huge
 * coefficient hides no other row. That alone would overlook the level of a good conductor inside a poor one, so the
 * steps must have died away too. A method's running residual drifts from the true one, which has the last word.
 */
public abstract sealed class Krylov implements LinearSolver permits ConjugateGradients, BiCgStab {
    private static final double EPSILON = Math.ulp(1.0);
    private static final int DEFAULT_ITERATIONS = 2000;

    /** Rounding x leaves a residual of up to this many roundings of x. */
    private static final double FLOOR = 8;

    /** Round-off that leaves more of the residual than this means a numerically singular matrix. */
    private static final double HIGHEST_FLOOR = 1e-2;

    /** How far the error, as the last step foretells it, may exceed the tolerance of the residual. */
    private static final double ERROR_ALLOWANCE = 10;

    final Matrix matrix;
    final Preconditioner preconditioner;
    final Vectors vectors;

    /** One over each row's size. */
    final List<Field> weights;

    /** The residual, times {@link #scale}. */
    final List<Field> r;

    private final Convergence convergence;
    private final double[] zeroRow;

    /** A power of two that keeps squares within range. */
    private double scale;

    private double residualNorm;
    private double solutionNorm;
    private double errorNorm;

    Krylov(Matrix matrix, List<Field> weights, Preconditioner preconditioner, Convergence convergence, Team team) {

        this.matrix = matrix;
        this.weights = weights;
        this.preconditioner = preconditioner;
        this.convergence = convergence;
        this.vectors = new Vectors(matrix.shapes(), team);
        this.r = vectors.zeros();
        this.zeroRow = new double[matrix.shapes().get(0).nx()];
    }

    /** Conjugate gradients for a symmetric matrix of one unknown, and BiCGStab otherwise. */
    public static Krylov of(
            Matrix matrix, List<Field> weights, Preconditioner inverse, Convergence convergence, Team team) {
        return matrix.isSymmetric() && weights.size() == 1
                ? new ConjugateGradients(matrix, weights, inverse, convergence, team)
                : new BiCgStab(matrix, weights, inverse, convergence, team);
    }

    /** One over the size of each equation. */
    public static List<Field> weights(Matrix matrix, Team team) {
        return IntStream.range(0, matrix.shapes().size())
                .mapToObj(unknown -> StencilRows.inverseSizes(matrix, unknown, team))
                .toList();
    }

    /** The share of the digits asked for that have been gained. */
    public static double progress(double reduction, double tolerance) {
        double share = Math.log(reduction) / Math.log(Math.max(tolerance, EPSILON));
        return share > 0 ? Math.min(1, share) : 0;
    }

    /** Does one iteration, forgetting earlier ones if it is {@code fresh}; false if the method has broken down. */
    abstract boolean iterate(List<Field> x, boolean fresh);

    @Override
    public final Outcome solve(List<Field> b, List<Field> x) {
        return solve(b, x, 0);
    }

    @Override
    public final Outcome solve(List<Field> b, List<Field> x, double reduction) {
        double tolerance = Math.max(reduction, convergence.tolerance());
        double first = start(b, x);
        if (first == 0 || !Double.isFinite(first)) {
            return new Outcome(first == 0, 0, first);
        }
        int limit = Objects.requireNonNullElse(convergence.maxIterations(), DEFAULT_ITERATIONS);
        double target = tolerance * first;
        boolean fresh = true;
        for (int iterations = 1; ; iterations++) {
            boolean advanced = iterate(x, fresh);
            boolean stuck = (fresh && !advanced) || !Double.isFinite(residualNorm);
            boolean settled = isSettled(target, tolerance);
            fresh = settled
                    || !advanced
                    || stuck
                    || iterations >= limit
                    || preconditioner.reconsider(iterations, residualNorm / first);
            if (fresh) {
                measure(b, x);
                double floor = Math.min(FLOOR * EPSILON * solutionNorm, HIGHEST_FLOOR * first);
                boolean converged = settled && residualNorm <= Math.max(target, floor);
                if (converged || stuck || iterations >= limit) {
                    return new Outcome(converged, iterations, residualNorm / first);
                }
            }
            convergence.progress().accept(progress(residualNorm / first, tolerance));
        }
    }

    private boolean isSettled(double target, double tolerance) {
        return residualNorm <= Math.max(target, EPSILON * solutionNorm / 2)
                && errorNorm <= ERROR_ALLOWANCE * Math.max(tolerance, FLOOR * EPSILON) * solutionNorm;
    }

    private double start(List<Field> b, List<Field> x) {
        solutionNorm = 0;
        errorNorm = 0;
        scale = 1;
        measure(b, x);
        if (residualNorm < 0x1p-200 || residualNorm > 0x1p200) {
            scale = residualNorm < 1 ? 0x1p600 : 0x1p-600;
            measure(b, x);
        }
        return residualNorm;
    }

    /** Makes the residual anew from b and x. */
    private void measure(List<Field> b, List<Field> x) {
        vectors.forRows((unknown, row) -> {
            double[] residual = r.get(unknown).row(row);
            matrix.residual(unknown, row, b.get(unknown).row(row), x, residual);
            for (int i = 0; scale != 1 && i < residual.length; i++) {
                residual[i] *= scale;
            }
            vectors.put(
                    0,
                    unknown,
                    row,
                    weightedDot(residual, residual, weights.get(unknown).row(row)));
        });
        residualNorm = Math.sqrt(vectors.total(0));
    }

    /** Writes one row of −A p, which is how the residual changes along p. */
    final double[] slope(List<Field> p, int unknown, int row, List<Field> into) {
        double[] slope = into.get(unknown).row(row);
        matrix.residual(unknown, row, zeroRow, p, slope);
        return slope;
    }

    /** Moves x by {@code length} times p, and the residual along its slope. */
    final void advance(List<Field> x, double length, List<Field> p, List<Field> slope) {
        vectors.forRows((unknown, row) -> {
            double[] solution = x.get(unknown).row(row);
            double[] direction = p.get(unknown).row(row);
            double[] residual = r.get(unknown).row(row);
            int n = solution.length;
            Spans.CHOSEN.addScaled(solution, 0, length / scale, direction, 0, n);
            Spans.CHOSEN.addScaled(residual, 0, length, slope.get(unknown).row(row), 0, n);
            vectors.put(
                    0,
                    unknown,
                    row,
                    weightedDot(residual, residual, weights.get(unknown).row(row)));
            double unit = 1 / matrix.scale(unknown);
            vectors.put(1, unknown, row, squares(solution, scale * unit));
            vectors.put(2, unknown, row, squares(direction, unit));
        });
        double former = residualNorm;
        residualNorm = Math.sqrt(vectors.total(0));
        solutionNorm = Math.sqrt(vectors.total(1));
        // The step was about the error before it, and the error has fallen as the residual has.
        errorNorm = Math.abs(length) * Math.sqrt(vectors.total(2)) * Math.min(1, residualNorm / former);
    }

    static double dot(double[] a, double[] b) {
        return Sums.dot(a, 0, b, 0, a.length);
    }

    static double weightedDot(double[] a, double[] b, double[] weight) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i < a.length - 1; i += 2) {
            even += (a[i] * weight[i]) * (b[i] * weight[i]);
            odd += (a[i + 1] * weight[i + 1]) * (b[i + 1] * weight[i + 1]);
        }
        return even + odd + (i < a.length ? (a[i] * weight[i]) * (b[i] * weight[i]) : 0);
    }

    private static double squares(double[] values, double scale) {
        if (scale == 1) {
            return dot(values, values);
        }
        double sum = 0;
        for (double value : values) {
            sum += (scale * value) * (scale * value);
        }
        return sum;
    }
}
