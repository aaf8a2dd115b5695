package dev.pdeservice.pde.curve;

import java.util.function.DoubleUnaryOperator;

/** Finds where a rising function of one value reaches a goal, by secants that bisection keeps in bounds (Dekker's method). */
public final class Inversion {
    private static final int MOST_EXTENSIONS = 60;
    private static final int MOST_TURNS = 300;

    private Inversion() {}

    /**
     * @param share how much of the goal a value reaches: 0 at {@code from}, 1 at the answer, and NaN where it must not go
     * @param guess on the side of {@code from} on which the answer lies
     * @return NaN if the function stops rising short of the goal
     */
    public static double solve(DoubleUnaryOperator share, double from, double guess, double tolerance) {
        double near = from;
        double atNear = 0;
        double far = guess;
        double atFar = guess == from ? 1 : share.applyAsDouble(far);
        for (int turn = 0; atFar < 1 - tolerance; turn++) {
            if (turn == MOST_EXTENSIONS || !(atFar > atNear)) {
                return Double.NaN;
            }
            double next = secant(near, atNear, far, atFar);
            if (Math.abs(next - far) <= 2 * Math.ulp(far)) {
                return next;
            }
            near = far;
            atNear = atFar;
            far = next;
            atFar = share.applyAsDouble(far);
        }
        return between(share, near, atNear, far, atFar, tolerance);
    }

    private static double between(
            DoubleUnaryOperator share, double below, double atBelow, double above, double atAbove, double tolerance) {
        double near = below;
        double far = above;
        boolean farHasValue = Double.isFinite(atAbove);
        double former = below;
        double atFormer = atBelow;
        double last = above;
        double atLast = atAbove;
        for (int turn = 1; turn < MOST_TURNS && !(Math.abs(atLast - 1) <= tolerance); turn++) {
            double next = secant(former, atFormer, last, atLast);
            if (turn % 6 == 0) {
                next = Bisection.middle(near, far);
            } else if (Math.abs(next - last) <= Math.ulp(last)) {
                // The answer is within round-off, and the least step towards the other bound shows it.
                next = Math.nextAfter(last, last == near ? far : near);
            } else if (!(next > Math.min(near, far) && next < Math.max(near, far))) {
                next = turn < 6 ? near + (far - near) / 2 : Bisection.middle(near, far);
            }
            if (next == near || next == far) {
                return farHasValue ? far : near;
            }
            former = last;
            atFormer = atLast;
            last = next;
            atLast = share.applyAsDouble(next);
            if (atLast < 1) {
                near = next;
            } else {
                far = next;
                farHasValue = Double.isFinite(atLast);
            }
        }
        return Double.isFinite(atLast) ? last : near;
    }

    private static double secant(double a, double atA, double b, double atB) {
        return b + (1 - atB) / (atB - atA) * (b - a);
    }
}
