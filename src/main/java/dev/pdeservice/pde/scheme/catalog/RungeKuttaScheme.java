package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.scheme.EmbeddedStepper;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Tableau;
import dev.pdeservice.pde.stability.StabilityBounds;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A scheme that is nothing but its tableau.
 *
 * @param region null if it is implicit, and stable at any step
 */
public record RungeKuttaScheme(
        String label, Tableau tableau, int order, @Nullable Region region, String reason, boolean automatic)
        implements TimeScheme {
    /**
     * How large λΔt may be in an explicit scheme's stability region.
     *
     * @param real along the negative real axis
     * @param complex when eigenvalues may lie near the imaginary axis, as central advection can put them
     */
    public record Region(double real, double complex) {}

    public static RungeKuttaScheme rk4() {
        return new RungeKuttaScheme(
                "rk4",
                Tableau.RK4,
                4,
                new Region(2.785293563405282, 2),
                "The classical scheme is explicit and fourth order.",
                false);
    }

    public static RungeKuttaScheme rk45(boolean automatic) {
        return new RungeKuttaScheme(
                "rk45",
                Tableau.DORMAND_PRINCE,
                5,
                new Region(3.306567892634946, 1),
                "No step is given, so steps adapt, and the run is short enough for explicit ones to be cheapest.",
                automatic);
    }

    public static RungeKuttaScheme stiff(boolean automatic) {
        return new RungeKuttaScheme(
                "stiff",
                Tableau.ESDIRK,
                4,
                null,
                "No step is given, so steps adapt, and an L-stable scheme lets them grow long.",
                automatic);
    }

    public static RungeKuttaScheme trBdf2(boolean automatic) {
        return new RungeKuttaScheme(
                "tr-bdf2",
                Tableau.TR_BDF2,
                2,
                null,
                "The coefficients or data may change abruptly, and TR-BDF2 is second order and damps what they excite.",
                automatic);
    }

    @Override
    public boolean usesSolver() {
        return region == null;
    }

    @Override
    public boolean hasStepLimit() {
        return region != null;
    }

    @Override
    public double stableStep(StabilityBounds bounds) {
        return region == null
                ? Double.POSITIVE_INFINITY
                : (bounds.drift() > 0 ? region.complex() : region.real()) / bounds.decay();
    }

    @Override
    public double amplification(double step, StabilityBounds bounds, double fourier) {
        return tableau.amplification(-bounds.decay() * step);
    }

    /** A slope for each stage that needs one, the stage's values and gains, and two more to predict Newton's first guess. */
    @Override
    public int workingFields(boolean linear) {
        return tableau.slopes() + 2 + (!linear && usesSolver() && canAdapt() ? 2 : 0);
    }

    @Override
    public boolean canAdapt() {
        return tableau.estimateOrder() > 0;
    }

    @Override
    public Optional<EmbeddedStepper> embedded(Steppers steppers) {
        return canAdapt() ? Optional.of(steppers.embedded(tableau)) : Optional.empty();
    }

    @Override
    public Stepper stepper(Steppers steppers, double step) {
        return steppers.rungeKutta(size -> tableau);
    }
}
