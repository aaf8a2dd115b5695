package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.scheme.EmbeddedStepper;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.stability.StabilityBounds;
import java.util.Optional;

/**
 * All that planning, analysis and the run need to know of a time scheme. Each scheme is one implementation, and one line
 * of {@code SchemeChoice}.
 */
public interface TimeScheme {
    /** The fields that watch a step which is past the moving limit of a nonlinear problem. */
    int WATCHING_FIELDS = 5;

    /** Accuracy alone never asks for more steps than this. */
    double MOST_STEPS_FOR_ACCURACY = 1e6;

    /** Its name in specs and summaries. */
    String label();

    /** Whether the service chose it. Its steps are then split at jumps in the data, and damped after them. */
    boolean automatic();

    /** Why the service would choose it, as a sentence for the analysis. */
    String reason();

    /** The order in time at a fixed grid. */
    int order();

    /** Whether any of its steps calls a linear solver. */
    boolean usesSolver();

    /** Whether a step can be too long to be stable. */
    boolean hasStepLimit();

    /** The longest step that is sure to be stable; infinite if any is. */
    double stableStep(StabilityBounds bounds);

    /**
     * The factor by which a step multiplies the grid's shortest wave.
     *
     * @param fourier the largest k/(C Δx²) along one axis
     */
    double amplification(double step, StabilityBounds bounds, double fourier);

    /** How many fields it works in for each unknown. A wave takes twice as many, unless the scheme {@link #isForWaves}. */
    int workingFields(boolean linear);

    /** @param step the usual size of step */
    Stepper stepper(Steppers steppers, double step);

    /** Whether it estimates its error, and so can adapt its steps. */
    default boolean canAdapt() {
        return false;
    }

    /** Its stepper with that estimate, if it {@link #canAdapt}. */
    default Optional<EmbeddedStepper> embedded(Steppers steppers) {
        return Optional.empty();
    }

    /** Whether it steps second derivatives in time, and nothing else. */
    default boolean isForWaves() {
        return false;
    }

    /** A step well inside the stability limit. */
    default double safeStep(StabilityBounds bounds) {
        return stableStep(bounds) * 0.9;
    }

    /**
     * The longest step to take if the spec gives none.
     *
     * @param matchingGrid a step that resolves the run as finely as the grid does the body
     */
    default double ownStep(StabilityBounds bounds, double matchingGrid) {
        return hasStepLimit() ? safeStep(bounds) : matchingGrid;
    }

    /**
     * The longest step that follows what the sources do by themselves, which no spacing of the grid tells of: a swing
     * about a rest position, or growth. A rate r is misjudged by rΔt/2 of itself at first order, and by no more than
     * (rΔt)ᵖ/12 at order p. A swing adds that up, and its phase is kept within 0.01 over the run. Growth soon saturates,
     * so only its rate is kept: within 2% at first order, and otherwise 0.1%.
     */
    default double accurateStep(StabilityBounds bounds, double duration) {
        double rate = isForWaves() ? Math.sqrt(Math.max(bounds.restoring(), bounds.growth())) : bounds.growth();
        double share = isForWaves() ? 0.01 / (rate * duration) : order() == 1 ? 0.02 : 0.001;
        double step = Math.pow((order() == 1 ? 2 : 12) * share, 1.0 / order()) / rate;
        return Math.max(step, duration / MOST_STEPS_FOR_ACCURACY);
    }

    /** By how much its steps must multiply when the spacing is halved. */
    default int stepsPerHalving() {
        return !hasStepLimit() ? 1 : isForWaves() ? 2 : 4;
    }

    /** The equation that it steps in place of the given one. */
    default Physics amended(Physics physics) {
        return physics;
    }
}
