package dev.pdeservice.pde.formula.tree;

import java.util.List;

/**
 * A node of a formula, equal to any other of the same structure. Subtrees are shared and a long sum is as deep as it
 * is long, so nothing here recurses: every algorithm is a loop over {@link Walk#bottomUp}.
 */
public sealed interface Expression permits Expression.Constant, Expression.Variable, Call {

    default List<Expression> arguments() {
        return List.of();
    }

    default boolean is(double number) {
        return this instanceof Constant constant && constant.value() == number;
    }

    default boolean is(Builtin builtin) {
        return this instanceof Call call && call.operation() == builtin;
    }

    /** Whether its values are 1 and 0, or NaN where it cannot be decided. */
    default boolean isCondition() {
        return is(0) || is(1);
    }

    /** A number. Adding zero turns −0 into 0, which a record would tell apart. */
    record Constant(double value) implements Expression {
        public Constant {
            value += 0.0;
        }
    }

    /** A name that gets its value at evaluation. */
    record Variable(String name) implements Expression {}
}
