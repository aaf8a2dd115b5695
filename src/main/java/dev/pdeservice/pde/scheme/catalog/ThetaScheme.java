package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Tableau;
import dev.pdeservice.pde.stability.StabilityBounds;

/**
 * The θ family: forward Euler at 0, Crank–Nicolson at 1/2 and backward Euler at 1.
 *
 * @param theta the weight of the new time level
 */
public record ThetaScheme(String label, double theta, boolean automatic) implements TimeScheme {
    @Override
    public String reason() {
        return "Crank-Nicolson is second order at one solve a step; a damped start keeps it from ringing.";
    }

    @Override
    public int order() {
        return theta == 0.5 ? 2 : 1;
    }

    @Override
    public boolean usesSolver() {
        return theta != 0;
    }

    @Override
    public boolean hasStepLimit() {
        return theta < 0.5;
    }

    @Override
    public double stableStep(StabilityBounds bounds) {
        return hasStepLimit()
                ? Math.min(2 / bounds.decay(), 1 / bounds.drift()) / (1 - 2 * theta)
                : Double.POSITIVE_INFINITY;
    }

    /** Below half the limit, no mode changes its sign from step to step. */
    @Override
    public double safeStep(StabilityBounds bounds) {
        return stableStep(bounds) * 0.4;
    }

    @Override
    public double amplification(double step, StabilityBounds bounds, double fourier) {
        return Tableau.theta(theta).amplification(-bounds.decay() * step);
    }

    @Override
    public int workingFields(boolean linear) {
        return (usesSolver() ? 4 : 3) + (hasStepLimit() && !linear ? WATCHING_FIELDS : 0);
    }

    @Override
    public Stepper stepper(Steppers steppers, double step) {
        return steppers.leaningBack(
                1 - 2 * theta, usesSolver() ? steppers.implicitTheta(size -> theta) : steppers.forwardEuler());
    }
}
