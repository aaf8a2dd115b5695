package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.SchemeCosts;
import dev.pdeservice.pde.system.State;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Adaptive steps by {@code rkc}, for as long as they prove a good choice. If they fail, or take far more stages than was
 * reckoned, the rest of the run goes to the scheme that would have had it otherwise.
 */
final class StabilisedStepControl implements StepControl {
    private final double mostStages;
    private final Function<State, StepControl> fallbacks;
    private @Nullable Adaptive controller;
    private @Nullable StepControl fallback;

    StabilisedStepControl(Adaptive controller, double mostStages, Function<State, StepControl> fallbacks) {
        this.controller = controller;
        this.mostStages = mostStages;
        this.fallbacks = fallbacks;
    }

    @Override
    public Steps advance(State state, double target, int most, Taps taps) {
        double from = state.time();
        if (controller != null && controller.fixed().stages() <= mostStages && steps(controller, state, target)) {
            taps.record(0, state.values());
            return Steps.one(from, state.time());
        }
        if (fallback == null) {
            // Its fields make room for the other scheme's.
            controller = null;
            fallback = fallbacks.apply(state);
        }
        return fallback.advance(state, target, most, taps);
    }

    /** A failure leaves the state as it was. If the problem is at fault, the other scheme will say so. */
    private static boolean steps(Adaptive controller, State state, double target) {
        try {
            controller.step(state, target);
            return true;
        } catch (SolveFailedException failure) {
            return false;
        }
    }

    @Override
    public void restart() {
        if (controller != null) {
            controller.restart();
        } else {
            Objects.requireNonNull(fallback).restart();
        }
    }

    @Override
    public Stepper stepper() {
        return controller != null
                ? controller.fixed()
                : Objects.requireNonNull(fallback).stepper();
    }

    @Override
    public TimeScheme scheme() {
        return fallback == null ? SchemeCosts.RKC : fallback.scheme();
    }
}
