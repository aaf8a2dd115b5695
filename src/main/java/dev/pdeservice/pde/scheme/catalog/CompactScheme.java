package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Tableau;
import dev.pdeservice.pde.stability.StabilityBounds;
import java.util.Map;
import java.util.Set;

/**
 * Crandall's scheme for a uniform rod: θ = 1/2 − lag/Δt cancels the leading error in space, which makes it fourth order.
 *
 * @param lag Δx²/(12α)
 */
public record CompactScheme(Axis axis, double lag) implements TimeScheme {
    @Override
    public String label() {
        return Method.Scheme.COMPACT.label();
    }

    @Override
    public boolean automatic() {
        return false;
    }

    @Override
    public String reason() {
        return "On a uniform rod the compact scheme is fourth order in space at one solve a step.";
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public boolean usesSolver() {
        return true;
    }

    @Override
    public boolean hasStepLimit() {
        return false;
    }

    @Override
    public double stableStep(StabilityBounds bounds) {
        return Double.POSITIVE_INFINITY;
    }

    /** Its factor, (1 − (Δt/2 + lag) λ)/(1 + (Δt/2 − lag) λ), lies outside ±1 at any step once lag·λ passes 1. */
    public boolean isAlwaysUnstable(StabilityBounds bounds) {
        return lag * bounds.decay() > 1;
    }

    @Override
    public double amplification(double step, StabilityBounds bounds, double fourier) {
        return Tableau.theta(theta(step)).amplification(-bounds.decay() * step);
    }

    private double theta(double step) {
        return 0.5 - lag / step;
    }

    /** A Fourier number of 1/√20, at which it is sixth order. */
    @Override
    public double ownStep(StabilityBounds bounds, double matchingGrid) {
        return 12 * lag / Math.sqrt(20);
    }

    @Override
    public int stepsPerHalving() {
        return 4;
    }

    @Override
    public int workingFields(boolean linear) {
        return 4;
    }

    @Override
    public Stepper stepper(Steppers steppers, double step) {
        return steppers.implicitTheta(this::theta);
    }

    /** θ cancels the Δx² term by way of the equation, which leaves (Δx²/12)(∂²f/∂x² + (∂f/∂t)/α) to be added to a source f. */
    @Override
    public Physics amended(Physics physics) {
        Formula f = physics.source().formula();
        double width = axis.width(0);
        Formula neighbours = f.with(axis.name(), shifted(-width)).plus(f.with(axis.name(), shifted(width)));
        Formula curvature = f.uses(axis.name()) ? neighbours.minus(f.times(Formula.constant(2))) : Formula.constant(0);
        return physics.withSource(f.plus(curvature.dividedBy(Formula.constant(12)))
                .plus(f.derivative(Variables.TIME).times(Formula.constant(lag))));
    }

    /** The coordinate one node along, which stops at the ends: a source need have no value beyond them. */
    private Formula shifted(double by) {
        return Formula.parse(
                "min(max(_ + by, a), b)".replace("_", axis.name()),
                Set.of(axis.name()),
                Map.of("by", by, "a", axis.from(), "b", axis.to()));
    }
}
