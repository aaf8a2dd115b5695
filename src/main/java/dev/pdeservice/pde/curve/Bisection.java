package dev.pdeservice.pde.curve;

import java.util.function.DoublePredicate;

/** Bisection that halves the count of doubles between two numbers, and so ends in 64 turns at any scale. */
public final class Bisection {
    private Bisection() {}

    /** Zero between numbers of opposite sign, about the geometric mean of distant ones, and the mean of near ones. */
    public static double middle(double a, double b) {
        if ((a < 0 && b > 0) || (a > 0 && b < 0)) {
            return 0;
        }
        long bits = (Double.doubleToLongBits(Math.abs(a)) + Double.doubleToLongBits(Math.abs(b))) >>> 1;
        return Math.copySign(Double.longBitsToDouble(bits), a + b) + 0.0;
    }

    /** A number that passes a test, next to one that does not. The test holds at {@code passes} and not at {@code fails}. */
    public static double last(double passes, double fails, DoublePredicate test) {
        double near = passes;
        double far = fails;
        for (double middle = middle(near, far); middle != near && middle != far; middle = middle(near, far)) {
            if (test.test(middle)) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return near;
    }
}
