package dev.pdeservice.pde.system;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import java.util.Map;
import java.util.Set;

/**
 * The source that keeps the compact scheme fourth order. Its θ cancels the Δx² term of ∂²u/∂x² by way of the equation,
 * which leaves (Δx²/12)(∂²f/∂x² + (∂f/∂t)/α) to be added to f.
 */
public final class CompactSource {
    private CompactSource() {}

    /** @param lag Δx²/(12α) */
    public static Physics corrected(Physics physics, Axis axis, double lag) {
        Formula f = physics.source().formula();
        double width = axis.width(0);
        Formula neighbours = f.with(axis.name(), shifted(axis, -width)).plus(f.with(axis.name(), shifted(axis, width)));
        Formula curvature = f.uses(axis.name()) ? neighbours.minus(f.times(Formula.constant(2))) : Formula.constant(0);
        return physics.withSource(f.plus(curvature.dividedBy(Formula.constant(12)))
                .plus(f.derivative(Variables.TIME).times(Formula.constant(lag))));
    }

    /** The coordinate one node along, which stops at the ends: a source need have no value beyond them. */
    private static Formula shifted(Axis axis, double by) {
        return Formula.parse(
                "min(max(_ + by, a), b)".replace("_", axis.name()),
                Set.of(axis.name()),
                Map.of("by", by, "a", axis.from(), "b", axis.to()));
    }
}
