package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.WaveSpeeds;
import java.util.List;

/**
 * Keeps the maximum principle when a step carries a front across many cells or outlasts a reaction, which no linear
 * second-order scheme can. A step that passes a bound, outruns a shock or cannot be solved is taken in halves, and in the end
 * by backward Euler.
 */
public final class BoundedStepper implements Stepper {
    /** How many fields it works in, for each unknown. */
    public static final int FIELDS = 3;

    /** For a front that is carried along. A reaction that runs out does so within a step of any length, and gets one. */
    private static final int MOST_HALVINGS = 4;

    /** An overshoot below this share of the range may be the solver's. */
    private static final double FAINT = 1e-7;

    private final DiscreteSystem system;
    private final Stepper main;
    private final Stepper euler;

    private final MaximumPrinciple bounds;
    private final State before;
    private final List<WaveSpeeds> speeds;

    public BoundedStepper(DiscreteSystem system, Stepper main, Stepper euler) {
        this.system = system;
        this.main = main;
        this.euler = euler;
        // Under moving data, a smooth field's other bounds may hold only for an instant.
        this.bounds = new MaximumPrinciple(system, system.hasDeferredTerms() || system.hasSwitches());
        this.before = system.newState(0);
        this.speeds = WaveSpeeds.of(system);
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        for (int step = 0; step < steps.count(); step++) {
            take(state, steps.slice(step, step + 1), 0);
            taps.record(step, state.values());
        }
    }

    private void take(State state, Steps step, int halvings) {
        before.copyFrom(state);
        if (speeds.stream().noneMatch(each -> each.outrunsShock(state, step.size()))
                && succeeds(state, step)
                && !passesABound(state)) {
            return;
        }
        state.copyFrom(before);
        if (halvings == (system.hasDeferredTerms() ? MOST_HALVINGS : 1)) {
            euler.advance(state, step, Taps.NONE);
            return;
        }
        Steps halves = new Steps(state.time(), step.size() / 2, 0, 2, step.end());
        take(state, halves.slice(0, 1), halvings + 1);
        take(state, halves.slice(1, 2), halvings + 1);
    }

    /** Backward Euler reports the fault in the end, if it is not one that a gentler step avoids. */
    private boolean succeeds(State state, Steps step) {
        try {
            main.advance(state, step, Taps.NONE);
            return true;
        } catch (SolveFailedException failure) {
            return false;
        }
    }

    private boolean passesABound(State after) {
        for (int unknown = 0; unknown < system.size(); unknown++) {
            Extent both = system.extent(unknown, before).union(system.extent(unknown, after));
            if (bounds.isBroken(before, after, unknown, FAINT * both.range() + 64 * Math.ulp(both.magnitude()))) {
                return true;
            }
        }
        return false;
    }
}
