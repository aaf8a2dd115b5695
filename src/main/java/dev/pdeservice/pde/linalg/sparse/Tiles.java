package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Kernels;

/**
 * The dense kernels. A matrix is stored in tiles of four rows by four columns, column by column, and a panel is a column
 * of tiles from the diagonal down. So every loop reads memory in order and has no remainder. The scalar reference.
 */
sealed class Tiles permits VectorTiles {
    static final int SIDE = 4;
    static final int AREA = SIDE * SIDE;

    /** Adding and subtracting this drops a multiplier below 1e-120, whose products would be subnormal and slow. */
    static final double SIEVE = 0x1p-348;

    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else loads the twin.
    static final Tiles CHOSEN = Kernels.chooseWide(Tiles::new, () -> new VectorTiles());

    Tiles() {}

    /** How many tiles it takes to cover some rows. */
    static int covering(int rows) {
        return (rows + SIDE - 1) / SIDE;
    }

    /** A row's share of an entry's place in a panel. */
    static int rowAt(int row) {
        return (row & -SIDE) * SIDE + (row & (SIDE - 1));
    }

    /**
     * Adds multiples of earlier columns to each of a panel's four.
     *
     * @param sources where each earlier column has the row that the panel has at {@code from}
     * @param weights four for each earlier column
     */
    void addProducts(double[] a, int from, int to, int[] sources, double[] weights, int count) {
        for (int at = from; at < to; at += AREA) {
            for (int i = at; i < at + SIDE; i++) {
                double c0 = a[i];
                double c1 = a[i + 4];
                double c2 = a[i + 8];
                double c3 = a[i + 12];
                for (int k = 0; k < count; k++) {
                    double source = a[sources[k] + i - from];
                    c0 += source * weights[4 * k];
                    c1 += source * weights[4 * k + 1];
                    c2 += source * weights[4 * k + 2];
                    c3 += source * weights[4 * k + 3];
                }
                a[i] = c0;
                a[i + 4] = c1;
                a[i + 8] = c2;
                a[i + 12] = c3;
            }
        }
    }

    /**
     * Turns a panel's entries into multipliers.
     *
     * @param lower has at {@code diagonal} the factored tile: one over each pivot, and multipliers below
     */
    void divide(double[] a, int from, int to, double[] lower, int diagonal) {
        for (int at = from; at < to; at += AREA) {
            for (int i = at; i < at + SIDE; i++) {
                double c0 = a[i];
                double c1 = a[i + 4] - c0 * lower[diagonal + 1];
                double c2 = a[i + 8] - c0 * lower[diagonal + 2] - c1 * lower[diagonal + 6];
                double c3 = a[i + 12] - c0 * lower[diagonal + 3] - c1 * lower[diagonal + 7] - c2 * lower[diagonal + 11];
                a[i] = c0 * lower[diagonal] + SIEVE - SIEVE;
                a[i + 4] = c1 * lower[diagonal + 5] + SIEVE - SIEVE;
                a[i + 8] = c2 * lower[diagonal + 10] + SIEVE - SIEVE;
                a[i + 12] = c3 * lower[diagonal + 15] + SIEVE - SIEVE;
            }
        }
    }

    /** Takes a panel times the four numbers before {@code xAt} from those that start there. */
    void subtractColumns(double[] a, int from, int to, double[] x, int xAt) {
        double x0 = x[xAt - 4];
        double x1 = x[xAt - 3];
        double x2 = x[xAt - 2];
        double x3 = x[xAt - 1];
        int row = xAt;
        for (int at = from; at < to; at += AREA) {
            for (int i = at; i < at + SIDE; i++) {
                x[row++] -= (a[i] * x0 + a[i + 4] * x1) + (a[i + 8] * x2 + a[i + 12] * x3);
            }
        }
    }

    /** Multiplies each row of a panel by a number from {@code xAt} on, and adds up the tiles, the last first. */
    void sumProducts(double[] a, int from, int to, double[] x, int xAt, double[] tile) {
        for (int i = 0; i < SIDE; i++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int at = to - AREA; at >= from; at -= AREA) {
                double factor = x[xAt + (at - from) / SIDE + i];
                s0 += a[at + i] * factor;
                s1 += a[at + i + 4] * factor;
                s2 += a[at + i + 8] * factor;
                s3 += a[at + i + 12] * factor;
            }
            tile[i] = s0;
            tile[i + 4] = s1;
            tile[i + 8] = s2;
            tile[i + 12] = s3;
        }
    }

    /** The sum of the column that starts at a place in a tile. */
    static double columnSum(double[] tile, int at) {
        return (tile[at] + tile[at + 1]) + (tile[at + 2] + tile[at + 3]);
    }
}
