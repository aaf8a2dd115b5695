package dev.pdeservice.pde.formula.tree;

import dev.pdeservice.pde.formula.tree.Expression.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds expressions, folding constants and the identities of 0 and 1. It never reorders arithmetic. */
public final class Algebra {
    public static final Expression ZERO = new Constant(0);
    public static final Expression ONE = new Constant(1);

    /** Up to here repeated squaring is faster than {@code pow}, and within a few ulps of it. */
    private static final int LARGEST_EXPANDED_POWER = 16;

    private Algebra() {}

    public static Expression number(double value) {
        return new Constant(value);
    }

    public static Expression add(Expression a, Expression b) {
        return call(Builtin.ADD, a, b);
    }

    public static Expression subtract(Expression a, Expression b) {
        return call(Builtin.SUBTRACT, a, b);
    }

    public static Expression multiply(Expression a, Expression b) {
        return call(Builtin.MULTIPLY, a, b);
    }

    public static Expression divide(Expression a, Expression b) {
        return call(Builtin.DIVIDE, a, b);
    }

    public static Expression negate(Expression a) {
        return call(Builtin.NEGATE, a);
    }

    static Expression square(Expression a) {
        return multiply(a, a);
    }

    public static Expression call(Operation operation, Expression... arguments) {
        return call(operation, List.of(arguments));
    }

    public static Expression call(Operation operation, List<Expression> arguments) {
        Call call = new Call(operation, withConditions(operation, arguments));
        if (!(operation instanceof LumpedValue)
                && call.argument(0) instanceof Constant a
                && call.argument(1) instanceof Constant b
                && call.argument(2) instanceof Constant c) {
            return number(operation.apply(a.value(), b.value(), c.value()));
        }
        Expression simpler = operation instanceof Builtin builtin
                ? identity(builtin, call.argument(0), call.argument(1), call.argument(2))
                : null;
        return simpler == null ? call : simpler;
    }

    /** The node with other arguments. */
    public static Expression rebuilt(Expression node, List<Expression> arguments) {
        return node instanceof Call call ? call(call.operation(), arguments) : node;
    }

    /** Logic works on 1 and 0 alone, so any other number in its place is compared with zero. */
    private static List<Expression> withConditions(Operation operation, List<Expression> arguments) {
        if (operation == Builtin.IF) {
            return List.of(condition(arguments.get(0)), arguments.get(1), arguments.get(2));
        }
        boolean logical = operation == Builtin.AND || operation == Builtin.OR || operation == Builtin.NOT;
        return logical ? arguments.stream().map(Algebra::condition).toList() : arguments;
    }

    private static Expression condition(Expression a) {
        return a.isCondition() ? a : call(Builtin.UNEQUAL, a, ZERO);
    }

    private static @Nullable Expression identity(Builtin builtin, Expression a, Expression b, Expression c) {
        return switch (builtin) {
            case ADD -> without(0, a, b);
            case SUBTRACT -> a.is(0) ? negate(b) : withoutRight(0, a, b);
            case MULTIPLY, AND -> a.is(0) || b.is(0) ? ZERO : without(1, a, b);
            case DIVIDE -> a.is(0) ? ZERO : withoutRight(1, a, b);
            case NEGATE -> a.is(Builtin.NEGATE) ? a.arguments().get(0) : null;
            case CHAIN -> a instanceof Constant || b instanceof Constant ? multiply(a, b) : null;
            case OR -> a.is(1) || b.is(1) ? ONE : without(0, a, b);
            case IF -> a.is(1) || b.equals(c) ? b : (a.is(0) ? c : null);
            case POW -> power(a, b);
            default -> null;
        };
    }

    private static @Nullable Expression without(double neutral, Expression a, Expression b) {
        return a.is(neutral) ? b : withoutRight(neutral, a, b);
    }

    private static @Nullable Expression withoutRight(double neutral, Expression a, Expression b) {
        return b.is(neutral) ? a : null;
    }

    private static @Nullable Expression power(Expression base, Expression exponent) {
        if (base.is(Math.E)) {
            return call(Builtin.EXP, exponent);
        }
        if (exponent.is(0.5)) {
            return call(Builtin.SQRT, base);
        }
        if (exponent instanceof Constant constant
                && constant.value() == Math.rint(constant.value())
                && Math.abs(constant.value()) <= LARGEST_EXPANDED_POWER) {
            int count = (int) constant.value();
            return count < 0 ? divide(ONE, product(base, -count)) : product(base, count);
        }
        return null;
    }

    private static Expression product(Expression base, int count) {
        if (count == 0) {
            return ONE;
        }
        Expression even = square(product(base, count / 2));
        return count % 2 == 0 ? even : multiply(even, base);
    }
}
