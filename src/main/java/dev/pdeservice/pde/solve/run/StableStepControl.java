package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.stability.StabilityBounds;
import dev.pdeservice.pde.stability.StabilityTracker;
import dev.pdeservice.pde.system.State;
import java.util.function.ToDoubleFunction;

/**
 * Explicit steps that follow a stability limit as it moves, for a spec that gives no step.
 *
 * <p>A wave's steps never grow back, since a step that swings with the wave feeds it energy. They also start short: a
 * spring that stiffens shows nothing of that while it is at rest.
 */
final class StableStepControl implements StepControl {
    private static final double FIRST_SHARE = 1.0 / 32;
    private static final double RAMP = 1.2;

    private final StabilityTracker tracker;
    private final Stepper stepper;
    private final TimeScheme scheme;
    private final ToDoubleFunction<StabilityBounds> allowed;
    private double longest;
    private double ramp;

    /**
     * @param longest the step at the start, which is never exceeded
     * @param allowed the longest step that is safe and accurate within some bounds
     */
    StableStepControl(
            StabilityTracker tracker,
            Stepper stepper,
            TimeScheme scheme,
            double longest,
            ToDoubleFunction<StabilityBounds> allowed) {
        this.tracker = tracker;
        this.stepper = stepper;
        this.scheme = scheme;
        this.allowed = allowed;
        this.longest = longest;
        this.ramp = FIRST_SHARE * longest;
    }

    @Override
    public Steps advance(State state, double target, int most, Taps taps) {
        double step =
                tracker.provesStable(state) ? longest : Math.min(longest, allowed.applyAsDouble(tracker.bounds(state)));
        if (scheme.isForWaves()) {
            longest = step;
            step = Math.min(step, ramp);
            ramp = RAMP * step;
        }
        if (!(state.time() + step > state.time())) {
            throw new SolveFailedException(
                    SolveFailedException.Code.DIVERGED,
                    "The stable step shrank to nothing at t = " + Figures.brief(state.time())
                            + ". Use the scheme 'auto'.");
        }
        Steps steps =
                Steps.one(state.time(), state.time() + step * (1 + 1e-6) >= target ? target : state.time() + step);
        stepper.advance(state, steps, taps);
        return steps;
    }

    @Override
    public Stepper stepper() {
        return stepper;
    }

    @Override
    public TimeScheme scheme() {
        return scheme;
    }
}
