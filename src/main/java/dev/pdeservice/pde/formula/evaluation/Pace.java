package dev.pdeservice.pde.formula.evaluation;

import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.Collection;
import java.util.Map;

/** How often an expression's values change when rows are evaluated one after another. */
public enum Pace {
    CONSTANT,
    /** Runs along the row, and is the same in every row. */
    FIXED,
    /** One value for each row. */
    SCALAR,
    /** Another value at each node of each row. */
    VARYING;

    /** The pace of every node of an expression. */
    public static Map<Expression, Pace> within(Expression root, Collection<String> fixed, Collection<String> scalars) {
        return Walk.foldAll(root, (node, below) -> {
            if (node instanceof Variable variable) {
                if (fixed.contains(variable.name())) {
                    return FIXED;
                }
                return scalars.contains(variable.name()) ? SCALAR : VARYING;
            }
            return below.stream().reduce(CONSTANT, Pace::with);
        });
    }

    private Pace with(Pace other) {
        if (this == CONSTANT || this == other) {
            return other;
        }
        return other == CONSTANT ? this : VARYING;
    }
}
