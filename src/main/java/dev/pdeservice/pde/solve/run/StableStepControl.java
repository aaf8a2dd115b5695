package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.StabilityBounds;
import dev.pdeservice.pde.system.StabilityTracker;
import dev.pdeservice.pde.system.State;
import java.util.function.ToDoubleFunction;

/**
 * Explicit steps that follow a stability limit as it moves, for a spec that gives no step.
 *
 * @param longest the step at the start, which is never exceeded
 * @param allowed the longest step that is safe and accurate within some bounds
 */
record StableStepControl(
        StabilityTracker tracker,
        Stepper stepper,
        TimeScheme scheme,
        double longest,
        ToDoubleFunction<StabilityBounds> allowed)
        implements StepControl {

    @Override
    public Steps advance(State state, double target, int most, Taps taps) {
        double step =
                tracker.provesStable(state) ? longest : Math.min(longest, allowed.applyAsDouble(tracker.bounds(state)));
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
}
