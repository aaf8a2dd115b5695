package dev.pdeservice.spec.tree;

/** What a formula stands for, and so what it may depend on. Each allows the variables of those before it, but a region no t. */
public enum Use {
    CONSTANT("A constant may use only numbers and parameters."),
    /** A monitor, a switch's condition or a scalar's equation. */
    NUMBER("This formula is one number, so it needs a reading of it, such as probe(name), mean(u) or highest(u)."),
    REGION("A region may use only the axes and parameters."),
    /** Initial, exact and Dirichlet values. */
    GIVEN("Initial, exact and fixed values may use only the axes, t and parameters."),
    COEFFICIENT("Only a source or rhs may use a derivative of an unknown."),
    SOURCE("Only an equation given as text may use higher derivatives and vectors."),
    /** An equation or a condition as text, or a definition. */
    EQUATION("");

    private final String rule;

    Use(String rule) {
        this.rule = rule;
    }

    public String rule() {
        return rule;
    }

    /** Whether it may change during a solve: with t, or with lumped numbers. */
    public boolean mayChange() {
        return this == NUMBER || allows(GIVEN);
    }

    public boolean allows(Use other) {
        return compareTo(other) >= 0;
    }
}
