package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;
import java.util.stream.DoubleStream;

/**
 * Keeps the maximum principle when a step carries a front across many cells or outlasts a reaction, which no linear
 * second-order scheme can. A step that passes a bound, or cannot be solved, is taken again in halves, and in the end by backward Euler.
 *
 * <p>A level is an upper bound if the field starts below it, and a field that is flat at that level would rise nowhere.
 * That test needs only the rate, so it serves for any source and any boundary.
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

    /** Smooth fields are only kept from changing sign, since under moving data any other bound may be for an instant. */
    private final boolean hasFronts;

    private final State before;
    private final Fields flat;
    private final Fields rates;

    public BoundedStepper(DiscreteSystem system, Stepper main, Stepper euler) {
        this.system = system;
        this.main = main;
        this.euler = euler;
        this.hasFronts = system.hasDeferredTerms() || system.hasSwitches();
        this.before = system.newState(0);
        this.flat = system.zeros();
        this.rates = system.zeros();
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
        if (succeeds(state, step) && !passesABound(state)) {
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
            // A wave or a steady field has no such bounds.
            if (system.storages().get(unknown).parts() == 1) {
                Extent old = system.extent(unknown, before);
                Extent now = system.extent(unknown, after);
                double margin = FAINT * old.union(now).range() + 64 * Math.ulp(now.magnitude());
                if (hasBoundBetween(after, unknown, 1, old.high(), now.high() - margin)
                        || hasBoundBetween(after, unknown, -1, old.low(), now.low() + margin)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** @param side 1 for an upper bound, −1 for a lower */
    private boolean hasBoundBetween(State after, int unknown, int side, double near, double far) {
        return DoubleStream.of(far, near, 0)
                .distinct()
                .filter(level -> level == 0 || hasFronts)
                .filter(level -> side * near <= side * level && side * level <= side * far)
                .anyMatch(level -> isBound(after, unknown, side, level) && isBound(before, unknown, side, level));
    }

    private boolean isBound(State state, int unknown, int side, double level) {
        flat.copyFrom(state.values());
        flat.get(unknown).fill(level);
        try {
            system.hold(state.time(), flat);
            system.rate(state.time(), flat, rates);
        } catch (SolveFailedException noValueThere) {
            return false;
        }
        return Rows.largest(
                        rates.get(unknown).shape(),
                        system.team(),
                        (member, row) -> Extremes.CHOSEN.greatest(rates.row(unknown, row), 0, side))
                <= 0;
    }
}
