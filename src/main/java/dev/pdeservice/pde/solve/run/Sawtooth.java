package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures the part of a solution that changes sign at every step, as an unstable mode does. A fourth difference in time
 * is 16 times that part, and holds next to nothing of a solution that the steps resolve.
 */
final class Sawtooth {
    private static final int ORDER = TimeScheme.WATCHING_FIELDS - 1;

    private final Discretisation system;

    /** The latest values and their backward differences, by rising order; the last is scratch space. */
    private final List<Fields> differences = new ArrayList<>();

    private int seen;

    Sawtooth(Discretisation system) {
        this.system = system;
        for (int order = 0; order <= ORDER; order++) {
            differences.add(system.zeros());
        }
    }

    /** Starts afresh, since the next state is not one usual step after the last. */
    void forget() {
        seen = 0;
    }

    /** Takes in the next state, and returns the largest sawtooth relative to its field's range; NaN until that is known. */
    double next(State state) {
        Team team = system.team();
        Fields newest = differences.get(ORDER);
        newest.copyFrom(state.values());
        for (Fields older : differences.subList(0, ORDER)) {
            // The signs alternate with the order, which no magnitude shows.
            for (int unknown = 0; unknown < newest.size(); unknown++) {
                FieldMath.addTo(older.get(unknown), -1, newest.get(unknown), team);
            }
            older.swap(newest);
        }
        double largest = 0;
        for (int unknown = 0; unknown < newest.size(); unknown++) {
            double height = FieldMath.largestMagnitude(newest.get(unknown), team) / (1 << ORDER);
            largest = Math.max(largest, height / (state.range(unknown, team).range() + Double.MIN_NORMAL));
        }
        return ++seen > ORDER ? largest : Double.NaN;
    }
}
