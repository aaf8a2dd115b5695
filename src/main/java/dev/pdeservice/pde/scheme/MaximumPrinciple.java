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
 * Tells whether a step has passed a bound that the equations keep. A level is an upper bound if the field starts below
 * it, and a field that is flat at that level would rise nowhere. That test needs only the rate, so it serves for any
 * source and any boundary.
 */
final class MaximumPrinciple {
    private final DiscreteSystem system;
    private final boolean anyLevel;
    private final Fields flat;
    private final Fields rates;

    /** @param anyLevel false if fields are only to be kept from changing sign */
    MaximumPrinciple(DiscreteSystem system, boolean anyLevel) {
        this.system = system;
        this.anyLevel = anyLevel;
        this.flat = system.zeros();
        this.rates = system.zeros();
    }

    /** Whether an unknown has passed a bound by more than a margin. */
    boolean isBroken(State before, State after, int unknown, double margin) {
        // A wave or a steady field has no such bounds.
        if (system.storages().get(unknown).parts() != 1) {
            return false;
        }
        Extent old = system.extent(unknown, before);
        Extent now = system.extent(unknown, after);
        return hasBoundBetween(before, after, unknown, 1, old.high(), now.high() - margin, margin)
                || hasBoundBetween(before, after, unknown, -1, old.low(), now.low() + margin, margin);
    }

    /** @param side 1 for an upper bound, −1 for a lower */
    private boolean hasBoundBetween(
            State before, State after, int unknown, int side, double near, double far, double margin) {
        boolean passesZero = side * near <= margin && side * far >= 0;
        if (!passesZero && !(anyLevel && side * near <= side * far)) {
            return false;
        }
        return DoubleStream.of(far, near, 0)
                .distinct()
                .filter(level -> level == 0 ? passesZero : anyLevel && side * near <= side * far)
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
