package dev.pdeservice.pde.compile.loop;

/** The operations that Java lacks, on single numbers. A condition is 1, 0, or NaN where it cannot be decided. */
public final class Arithmetic {
    private Arithmetic() {}

    /** Zero has no sign: adding 0.0 turns −0 into 0. */
    public static double divide(double a, double b) {
        return a / (b + 0.0);
    }

    /** A product in which zero beats infinity and NaN. */
    public static double chain(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    public static double less(double a, double b) {
        return truth(a < b, a >= b);
    }

    public static double atMost(double a, double b) {
        return truth(a <= b, a > b);
    }

    public static double equal(double a, double b) {
        return truth(a == b, a < b || a > b);
    }

    public static double truth(boolean holds, boolean fails) {
        if (holds) {
            return 1;
        }
        return fails ? 0 : Double.NaN;
    }

    public static double choose(double condition, double then, double otherwise) {
        if (condition == 1) {
            return then;
        }
        return condition == 0 ? otherwise : Double.NaN;
    }

    /** An index at most one length off either end of a row, whose ends join in a ring. */
    public static int wrap(int index, int length) {
        int raised = index + (index >> 31 & length);
        return raised - (length - 1 - raised >> 31 & length);
    }
}
