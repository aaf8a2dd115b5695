package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.Arrays;

/**
 * Factors for a matrix's rows and for each unknown's columns that bring its entries to about one, so that pivots can be
 * compared between fields in any units. They are powers of two, so scaling rounds nothing.
 */
final class Equilibration {
    private static final int BALANCING_ROUNDS = 32;

    private Equilibration() {}

    /** One factor for each unknown. */
    static double[] columns(Matrix matrix, Team team) {
        return matrix.shapes().size() == 1 ? new double[] {1} : balance(blockSizes(matrix, team));
    }

    /**
     * The factor of one equation, which is zero if that is idle.
     *
     * @param size the sum of its entries' magnitudes, each times its column's factor
     */
    static double ofRow(double size) {
        return size == 0 ? 0 : 1 / powerOfTwo(size);
    }

    /** For each pair of unknowns, the sum of the magnitudes in their block. */
    private static double[][] blockSizes(Matrix matrix, Team team) {
        int unknowns = matrix.shapes().size();
        double[][] blocks = new double[unknowns][unknowns];
        for (int unknown = 0; unknown < unknowns; unknown++) {
            double[] sizes = blocks[unknown];
            for (int row = 0; row < matrix.shapes().get(unknown).rows(); row++) {
                team.checkpoint();
                matrix.entries(unknown, row, (i, column, node, value) -> sizes[column] += Math.abs(value));
            }
        }
        return blocks;
    }

    /** Sinkhorn's iteration, which scales rows and columns in turn until all sum to one. Returns the columns' factors. */
    private static double[] balance(double[][] blocks) {
        double[] columns = new double[blocks.length];
        Arrays.fill(columns, 1);
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            double[] sums = new double[blocks.length];
            for (double[] row : blocks) {
                double size = 0;
                for (int column = 0; column < row.length; column++) {
                    size += row[column] * columns[column];
                }
                for (int column = 0; size > 0 && column < row.length; column++) {
                    sums[column] += row[column] / size;
                }
            }
            Arrays.setAll(columns, column -> sums[column] > 0 ? 1 / sums[column] : 1);
        }
        return Arrays.stream(columns).map(Equilibration::powerOfTwo).toArray();
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }
}
