package dev.pdeservice.pde.formula.tree;

import static dev.pdeservice.pde.formula.tree.Algebra.ONE;
import static dev.pdeservice.pde.formula.tree.Algebra.ZERO;
import static dev.pdeservice.pde.formula.tree.Algebra.add;
import static dev.pdeservice.pde.formula.tree.Algebra.call;
import static dev.pdeservice.pde.formula.tree.Algebra.divide;
import static dev.pdeservice.pde.formula.tree.Algebra.multiply;
import static dev.pdeservice.pde.formula.tree.Algebra.negate;
import static dev.pdeservice.pde.formula.tree.Algebra.number;
import static dev.pdeservice.pde.formula.tree.Algebra.square;
import static dev.pdeservice.pde.formula.tree.Algebra.subtract;

import dev.pdeservice.pde.formula.tree.Expression.Variable;
import java.util.List;

/**
 * Symbolic differentiation. A root is infinitely steep at zero, where the textbook rules make 0·∞ of the slopes of
 * {@code u*sqrt(u)} and {@code sqrt(max(u, 0))}. Products with such a factor use {@link Builtin#CHAIN}, and give 0.
 */
public final class Derivatives {
    private static final Slope FLAT = new Slope(ZERO, false);
    private static final double TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);

    private Derivatives() {}

    /** A derivative, and whether it may be infinite where the function is finite. */
    private record Slope(Expression value, boolean steep) {
        Slope times(Expression factor) {
            return new Slope(call(steep ? Builtin.CHAIN : Builtin.MULTIPLY, factor, value), steep);
        }

        Slope timesSteep(Expression factor) {
            return value.is(0) ? FLAT : new Slope(call(Builtin.CHAIN, factor, value), true);
        }

        Slope over(Expression divisor) {
            return new Slope(divide(value, divisor), steep);
        }

        Slope plus(Slope other) {
            return new Slope(add(value, other.value), steep || other.steep);
        }

        Slope minus(Slope other) {
            return new Slope(subtract(value, other.value), steep || other.steep);
        }

        Slope where(Expression condition, Slope otherwise) {
            return new Slope(call(Builtin.IF, condition, value, otherwise.value), steep || otherwise.steep);
        }
    }

    public static Expression of(Expression root, String variable) {
        Expression wanted = new Variable(variable);
        return Walk.<Slope>fold(root, (node, slopes) -> {
                    if (node instanceof Call call
                            && slopes.stream().anyMatch(slope -> !slope.value().is(0))) {
                        if (call.operation() instanceof LumpedValue number) {
                            return slopes.get(0)
                                    .times(new LumpedValue(number.source(), number.derivative() + 1)
                                            .at(call.argument(0)));
                        }
                        return call.operation() instanceof Samples samples
                                ? ofSamples(samples, call, slopes)
                                : ofBuiltin((Builtin) call.operation(), call, slopes);
                    }
                    return node.equals(wanted) ? new Slope(ONE, false) : FLAT;
                })
                .value();
    }

    private static Slope ofSamples(Samples samples, Call f, List<Slope> slopes) {
        Slope sum = FLAT;
        for (int axis = 0; axis < slopes.size(); axis++) {
            if (!samples.isSlopeAlong(axis)) {
                sum = sum.plus(slopes.get(axis).times(call(samples.slopeAlong(axis), f.arguments())));
            }
        }
        return sum;
    }

    private static Slope ofBuiltin(Builtin builtin, Call f, List<Slope> slopes) {
        Expression a = f.argument(0);
        Expression b = f.argument(1);
        Slope da = slopes.get(0);
        Slope db = slopes.size() > 1 ? slopes.get(1) : FLAT;
        return switch (builtin) {
            case ADD -> da.plus(db);
            case SUBTRACT -> da.minus(db);
            case NEGATE -> FLAT.minus(da);
            case MULTIPLY ->
                a.equals(b) ? da.times(multiply(number(2), a)) : da.times(b).plus(db.times(a));
            case CHAIN -> da.timesSteep(b).plus(db.timesSteep(a));
            case DIVIDE -> da.minus(db.times(f)).over(b);
            case LESS, AT_MOST, EQUAL, UNEQUAL, AND, OR, NOT, SIGN, FLOOR, CEIL -> FLAT;
            case IF -> db.where(a, slopes.get(2));
            case MIN -> da.where(call(Builtin.AT_MOST, a, b), db);
            case MAX -> da.where(call(Builtin.AT_MOST, b, a), db);
            case ABS -> da.times(call(Builtin.SIGN, a));
            case MOD -> da.minus(db.times(call(Builtin.FLOOR, divide(a, b))));
            case SIN -> da.times(call(Builtin.COS, a));
            case COS -> da.times(negate(call(Builtin.SIN, a)));
            case TAN -> da.times(add(ONE, square(f)));
            case ASIN -> da.timesSteep(arcSlope(a));
            case ACOS -> da.timesSteep(negate(arcSlope(a)));
            case ATAN -> da.over(add(ONE, square(a)));
            case ATAN2 -> da.times(b).minus(db.times(a)).over(add(square(a), square(b)));
            case SINH -> da.times(call(Builtin.COSH, a));
            case COSH -> da.times(call(Builtin.SINH, a));
            case TANH -> da.times(subtract(ONE, square(f)));
            case EXP -> a.is(Builtin.DIVIDE) || a.is(Builtin.NEGATE) ? da.timesSteep(f) : da.times(f); // exp(-E/u)
            case LOG -> da.over(a);
            case LOG10 -> da.over(multiply(number(Math.log(10)), a));
            case SQRT -> da.timesSteep(divide(number(0.5), f));
            case POW ->
                da.timesSteep(call(Builtin.CHAIN, b, call(Builtin.POW, a, subtract(b, ONE))))
                        .plus(db.timesSteep(a.is(0) ? ZERO : call(Builtin.CHAIN, f, call(Builtin.LOG, a))));
            case ERF -> da.times(bell(a));
            case ERFC -> da.times(negate(bell(a)));
        };
    }

    private static Expression arcSlope(Expression a) {
        return divide(ONE, call(Builtin.SQRT, multiply(subtract(ONE, a), add(ONE, a))));
    }

    private static Expression bell(Expression a) {
        return multiply(number(TWO_OVER_ROOT_PI), call(Builtin.EXP, negate(square(a))));
    }
}
