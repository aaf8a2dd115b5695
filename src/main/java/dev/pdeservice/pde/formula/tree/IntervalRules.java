package dev.pdeservice.pde.formula.tree;

import org.jspecify.annotations.Nullable;

/**
 * Interval arithmetic. Rounding to nearest and {@link Math}'s functions keep order, so bounds computed at the ends
 * enclose the computed values without being widened, and a box that is a point gives a point.
 */
public final class IntervalRules {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Bounds UNDECIDED = Bounds.between(0, 1);

    private IntervalRules() {}

    static Bounds bound(Builtin f, Bounds a, Bounds b, Bounds c) {
        Bounds plain = ofFinite(f, a, b);
        return plain != null ? plain : ofAny(f, a, b, c);
    }

    private static Bounds ofAny(Builtin f, Bounds a, Bounds b, Bounds c) {
        if (a.isPoint() && b.isPoint() && c.isPoint()) {
            return Bounds.of(f.apply(a.low(), b.low(), c.low()));
        }
        boolean doubt = a.doubtful() || b.doubtful();
        return switch (f) {
            case IF -> a.is(1) ? b : (a.is(0) ? c : b.join(c).doubtfulIf(a.doubtful()));
            case AND -> verdict(a.is(1) && b.is(1), a.is(0) || b.is(0), doubt);
            case OR -> verdict(a.is(1) || b.is(1), a.is(0) && b.is(0), doubt);
            case NOT -> verdict(a.is(0), a.is(1), doubt);
            case LESS, AT_MOST, EQUAL, UNEQUAL -> doubt ? UNDECIDED.doubtfulIf(true) : comparison(f, a, b);
            default -> arithmetic(f, a, b).doubtfulIf(doubt);
        };
    }

    /**
     * Bounds on a sum, a difference or a product that is finite, or else null. Most of a long formula is such, and needs
     * none of the care of {@link #ofAny}.
     */
    private static @Nullable Bounds ofFinite(Builtin f, Bounds a, Bounds b) {
        double low = Double.NaN;
        double high = Double.NaN;
        if (f == Builtin.ADD) {
            low = a.low() + b.low();
            high = a.high() + b.high();
        } else if (f == Builtin.SUBTRACT) {
            low = a.low() - b.high();
            high = a.high() - b.low();
        } else if (f == Builtin.MULTIPLY) {
            double p = a.low() * b.low();
            double q = a.low() * b.high();
            double r = a.high() * b.low();
            double s = a.high() * b.high();
            low = Math.min(Math.min(p, q), Math.min(r, s));
            high = Math.max(Math.max(p, q), Math.max(r, s));
        }
        return Double.isFinite(high - low) ? new Bounds(low, high, a.doubtful() || b.doubtful()) : null;
    }

    /** A number times itself, which unlike a product of two is never negative. */
    public static Bounds square(Bounds a) {
        Bounds size = a.magnitude();
        return new Bounds(size.low() * size.low(), size.high() * size.high(), a.doubtful());
    }

    private static Bounds comparison(Builtin f, Bounds a, Bounds b) {
        boolean apart = a.high() < b.low() || b.high() < a.low();
        return switch (f) {
            case LESS -> verdict(a.high() < b.low(), a.low() >= b.high(), false);
            case AT_MOST -> verdict(a.high() <= b.low(), a.low() > b.high(), false);
            default -> verdict(apart && f == Builtin.UNEQUAL, apart && f == Builtin.EQUAL, false);
        };
    }

    private static Bounds verdict(boolean holds, boolean fails, boolean doubt) {
        return holds || fails ? Bounds.of(holds ? 1 : 0) : UNDECIDED.doubtfulIf(doubt);
    }

    private static Bounds arithmetic(Builtin f, Bounds a, Bounds b) {
        return switch (f) {
            case ADD, SUBTRACT, CHAIN, MIN, MAX -> corners(f, a, b);
            case MULTIPLY -> product(a, b);
            case DIVIDE -> quotient(a, b);
            case POW -> power(a, b);
            case MOD -> remainder(a, b);
            case ATAN2 -> a.contains(0) && b.low() <= 0 ? angleOnCut(a, b) : corners(f, a, b);
            case SIN -> wave(f, a, Math.PI / 2);
            case COS -> wave(f, a, 0);
            case TAN -> reaches(a, Math.PI / 2, Math.PI) ? Bounds.UNKNOWN : monotone(f, a);
            case ABS, COSH -> monotone(f, a.magnitude());
            case ASIN, ACOS -> a.high() < -1 || a.low() > 1 ? Bounds.UNKNOWN : monotone(f, a.within(-1, 1));
            case LOG, LOG10, SQRT -> a.high() < 0 ? Bounds.UNKNOWN : monotone(f, a.within(0, INFINITY));
            default -> monotone(f, a);
        };
    }

    private static Bounds monotone(Builtin f, Bounds a) {
        return Bounds.between(f.apply(a.low(), 0, 0), f.apply(a.high(), 0, 0)).doubtfulIf(a.doubtful());
    }

    /** For a function that is monotone in each argument while the other is held. */
    private static Bounds corners(Builtin f, Bounds a, Bounds b) {
        double p = f.apply(a.low(), b.low(), 0);
        double q = f.apply(a.low(), b.high(), 0);
        double r = f.apply(a.high(), b.low(), 0);
        double s = f.apply(a.high(), b.high(), 0);
        return Bounds.between(Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
    }

    private static Bounds product(Bounds a, Bounds b) {
        return corners(Builtin.CHAIN, a, b)
                .doubtfulIf((a.contains(0) && !b.isFinite()) || (b.contains(0) && !a.isFinite()));
    }

    /** A divisor that ends at zero has, as a limit, the sign of the rest of its interval. */
    private static Bounds quotient(Bounds a, Bounds b) {
        if (!b.contains(0)) {
            return corners(Builtin.DIVIDE, a, b);
        }
        if (b.low() == 0 && b.high() > 0) {
            return product(a, Bounds.between(1 / b.high(), INFINITY)).join(byEnd(a, b.high()));
        }
        return Bounds.UNKNOWN;
    }

    private static Bounds byEnd(Bounds a, double divisor) {
        return Bounds.between(a.low() / divisor, a.high() / divisor);
    }

    private static Bounds power(Bounds base, Bounds exponent) {
        if (base.low() >= 0) {
            return corners(Builtin.POW, base.magnitude(), exponent);
        }
        if (!exponent.isPoint()) {
            return Bounds.UNKNOWN;
        }
        double n = exponent.low();
        if (n != Math.rint(n)) {
            return base.high() < 0
                    ? Bounds.UNKNOWN
                    : corners(Builtin.POW, base.within(0, INFINITY), exponent).doubtfulIf(true);
        }
        if (n % 2 == 0) {
            return corners(Builtin.POW, base.magnitude(), exponent);
        }
        return n < 0 && base.contains(0) ? Bounds.UNKNOWN : corners(Builtin.POW, base, exponent);
    }

    private static Bounds remainder(Bounds a, Bounds b) {
        if (b.contains(0) || !a.isFinite() || !b.isFinite()) {
            return Bounds.UNKNOWN;
        }
        Bounds turns = monotone(Builtin.FLOOR, quotient(a, b));
        if (turns.isPoint()) {
            return corners(Builtin.SUBTRACT, a, product(b, turns));
        }
        double rounding = 2 * Math.ulp(a.magnitude().high() + b.magnitude().high());
        return Bounds.between(Math.min(0, b.low()) - rounding, Math.max(0, b.high()) + rounding);
    }

    /** The box touches the origin or the negative axis, across which the angle jumps from π to −π. */
    private static Bounds angleOnCut(Bounds y, Bounds x) {
        double widest = x.low() < 0 ? Math.PI : Math.PI / 2;
        return y.low() == 0 ? corners(Builtin.ATAN2, y, x) : Bounds.between(-widest, widest);
    }

    private static Bounds wave(Builtin f, Bounds a, double crest) {
        if (!a.isFinite()) {
            return new Bounds(-1, 1, true);
        }
        Bounds ends = monotone(f, a);
        return Bounds.between(
                reaches(a, crest + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
                reaches(a, crest, 2 * Math.PI) ? 1 : ends.high());
    }

    /** Whether the bounds hold phase + k·period for a whole k, or come within rounding of it. */
    private static boolean reaches(Bounds a, double phase, double period) {
        double slack = 4 * Math.ulp(a.magnitude().high() + period);
        return !a.isFinite()
                || Math.ceil((a.low() - slack - phase) / period) <= Math.floor((a.high() + slack - phase) / period);
    }
}
