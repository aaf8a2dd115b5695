package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Tableau;
import dev.pdeservice.pde.stability.StabilityBounds;

/** Newmark's average acceleration, which is the trapezoidal rule for u and ∂u/∂t together. It keeps a wave's energy. */
public record NewmarkScheme(boolean automatic) implements TimeScheme {
    @Override
    public String label() {
        return Method.Scheme.NEWMARK.label();
    }

    @Override
    public String reason() {
        return "Newmark's scheme is stable at any step, which leapfrog may not be here.";
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public boolean isForWaves() {
        return true;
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

    /** A step longer than leapfrog's would be stable, but would lose the phase of waves that the grid resolves. */
    @Override
    public double ownStep(StabilityBounds bounds, double matchingGrid) {
        return new LeapfrogScheme(automatic).safeStep(bounds);
    }

    @Override
    public double amplification(double step, StabilityBounds bounds, double fourier) {
        return 1;
    }

    @Override
    public int workingFields(boolean linear) {
        return 8;
    }

    @Override
    public Stepper stepper(Steppers steppers, double step) {
        return steppers.rungeKutta(size -> Tableau.theta(0.5));
    }
}
