package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.Stencil;

/**
 * Tells from a sample of rows whether halving whole axes is likely to work. A wrong yes costs a few iterations, after
 * which the solver changes its hierarchy.
 */
public final class Smoothness {
    private static final int SAMPLED_ROWS = 61;

    /** The largest ratio of neighbouring links. */
    private static final double JUMP = 20;

    /** How widely the ratio of two axes' links may vary over the grid. */
    private static final double ANISOTROPY_SPREAD = 30;

    /** The largest Peclet number of the whole grid. */
    private static final double PECLET = 60;

    private Smoothness() {}

    public static boolean holds(Stencil a) {
        Shape shape = a.shape();
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            if (!holdsOn(a, axis)) {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsOn(Stencil a, int axis) {
        Shape shape = a.shape();
        int stride = shape.rows() / SAMPLED_ROWS + 1;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int row = stride / 2; row < shape.rows(); row += stride) {
            double[] forward = a.forward().get(axis).row(row);
            double[] backward = a.backward().get(axis).row(row);
            double[] crossing = a.forward().get((axis + 1) % shape.dimensions()).row(row);
            double[] further = a.forward().get(axis).row((row + stride) % shape.rows());
            for (int i = 1; i < forward.length; i++) {
                double flow = 2 * Math.abs(forward[i] - backward[i]) * shape.size(axis);
                if (flow > PECLET * (forward[i] + backward[i])
                        || jumps(forward[i], forward[i - 1])
                        || jumps(forward[i], further[i])) {
                    return false;
                }
                if (forward[i] > 0 && crossing[i] > 0) {
                    double ratio = forward[i] / crossing[i];
                    least = ratio < least ? ratio : least;
                    most = ratio > most ? ratio : most;
                }
            }
        }
        return most <= ANISOTROPY_SPREAD * least;
    }

    private static boolean jumps(double a, double b) {
        return a > 0 && b > 0 && (a > JUMP * b || b > JUMP * a);
    }
}
