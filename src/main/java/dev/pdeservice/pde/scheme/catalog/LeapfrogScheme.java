package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.stability.StabilityBounds;

/** The explicit three-level scheme for waves. */
public record LeapfrogScheme(boolean automatic) implements TimeScheme {
    @Override
    public String label() {
        return Method.Scheme.LEAPFROG.label();
    }

    @Override
    public String reason() {
        return "Leapfrog is explicit and second order, and the step is within its limit.";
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
        return false;
    }

    @Override
    public boolean hasStepLimit() {
        return true;
    }

    @Override
    public double stableStep(StabilityBounds bounds) {
        return 2 / Math.sqrt(bounds.decay());
    }

    /** Past the limit, the larger root of g² − (2 − ω²Δt²) g + 1 = 0. Within it both roots lie on the unit circle. */
    @Override
    public double amplification(double step, StabilityBounds bounds, double fourier) {
        double half = bounds.decay() * step * step / 2;
        return step <= stableStep(bounds) * (1 + StabilityBounds.ROUND_OFF)
                ? 1
                : 1 - half - Math.sqrt(half * (half - 2));
    }

    @Override
    public int workingFields(boolean linear) {
        return 1 + (linear ? 0 : 2 * WATCHING_FIELDS);
    }

    @Override
    public Stepper stepper(Steppers steppers, double step) {
        return steppers.leapfrog(step);
    }
}
