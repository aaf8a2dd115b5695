package dev.pdeservice.pde.kernel.stencil;

import dev.pdeservice.pde.kernel.Field;

/**
 * The forward and backward substitution of a tridiagonal solve along a row. Done plainly, each node waits for a
 * multiplication and an addition on the node before. Here the recurrence is unrolled to w[i+3] = r + a w[i−1], where r
 * and a do not depend on w, so four nodes share one such wait. The pivots are given as their inverses.
 *
 * <p>Testing the carry for underflow would lengthen the wait, so {@link Subnormals#FLOOR} is added beside it instead.
 * {@link SweepRows#accumulate} and {@link MarchRows#flush} remove its traces from the results.
 */
public final class Recurrence {
    private Recurrence() {}

    /** w[i] = pivot[i] b[i] + lower[i] w[i−1], with zero before the first node. The array w may be b. */
    public static void forward(double[] pivot, double[] lower, double[] b, double[] w, int from, int to) {
        if (b != w) {
            // In place the loop runs faster, and the implicit steppers need no copy.
            System.arraycopy(b, from, w, from, to - from);
        }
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

    /** w[i] += upper[i] w[i+1], with zero after the last node. */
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

    /**
     * Both sweeps, in place, on four consecutive rows with the same factors. The four plain recurrences hide each
     * other's waits with half the arithmetic of the unrolled one, which saves about a tenth of the ADI benchmark's
     * time.
     */
    public static void fourRows(double[] pivot, double[] lower, double[] upper, Field rows, int first, int to) {
        double[] a = rows.row(first);
        double[] b = rows.row(first + 1);
        double[] c = rows.row(first + 2);
        double[] d = rows.row(first + 3);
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
