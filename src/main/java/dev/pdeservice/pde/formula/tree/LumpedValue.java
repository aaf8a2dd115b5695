package dev.pdeservice.pde.formula.tree;

import java.util.List;

/** A {@link Lumped} number, or one of its derivatives, as an operation on t. */
public record LumpedValue(Lumped source, int derivative) implements Operation {

    public Expression at(Expression time) {
        return new Call(this, List.of(time));
    }

    @Override
    public double apply(double a, double b, double c) {
        return source.at(a, derivative);
    }

    /** Nothing is known of its future, so these are bounds on its present value. */
    @Override
    public Bounds bound(Bounds a, Bounds b, Bounds c) {
        return Bounds.between(source.at(a.low(), derivative), source.at(a.high(), derivative));
    }

    @Override
    public String symbol() {
        return source.name() + (derivative == 0 ? "" : "_" + "t".repeat(derivative));
    }
}
