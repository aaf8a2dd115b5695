package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Properties of a stencil that decide how it is solved. Each scan skips rows that share an array. */
public final class MatrixTraits {
    private MatrixTraits() {}

    /** Whether no link and no excess is negative, so that elimination needs neither pivoting nor subtraction. */
    public static boolean isMonotone(Stencil a) {
        return !hasNegativeExcess(a) && !hasNegativeLink(a);
    }

    static boolean hasNegativeExcess(Stencil a) {
        return anyRow(a.excess(), MatrixTraits::hasNegative);
    }

    /**
     * Whether the excess, summed where it is negative, comes near the lowest eigenvalue of the links. On a box that is
     * held on its sides, that is about 5 / (nodes across)² of the diagonal.
     */
    public static boolean mayBeIndefinite(Stencil a) {
        Shape shape = a.shape();
        double across = Math.max(shape.nx(), Math.max(shape.ny(), shape.nz()));
        double[] sizes = new double[shape.nx()];
        double negative = 0;
        double inRow = 0;
        for (int row = 0; row < shape.rows(); row++) {
            double[] excess = a.excess().row(row);
            if (!StencilRows.repeatsPrevious(a, row)) {
                inRow = 0;
                if (hasNegative(excess)) {
                    Arrays.fill(sizes, 0);
                    StencilRows.addSizes(a, row, sizes);
                    for (int i = 0; i < sizes.length; i++) {
                        inRow -= excess[i] < 0 ? excess[i] / sizes[i] : 0;
                    }
                }
            }
            negative += inRow;
        }
        return negative / shape.nodes() * across * across > 2;
    }

    public static boolean hasNegativeLink(Stencil a) {
        return anyRow(a.forward(), MatrixTraits::hasNegative)
                || (!a.isSymmetric() && anyRow(a.backward(), MatrixTraits::hasNegative));
    }

    public static boolean hasLinks(Stencil a) {
        return anyRow(a.forward(), MatrixTraits::hasNonzero) || anyRow(a.backward(), MatrixTraits::hasNonzero);
    }

    /** Whether any constant may be added to a solution: the one singular matrix that solvers accept. */
    public static boolean floats(Stencil a) {
        return a.isSymmetric() && isZero(a.excess());
    }

    public static boolean isZero(Field field) {
        return !anyRow(field, MatrixTraits::hasNonzero);
    }

    public static boolean isSingle(BlockStencil a) {
        return a.diagonal().size() == 1 && a.couplings().isEmpty();
    }

    public static boolean isLine(Shape shape) {
        return shape.nodes() == Math.max(shape.nx(), Math.max(shape.ny(), shape.nz()));
    }

    /** Whether any link closes an axis into a ring. */
    public static boolean wraps(Stencil a, int axis) {
        Shape shape = a.shape();
        int last = shape.size(axis) - 1;
        for (int row = 0; last > 0 && row < shape.rows(); row++) {
            double[] forward = a.forward().get(axis).row(row);
            double[] backward = a.backward().get(axis).row(row);
            boolean closes = axis == 0
                    ? forward[last] != 0 || backward[last] != 0
                    : shape.index(row, axis) == last && (hasNonzero(forward) || hasNonzero(backward));
            if (closes) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyRow(List<Field> fields, Predicate<double[]> test) {
        for (Field field : fields) {
            if (anyRow(field, test)) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyRow(Field field, Predicate<double[]> test) {
        for (int row = 0; row < field.shape().rows(); row++) {
            if ((row == 0 || !StencilRows.sameArray(field, row, row - 1)) && test.test(field.row(row))) {
                return true;
            }
        }
        return false;
    }

    public static boolean hasNegative(double[] values) {
        for (double value : values) {
            if (value < 0) {
                return true;
            }
        }
        return false;
    }

    public static boolean hasNonzero(double[] values) {
        return Extremes.CHOSEN.magnitude(values, 0, values.length) != 0;
    }
}
