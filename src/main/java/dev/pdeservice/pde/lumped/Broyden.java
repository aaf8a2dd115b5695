package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.linalg.direct.DenseInverse;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method for a few equations whose every evaluation may be a solve of the fields. The Jacobian comes from
 * differences, is kept from call to call, and is improved on the way by Broyden's update. A step is kept if the next
 * correction is smaller, so the equations' units do not matter.
 */
final class Broyden {
    private static final double TOLERANCE = 1e-9;

    /** A correction this small that no step can shrink is the fields' own solver's noise. */
    private static final double NOISE = 1e-5;

    private static final double DIFFERENCE = 1e-4;
    private static final double LEAST_DAMPING = 1e-6;
    private static final double SLOW = 0.2;
    private static final int MOST_ITERATIONS = 60;
    private static final int MOST_WIDENINGS = 14;

    private final int size;
    private final double[] residual;
    private @Nullable DenseInverse inverse;

    /** Writes the residuals, or returns false if there are none for these values. */
    @FunctionalInterface
    interface Equations {
        boolean evaluate(double[] values, double[] residuals);
    }

    enum Result {
        CONVERGED,
        SINGULAR,
        FAILED
    }

    Broyden(int size) {
        this.size = size;
        this.residual = new double[size];
    }

    /** The sign of the Jacobian's determinant; 0 if it is not known. */
    double orientation() {
        return inverse == null ? 0 : inverse.sign();
    }

    /** Drops the Jacobian, where the equations have changed too much for it. */
    void forget() {
        inverse = null;
    }

    /**
     * On convergence the equations were last evaluated at the solution.
     *
     * @param typical for each unknown, a magnitude that it has even where it passes zero
     * @param faint for each residual, a change that is small but well above round-off
     */
    Result solve(Equations equations, double[] values, double[] typical, double[] faint) {
        if (!equations.evaluate(values, residual)) {
            return Result.FAILED;
        }
        boolean current = true;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            boolean fresh = inverse == null;
            if (fresh) {
                current = false;
                inverse = DenseInverse.of(differences(equations, values, typical, faint));
                if (inverse == null) {
                    return Result.SINGULAR;
                }
            }
            double[] step = correction(residual);
            double[] scales = reach(faint);
            Arrays.setAll(
                    scales, n -> scales[n] + typical[n] + Math.abs(values[n]) + Math.abs(step[n]) + Double.MIN_NORMAL);
            double length = length(step, scales);
            boolean moved = length > TOLERANCE && advance(equations, values, step, scales, fresh && length > NOISE);
            if (length <= TOLERANCE || (!moved && fresh && length <= NOISE)) {
                return (current && length <= TOLERANCE) || equations.evaluate(values, residual)
                        ? Result.CONVERGED
                        : Result.FAILED;
            }
            current = moved;
            if (!moved) {
                forget();
                if (fresh) {
                    break;
                }
            }
        }
        return Result.FAILED;
    }

    /** Takes as much of a step as helps, and returns whether any did. */
    private boolean advance(Equations equations, double[] values, double[] step, double[] scales, boolean damps) {
        double length = length(step, scales);
        double[] trial = new double[size];
        double[] left = new double[size];
        for (double share = 1; share >= (damps ? LEAST_DAMPING : 1); share /= 2) {
            for (int n = 0; n < size; n++) {
                trial[n] = values[n] - share * step[n];
            }
            double[] next = equations.evaluate(trial, left) ? correction(left) : null;
            if (next != null && length(next, scales) <= (1 - share / 4) * length) {
                if (share < 1 || length(next, scales) > SLOW * length) {
                    forget();
                } else if (length > 100 * TOLERANCE) {
                    update(step, next, scales);
                }
                System.arraycopy(trial, 0, values, 0, size);
                System.arraycopy(left, 0, residual, 0, size);
                return true;
            }
        }
        return false;
    }

    /** Broyden's update of the inverse H after a whole step s, in scaled unknowns: H += next·(sᵀH)/(sᵀ(s − next)). */
    private void update(double[] step, double[] next, double[] scales) {
        double[][] matrix = Objects.requireNonNull(inverse).rows();
        double[] row = new double[size];
        double divisor = 0;
        for (int n = 0; n < size; n++) {
            double weight = step[n] / scales[n] / scales[n];
            divisor += weight * (step[n] - next[n]);
            FieldMath.addTo(row, weight, matrix[n]);
        }
        for (int n = 0; n < size && divisor > 0 && Double.isFinite(divisor); n++) {
            FieldMath.addTo(matrix[n], next[n] / divisor, row);
        }
    }

    /** The Jacobian. A difference widens until some residual feels it, as it must for a first guess far below the truth. */
    private double[][] differences(Equations equations, double[] values, double[] typical, double[] faint) {
        double[][] jacobian = new double[size][size];
        double[] moved = new double[size];
        for (int column = 0; column < size; column++) {
            double[] trial = values.clone();
            double magnitude = Math.abs(values[column]) + typical[column];
            double width = DIFFERENCE * (magnitude > 0 ? magnitude : DIFFERENCE);
            boolean felt = false;
            for (int tries = 0; !felt && tries < MOST_WIDENINGS; tries++) {
                trial[column] = values[column] + width;
                boolean defined = equations.evaluate(trial, moved);
                for (int row = 0; defined && row < size; row++) {
                    double change = moved[row] - residual[row];
                    jacobian[row][column] = change / (trial[column] - values[column]);
                    felt |= Math.abs(change) > 1e-6 * faint[row] + 1e-8 * Math.abs(residual[row]);
                }
                width *= defined ? 1e3 : -0.1;
            }
            for (int row = 0; !felt && row < size; row++) {
                jacobian[row][column] = 0;
            }
        }
        return jacobian;
    }

    /** What Newton's method takes from the unknowns for these residuals. */
    double[] correction(double[] residuals) {
        double[][] matrix = Objects.requireNonNull(inverse).rows();
        double[] correction = new double[size];
        Arrays.setAll(correction, row -> Sums.dot(matrix[row], residuals));
        return correction;
    }

    /** How far changes of these sizes in the residuals could move each unknown; zeros if that is not known. */
    double[] reach(double[] changes) {
        double[] reach = new double[size];
        for (int row = 0; inverse != null && row < size; row++) {
            for (int column = 0; column < size; column++) {
                reach[row] += Math.abs(inverse.rows()[row][column]) * changes[column];
            }
        }
        return reach;
    }

    private double length(double[] change, double[] scales) {
        double largest = 0;
        for (int n = 0; n < size; n++) {
            largest = Math.max(largest, Math.abs(change[n]) / scales[n]);
        }
        return largest;
    }
}
