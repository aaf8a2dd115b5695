package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.Arrays;

/**
 * Factors for a matrix's rows and for each unknown's columns that bring its entries to about one, so that pivots can be
 * compared between fields in any units. They are powers of two, so scaling rounds nothing.
 *
 * @param columns one for each unknown
 * @param rows for each unknown and node; zero where the equation is idle
 */
record Equilibration(double[] columns, double[][] rows) {
    private static final int BALANCING_ROUNDS = 32;

    static Equilibration of(Matrix matrix, Team team) {
        int unknowns = matrix.shapes().size();
        double[] columns = unknowns == 1 ? new double[] {1} : balance(blockSizes(matrix, team));
        double[][] rows = new double[unknowns][];
        for (int index = 0; index < unknowns; index++) {
            int unknown = index;
            int nx = matrix.shapes().get(unknown).nx();
            double[] sizes = new double[(int) matrix.shapes().get(unknown).nodes()];
            team.forRanges(sizes.length / nx, 8L * nx, (member, from, to) -> {
                for (int row = from; row < to; row++) {
                    int first = row * nx;
                    matrix.entries(
                            unknown,
                            row,
                            (i, column, node, value) -> sizes[first + i] += Math.abs(value) * columns[column]);
                }
            });
            Arrays.setAll(sizes, node -> sizes[node] == 0 ? 0 : 1 / powerOfTwo(sizes[node]));
            rows[unknown] = sizes;
        }
        return new Equilibration(columns, rows);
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
