package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.FieldMath;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a small matrix whose rows and columns may be in any units, by Gauss and Jordan's elimination.
 *
 * @param sign of the determinant
 */
@SuppressWarnings("ArrayRecordComponent") // Inverses are never compared.
public record DenseInverse(double[][] rows, double sign) {
    /** A pivot that has cancelled to this share of what went into it is the noise of a difference quotient. */
    private static final double CANCELLED = 1e-10;

    /** Null if the matrix, which is overwritten, is singular. */
    public static @Nullable DenseInverse of(double[][] matrix) {
        double sign = 1;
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
            sign *= Math.signum(matrix[pivot][column]) * (pivot == column ? 1 : -1);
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
        return new DenseInverse(inverse, sign);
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
