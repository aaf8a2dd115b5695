package dev.pdeservice.pde.kernel.stencil;

/**
 * The two sweeps of a factored tridiagonal solve along a row. Done plainly, each node waits for a multiplication and an
 * addition on the node before. Here the carry jumps four nodes for that same wait, and the nodes between are filled in
 * beside it.
 */
public final class Recurrence {
    private Recurrence() {}

    /** w[i] = pivot[i] w[i] + lower[i] w[i−1], rising from a carry of zero. */
    public static void forward(double[] pivot, double[] lower, double[] w, int from, int to) {
        double carry = 0;
        int i = from;
        for (int end = from + ((to - from) & ~3); i < end; i += 4) {
            double a0 = lower[i];
            double a1 = lower[i + 1];
            double a2 = lower[i + 2];
            double a3 = lower[i + 3];
            double r0 = w[i] * pivot[i] + Subnormals.FLOOR;
            double r1 = w[i + 1] * pivot[i + 1] + a1 * r0;
            double r2 = w[i + 2] * pivot[i + 2];
            double r3 = w[i + 3] * pivot[i + 3] + a3 * r2;
            double a01 = a0 * a1;
            double a23 = a2 * a3;
            double second = r1 + a01 * carry;
            w[i] = r0 + a0 * carry;
            w[i + 1] = second;
            w[i + 2] = r2 + a2 * second;
            carry = r3 + a23 * r1 + a01 * a23 * carry;
            w[i + 3] = carry;
        }
        for (; i < to; i++) {
            carry = w[i] * pivot[i] + lower[i] * carry;
            w[i] = carry;
        }
    }

    /** w[i] += upper[i] w[i+1], falling from a carry of zero. */
    public static void backward(double[] upper, double[] w, int from, int to) {
        double carry = 0;
        int i = to - 1;
        for (int end = i - ((to - from) & ~3); i > end; i -= 4) {
            double a0 = upper[i];
            double a1 = upper[i - 1];
            double a2 = upper[i - 2];
            double a3 = upper[i - 3];
            double r0 = w[i];
            double r1 = w[i - 1] + a1 * r0;
            double r2 = w[i - 2];
            double r3 = w[i - 3] + a3 * r2;
            double a01 = a0 * a1;
            double a23 = a2 * a3;
            double second = r1 + a01 * carry;
            w[i] = r0 + a0 * carry;
            w[i - 1] = second;
            w[i - 2] = r2 + a2 * second;
            carry = r3 + a23 * r1 + a01 * a23 * carry;
            w[i - 3] = carry;
        }
        for (; i >= from; i--) {
            carry = w[i] + upper[i] * carry;
            w[i] = carry;
        }
    }

    /** Both sweeps on four rows with the same factors. The rows wait side by side, which takes half the arithmetic. */
    public static void fourRows(
            double[] pivot, double[] lower, double[] upper, double[] a, double[] b, double[] c, double[] d, int to) {
        double carryA = 0;
        double carryB = 0;
        double carryC = 0;
        double carryD = 0;
        for (int i = 0; i < to; i++) {
            double p = pivot[i];
            double l = lower[i];
            carryA = a[i] * p + Subnormals.FLOOR + l * carryA;
            carryB = b[i] * p + Subnormals.FLOOR + l * carryB;
            carryC = c[i] * p + Subnormals.FLOOR + l * carryC;
            carryD = d[i] * p + Subnormals.FLOOR + l * carryD;
            a[i] = carryA;
            b[i] = carryB;
            c[i] = carryC;
            d[i] = carryD;
        }
        for (int i = to - 2; i >= 0; i--) {
            double u = upper[i];
            carryA = a[i] + u * carryA;
            carryB = b[i] + u * carryB;
            carryC = c[i] + u * carryC;
            carryD = d[i] + u * carryD;
            a[i] = carryA;
            b[i] = carryB;
            c[i] = carryC;
            d[i] = carryD;
        }
    }
}
