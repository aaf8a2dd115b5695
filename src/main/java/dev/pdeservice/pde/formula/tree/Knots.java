package dev.pdeservice.pde.formula.tree;

import dev.pdeservice.pde.formula.tree.Expression.Constant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The values of a variable at which one table in a formula has its points, and so bends or jumps. */
public final class Knots {
    private final double[] points;
    private final double period;

    /** @param points rising, and within one period if there is one */
    Knots(double[] points, double period) {
        this.points = points;
        this.period = period;
    }

    /** Rising. Those of a table that repeats are given for one period. */
    public double[] points() {
        return points.clone();
    }

    /** Zero if they do not repeat. */
    public double period() {
        return period;
    }

    /** The first knot at or after a value, or infinity. */
    public double firstFrom(double value) {
        double shift = period == 0 ? 0 : period * Math.floor((value - points[0]) / period);
        int found = Arrays.binarySearch(points, value - shift);
        int index = found < 0 ? -found - 1 : found;
        if (index < points.length) {
            return Math.max(value, points[index] + shift);
        }
        return period == 0 ? Double.POSITIVE_INFINITY : Math.max(value, points[0] + shift + period);
    }

    /** How many lie in an interval; for knots that repeat, how many would on average. */
    public double countWithin(double from, double to) {
        return period > 0
                ? points.length * (to - from) / period
                : (double) Arrays.stream(points)
                        .filter(knot -> knot >= from && knot <= to)
                        .count();
    }

    /** The knots in an interval, rising. A short period can make them very many, so they are found as they are read. */
    public DoubleStream within(double from, double to) {
        return DoubleStream.iterate(
                firstFrom(from), knot -> knot <= to, knot -> firstFrom(knot + 4 * Math.ulp(Math.abs(knot) + period)));
    }

    /**
     * Carries the knots of a table's argument back to a variable, by undoing one operation after another: those of
     * load(t/3600) are 3600 times the table's. Empty unless the argument only shifts, scales and wraps that variable.
     */
    public Optional<Knots> tracedTo(Expression variable, Expression argument) {
        Knots knots = this;
        Expression inner = argument;
        while (knots != null && inner instanceof Call call && call.operation() instanceof Builtin builtin) {
            if (call.argument(0) instanceof Constant left) {
                knots = knots.beforeLeft(builtin, left.value());
                inner = call.argument(1);
            } else if (call.argument(1) instanceof Constant right) {
                knots = knots.beforeRight(builtin, right.value());
                inner = call.argument(0);
            } else {
                knots = builtin == Builtin.NEGATE ? knots.mapped(y -> -y, 1) : null;
                inner = call.argument(0);
            }
        }
        return inner.equals(variable) ? Optional.ofNullable(knots) : Optional.empty();
    }

    /** The knots of x, if these are those of c ∘ x. */
    private @Nullable Knots beforeLeft(Builtin operation, double c) {
        return switch (operation) {
            case ADD, MULTIPLY -> beforeRight(operation, c);
            case SUBTRACT -> mapped(y -> c - y, 1);
            default -> null;
        };
    }

    /** The knots of x, if these are those of x ∘ c. */
    private @Nullable Knots beforeRight(Builtin operation, double c) {
        return switch (operation) {
            case ADD -> mapped(y -> y - c, 1);
            case SUBTRACT -> mapped(y -> y + c, 1);
            case MULTIPLY -> mapped(y -> y / c, 1 / c);
            case DIVIDE -> mapped(y -> y * c, c);
            case MOD -> {
                double[] reached =
                        Arrays.stream(points).filter(y -> y >= 0 && y <= c).toArray();
                yield period == 0 && c > 0 && reached.length > 0 ? new Knots(reached, c) : null;
            }
            default -> null;
        };
    }

    private @Nullable Knots mapped(DoubleUnaryOperator inverse, double stretch) {
        double[] moved = Arrays.stream(points).map(inverse).sorted().toArray();
        boolean finite = Double.isFinite(moved[moved.length - 1] - moved[0]);
        return finite ? new Knots(moved, period * Math.abs(stretch)) : null;
    }
}
