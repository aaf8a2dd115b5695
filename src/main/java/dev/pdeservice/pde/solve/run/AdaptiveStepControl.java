package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.stability.StabilityTracker;
import dev.pdeservice.pde.system.State;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Steps sized by their error. An explicit scheme is also kept within its stability limit: past it, the error estimate lets
 * noise grow to the size of the tolerance, and a source may feed on that. One that the service chose gives way if the
 * problem turns out stiff.
 */
final class AdaptiveStepControl implements StepControl {
    /** A limit that moves is found again after this many steps. */
    private static final int REFRESH = 8;

    private final Function<TimeScheme, Adaptive> controllers;
    private @Nullable StabilityTracker tracker;
    private final double patience;
    private TimeScheme scheme;
    private @Nullable Adaptive controller;
    private double longest;
    private long taken;
    private long nearLimit;

    /** @param patience as {@link Setup#explicitPatience} */
    AdaptiveStepControl(
            Discretisation system,
            State start,
            Setup setup,
            double patience,
            Function<TimeScheme, Adaptive> controllers) {
        this.controllers = controllers;
        boolean limitMoves = setup.scheme().hasStepLimit() && !system.traits().hasFixedMatrix();
        this.tracker = limitMoves ? new StabilityTracker(system, start, bounds -> true) : null;
        this.patience = patience;
        this.scheme = setup.scheme();
        this.longest = scheme.safeStep(setup.bounds());
    }

    @Override
    public Steps advance(State state, double target, int most, Taps taps) {
        if (nearLimit > patience && scheme.equals(Setup.RK45)) {
            scheme = Setup.STIFF;
            controller = null;
            tracker = null;
            longest = Double.POSITIVE_INFINITY;
        }
        if (tracker != null && ++taken % REFRESH == 0) {
            longest = scheme.safeStep(tracker.bounds(state));
        }
        double from = state.time();
        // The margin inside the limit lets a step stretch to the target.
        boolean capped = from + longest > from && from + 1.05 * longest < target;
        controller().step(state, capped ? from + longest : target);
        nearLimit += state.time() - from > longest / 2 ? 1 : 0;
        taps.record(0, state.values());
        return Steps.one(from, state.time());
    }

    @Override
    public void restart() {
        controller().restart();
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
