package dev.pdeservice.pde.kernel;

/** Sums along a row, in an order that does not depend on the processor. Partial sums hide the wait for each addition. */
public final class Sums {
    private static final ThreadLocal<double[]> COLUMNS =
            ThreadLocal.withInitial(() -> new double[2 * ColumnSums.COLUMNS]);

    private Sums() {}

    public static double dot(double[] a, double[] b) {
        return Spans.dot(a, 0, b, 0, a.length);
    }

    /** The inner product of the start of a and a stretch of b, in eight partial sums so that vectors can take it. */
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
