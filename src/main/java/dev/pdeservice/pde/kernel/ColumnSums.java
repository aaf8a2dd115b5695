package dev.pdeservice.pde.kernel;

/**
 * Sums a row as if it were wrapped into eight columns. Each column is added in order, so the bits are the same for any
 * width of vector. This class is the scalar reference.
 */
sealed class ColumnSums permits VectorColumnSums {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else loads the twin.
    static final ColumnSums CHOSEN = Kernels.choose(ColumnSums::new, () -> new VectorColumnSums());

    static final int COLUMNS = 8;

    ColumnSums() {}

    /**
     * Writes each column's Σ a·b, with b read some places further on.
     *
     * @param end a multiple of the number of columns
     */
    void products(double[] a, double[] b, int shift, int end, double[] into) {
        for (int column = 0; column < COLUMNS; column += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = column; i < end; i += COLUMNS) {
                s0 += a[i] * b[shift + i];
                s1 += a[i + 1] * b[shift + i + 1];
                s2 += a[i + 2] * b[shift + i + 2];
                s3 += a[i + 3] * b[shift + i + 3];
            }
            into[column] = s0;
            into[column + 1] = s1;
            into[column + 2] = s2;
            into[column + 3] = s3;
        }
    }

    /**
     * Writes each column's Σ a, and then each one's Σ |a|.
     *
     * @param end a multiple of the number of columns
     */
    void netAndGross(double[] a, int end, double[] into) {
        for (int column = 0; column < COLUMNS; column += 2) {
            double net0 = 0;
            double net1 = 0;
            double gross0 = 0;
            double gross1 = 0;
            for (int i = column; i < end; i += COLUMNS) {
                net0 += a[i];
                net1 += a[i + 1];
                gross0 += Math.abs(a[i]);
                gross1 += Math.abs(a[i + 1]);
            }
            into[column] = net0;
            into[column + 1] = net1;
            into[COLUMNS + column] = gross0;
            into[COLUMNS + column + 1] = gross1;
        }
    }
}
