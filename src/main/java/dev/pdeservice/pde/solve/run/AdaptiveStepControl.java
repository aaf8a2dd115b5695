package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.system.State;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Steps sized by their error. An explicit scheme that the service chose gives way if the problem turns out stiff. */
final class AdaptiveStepControl implements StepControl {
    private final Function<TimeScheme, Adaptive> controllers;
    private TimeScheme scheme;
    private @Nullable Adaptive controller;
    private long taken;

    AdaptiveStepControl(TimeScheme scheme, Function<TimeScheme, Adaptive> controllers) {
        this.controllers = controllers;
        this.scheme = scheme;
    }

    @Override
    public Steps advance(State state, double target, int most, Taps taps) {
        if (scheme.equals(Setup.RK45) && taken++ > 2 * Setup.EXPLICIT_BUDGET) {
            scheme = Setup.STIFF;
            controller = null;
        }
        double from = state.time();
        controller().step(state, target);
        taps.record(0, state.values());
        return Steps.one(from, state.time());
    }

    private Adaptive controller() {
        if (controller == null) {
            controller = controllers.apply(scheme);
        }
        return controller;
    }

    @Override
    public Stepper stepper() {
        return controller().fixed();
    }

    @Override
    public TimeScheme scheme() {
        return scheme;
    }
}
