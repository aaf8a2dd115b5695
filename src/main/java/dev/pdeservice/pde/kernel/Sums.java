package dev.pdeservice.pde.kernel;

/** Sums along a row, in an order that does not depend on the processor. Partial sums hide the wait for each addition. */
public final class Sums {
    private static final ThreadLocal<double[]> COLUMNS =
            ThreadLocal.withInitial(() -> new double[2 * ColumnSums.COLUMNS]);

    private Sums() {}

    public static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (int end = a.length & ~3; i < end; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return s0 + s1 + (s2 + s3);
    }

    /** The inner product of the start of a and a stretch of b. */
    public static double dot(double[] a, double[] b, int bAt, int length) {
        int wrapped = length - length % ColumnSums.COLUMNS;
        double[] s = COLUMNS.get();
        ColumnSums.CHOSEN.products(a, b, bAt, wrapped, s);
        double sum = ((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7]));
        for (int i = wrapped; i < length; i++) {
            sum += a[i] * b[bAt + i];
        }
        return sum;
    }

    /** Gives Σ a and Σ |a| to a receiver. */
    public static void netAndGross(double[] a, Totals into) {
        int wrapped = a.length - a.length % ColumnSums.COLUMNS;
        double[] columns = COLUMNS.get();
        ColumnSums.CHOSEN.netAndGross(a, wrapped, columns);
        double net = 0;
        double gross = 0;
        for (int column = 0; column < ColumnSums.COLUMNS; column++) {
            net += columns[column];
            gross += columns[ColumnSums.COLUMNS + column];
        }
        for (int i = wrapped; i < a.length; i++) {
            net += a[i];
            gross += Math.abs(a[i]);
        }
        into.add(net, gross);
    }

    /** Takes two sums. */
    @FunctionalInterface
    public interface Totals {
        void add(double net, double gross);
    }
}
