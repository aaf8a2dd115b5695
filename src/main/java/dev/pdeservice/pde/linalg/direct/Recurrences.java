package dev.pdeservice.pde.linalg.direct;

/**
 * The sweeps of Thomas' algorithm. Each value waits for a product and a sum of the one before, so the loops stride four
 * nodes at once: y(i + 3) = c + p y(i − 1), where c and p do not wait. A share is stored at its link's lower node.
 */
final class Recurrences {
    /** A tail that has decayed below this is cut off, before it reaches the subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 0x1p-840;

    private Recurrences() {}

    /** g(i) = b(i) + share × g(i − 1) for the nodes below {@code end}. Returns what node {@code end} takes. */
    static double reduceUp(double[] b, double[] share, double[] g, int end) {
        double carried = 0;
        int i = 0;
        for (; i < end - 3; i += 4) {
            double b0 = b[i];
            double b2 = b[i + 2];
            double b1 = b[i + 1] + share[i] * b0;
            double b3 = b[i + 3] + share[i + 2] * b2;
            double p0 = share[i];
            double p1 = share[i + 1];
            double p2 = share[i + 2];
            double p3 = share[i + 3];
            double g1 = b1 + p0 * carried;
            g[i] = b0 + carried;
            g[i + 1] = g1;
            g[i + 2] = b2 + p1 * g1;
            double c3 = b3 + (p2 * p1) * b1;
            double q3 = p2 * p1 * p0;
            g[i + 3] = c3 + q3 * carried;
            carried = cut(p3 * c3 + (p3 * q3) * carried);
        }
        for (; i < end; i++) {
            g[i] = b[i] + carried;
            carried = share[i] * g[i];
        }
        return carried;
    }

    /** The same from node {@code last} down to the one above {@code end}. */
    static double reduceDown(double[] b, double[] share, double[] g, int last, int end) {
        double carried = 0;
        int i = last;
        for (; i > end + 3; i -= 4) {
            double b0 = b[i];
            double b2 = b[i - 2];
            double b1 = b[i - 1] + share[i - 1] * b0;
            double b3 = b[i - 3] + share[i - 3] * b2;
            double p0 = share[i - 1];
            double p1 = share[i - 2];
            double p2 = share[i - 3];
            double p3 = share[i - 4];
            double g1 = b1 + p0 * carried;
            g[i] = b0 + carried;
            g[i - 1] = g1;
            g[i - 2] = b2 + p1 * g1;
            double c3 = b3 + (p2 * p1) * b1;
            double q3 = p2 * p1 * p0;
            g[i - 3] = c3 + q3 * carried;
            carried = cut(p3 * c3 + (p3 * q3) * carried);
        }
        for (; i > end; i--) {
            g[i] = b[i] + carried;
            carried = share[i - 1] * g[i];
        }
        return carried;
    }

    /** x(i) = x(i) × inverse(i) + share × x(i + 1) for the nodes below {@code start}. Returns the last value. */
    static double substituteDown(double[] inverse, double[] share, double[] x, int start) {
        double value = x[start];
        int i = start - 1;
        for (; i > 2; i -= 4) {
            double p0 = share[i];
            double p1 = share[i - 1];
            double p2 = share[i - 2];
            double p3 = share[i - 3];
            double g0 = x[i] * inverse[i];
            double g1 = x[i - 1] * inverse[i - 1] + p1 * g0;
            double g2 = x[i - 2] * inverse[i - 2];
            double g3 = x[i - 3] * inverse[i - 3] + p3 * g2;
            double x1 = g1 + (p1 * p0) * value;
            x[i] = g0 + p0 * value;
            x[i - 1] = x1;
            x[i - 2] = g2 + p2 * x1;
            value = cut((g3 + (p3 * p2) * g1) + ((p3 * p2) * (p1 * p0)) * value);
            x[i - 3] = value;
        }
        for (; i >= 0; i--) {
            value = x[i] * inverse[i] + share[i] * value;
            x[i] = value;
        }
        return value;
    }

    /** The same from the node above {@code start} up to node {@code last}. */
    static double substituteUp(double[] inverse, double[] share, double[] x, int start, int last) {
        double value = x[start];
        int i = start + 1;
        for (; i < last - 2; i += 4) {
            double p0 = share[i - 1];
            double p1 = share[i];
            double p2 = share[i + 1];
            double p3 = share[i + 2];
            double g0 = x[i] * inverse[i];
            double g1 = x[i + 1] * inverse[i + 1] + p1 * g0;
            double g2 = x[i + 2] * inverse[i + 2];
            double g3 = x[i + 3] * inverse[i + 3] + p3 * g2;
            double x1 = g1 + (p1 * p0) * value;
            x[i] = g0 + p0 * value;
            x[i + 1] = x1;
            x[i + 2] = g2 + p2 * x1;
            value = cut((g3 + (p3 * p2) * g1) + ((p3 * p2) * (p1 * p0)) * value);
            x[i + 3] = value;
        }
        for (; i <= last; i++) {
            value = x[i] * inverse[i] + share[i - 1] * value;
            x[i] = value;
        }
        return value;
    }

    static double cut(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }
}
