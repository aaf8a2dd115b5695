package dev.pdeservice.pde.formula.tree;

import dev.pdeservice.pde.formula.Interval;

/**
 * Bounds on the values of an expression where it is a number.
 *
 * @param doubtful whether it may also be NaN, in which case no comparison with it counts as decided
 */
public record Bounds(double low, double high, boolean doubtful) {
    static final Bounds UNKNOWN = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);

    public static Bounds of(double value) {
        return between(value, value);
    }

    /** The ends may come in either order. */
    public static Bounds between(double one, double other) {
        return Double.isNaN(one) || Double.isNaN(other)
                ? UNKNOWN
                : new Bounds(Math.min(one, other), Math.max(one, other), false);
    }

    public boolean isPoint() {
        return low == high && !doubtful;
    }

    boolean is(double value) {
        return isPoint() && low == value;
    }

    boolean contains(double value) {
        return low <= value && value <= high;
    }

    boolean isFinite() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    Bounds join(Bounds other) {
        return new Bounds(Math.min(low, other.low), Math.max(high, other.high), doubtful || other.doubtful);
    }

    Bounds doubtfulIf(boolean doubt) {
        return doubt && !doubtful ? new Bounds(low, high, true) : this;
    }

    /** The part within a function's domain, which these bounds must touch. */
    Bounds within(double from, double to) {
        return new Bounds(Math.max(low, from), Math.min(high, to), doubtful || low < from || high > to);
    }

    Bounds magnitude() {
        double least = contains(0) ? 0 : Math.min(Math.abs(low), Math.abs(high));
        return new Bounds(least, Math.max(Math.abs(low), Math.abs(high)), doubtful);
    }

    public Interval toInterval() {
        return doubtful && low == high ? UNKNOWN.toInterval() : new Interval(low, high);
    }
}
