package dev.pdeservice.pde.stability;

import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.BoundaryReadings;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;

/**
 * Foresees how far stability bounds will rise during a run, so that a step which is offered to a user lasts to the end.
 * It is a forecast and no proof, and no step is refused by it.
 */
public final class LastingBounds {
    /** A source that feeds on u at a rate r mostly saturates with a slope of −r to −2r, as Fisher's and Allen–Cahn's do. */
    private static final double SATURATION = 3;

    private LastingBounds() {}

    /** The worst of the start, and of fields that lie flat at the lowest and the highest of their data. */
    public static StabilityBounds of(Discretisation system, State start, TimeSpan span, boolean sharp) {
        StabilityBounds first =
                StabilityBounds.of(system, start, sharp, system.traits().isLinear() ? 0 : SATURATION);
        double decay = first.decay();
        double drift = first.drift();
        State flat = State.zeros(system, span.start());
        int lastLook = system.traits().dependsOnTime() ? 2 : 0;
        for (int look = 0; look <= lastLook; look++) {
            for (boolean highest : new boolean[] {false, true}) {
                try {
                    flatten(system, start, span.start() + look * (span.end() - span.start()) / 2, highest, flat);
                    StabilityBounds found = StabilityBounds.of(system, flat, sharp, 0);
                    decay = Math.max(decay, found.decay());
                    drift = Math.max(drift, found.drift());
                } catch (SolveFailedException noValueThere) {
                    // The run need not come to this state, and reports the fault itself if it does.
                }
            }
        }
        return Double.isFinite(decay) ? new StabilityBounds(decay, first.growth(), drift, first.restoring()) : first;
    }

    private static void flatten(Discretisation system, State start, double time, boolean highest, State into) {
        into.copyFrom(start);
        for (Operator operator : system.operators()) {
            operator.hold(time, into.values());
            Extent data = Extent.of(operator, into.values().get(operator.index()), system.team());
            double outside = new BoundaryReadings(operator, time, start.values()).suggestedLevel();
            data = Double.isFinite(outside) ? data.union(new Extent(outside, outside)) : data;
            into.values().get(operator.index()).fill(highest ? data.high() : data.low());
        }
        into.arriveAt(time);
    }
}
