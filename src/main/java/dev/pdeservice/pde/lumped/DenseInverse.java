package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.kernel.FieldMath;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inverts a small matrix whose rows and columns may be in any units, by Gauss and Jordan's elimination. */
final class DenseInverse {
    /** A pivot that has cancelled to this share of what went into it is the noise of a difference quotient. */
    private static final double CANCELLED = 1e-10;

    private DenseInverse() {}

    /** Null if the matrix, which is overwritten, is singular. */
    static double @Nullable [][] of(double[][] matrix) {
        int size = matrix.length;
        double[][] inverse = new double[size][size];
        double[][] gross = new double[size][size];
        for (int row = 0; row < size; row++) {
            inverse[row][row] = 1;
            gross[row] = Arrays.stream(matrix[row]).map(Math::abs).toArray();
        }
        for (int column = 0; column < size; column++) {
            int pivot = pivot(matrix, gross, column);
            if (pivot < 0) {
                return null;
            }
            for (double[][] each : List.of(matrix, inverse, gross)) {
                Collections.swap(Arrays.asList(each), column, pivot);
            }
            for (int row = 0; row < size; row++) {
                double factor = row == column ? 0 : -matrix[row][column] / matrix[column][column];
                FieldMath.addTo(matrix[row], factor, matrix[column]);
                FieldMath.addTo(inverse[row], factor, inverse[column]);
                FieldMath.addTo(gross[row], Math.abs(factor), gross[column]);
            }
        }
        for (int row = 0; row < size; row++) {
            double diagonal = matrix[row][row];
            inverse[row] =
                    Arrays.stream(inverse[row]).map(entry -> entry / diagonal).toArray();
        }
        return inverse;
    }

    /** The row whose entry is largest beside the rest of that row, or −1 if all have cancelled. */
    private static int pivot(double[][] matrix, double[][] gross, int column) {
        int best = -1;
        double most = 0;
        for (int row = column; row < matrix.length; row++) {
            double entry = Math.abs(matrix[row][column]);
            double share = entry / Arrays.stream(gross[row]).sum();
            if (entry > CANCELLED * gross[row][column] && share > most) {
                best = row;
                most = share;
            }
        }
        return best;
    }
}
