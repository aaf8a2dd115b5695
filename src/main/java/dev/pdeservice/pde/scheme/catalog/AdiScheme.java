package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Tableau;
import dev.pdeservice.pde.stability.StabilityBounds;

/** Crank–Nicolson split into one implicit sweep along each axis. */
public record AdiScheme(boolean automatic) implements TimeScheme {
    @Override
    public String label() {
        return Method.Scheme.ADI.label();
    }

    @Override
    public String reason() {
        return "With constant coefficients on a whole box, ADI is the cheapest second-order scheme; a damped start keeps it from ringing.";
    }

    @Override
    public int order() {
        return 2;
    }

    /** It solves its own lines, so only the damped start needs a solver. */
    @Override
    public boolean usesSolver() {
        return automatic;
    }

    @Override
    public boolean hasStepLimit() {
        return false;
    }

    @Override
    public double stableStep(StabilityBounds bounds) {
        return Double.POSITIVE_INFINITY;
    }

    /** A step multiplies by one factor for each axis, and that of the finest rings most. */
    @Override
    public double amplification(double step, StabilityBounds bounds, double fourier) {
        return Tableau.theta(0.5).amplification(-(4 * fourier) * step);
    }

    @Override
    public int workingFields(boolean linear) {
        return usesSolver() ? 4 : 3;
    }

    @Override
    public Stepper stepper(Steppers steppers, double step) {
        return steppers.alternatingDirections();
    }
}
