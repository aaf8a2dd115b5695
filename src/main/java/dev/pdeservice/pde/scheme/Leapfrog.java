package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.system.State;
import java.util.List;

/**
 * Leapfrog in its velocity form: half a kick, a drift, half a kick. At a constant step it is the three-level scheme with
 * centred damping and a second-order start, and it stays second order when a step is shortened.
 */
public final class Leapfrog implements Stepper {
    private final Discretisation system;
    private final Fields forces;
    private final List<Flows> flows;
    private long knownRevision = -1;

    public Leapfrog(Discretisation system) {
        this.system = system;
        this.forces = system.zeros();
        this.flows = system.operators().stream().map(Operator::noFlows).toList();
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        if (knownRevision != state.revision()) {
            evaluate(state);
        }
        for (int step = 0; step < steps.count(); step++) {
            system.operators().forEach(operator -> kick(operator, state, steps.size() / 2, false));
            system.operators().forEach(operator -> drift(operator, state, steps.size()));
            state.arriveAt(steps.time(step + 1));
            system.hold(state.time(), state.values());
            evaluate(state);
            system.operators().forEach(operator -> kick(operator, state, steps.size() / 2, true));
            taps.record(step, state.values());
        }
        knownRevision = state.revision();
    }

    private void evaluate(State state) {
        for (Operator operator : system.operators()) {
            operator.rate(state.time(), state.values(), forces.get(operator.index()), flows.get(operator.index()));
        }
    }

    /** M Δv = Δt (F − D v), where v is the value at the whole step: the new one in the closing kick. */
    private void kick(Operator operator, State state, double time, boolean closing) {
        Field mass = operator.inertia().mass().field(state.time(), state.values());
        Field drag = operator.inertia().drag(state.time(), state.values());
        double implicit = closing ? time : 0;
        Rows.update(state.velocities().get(operator.index()), system.team(), (member, row, v) -> {
            double[] force = forces.row(operator.index(), row);
            double[] free = operator.geometry().free().row(row);
            double[] m = mass.row(row);
            double[] d = drag.row(row);
            for (int i = 0; i < v.length; i++) {
                v[i] = free[i] * v[i]
                        + free[i] * time * (force[i] - d[i] * v[i]) / (m[i] + implicit * d[i] + Double.MIN_NORMAL);
            }
        });
    }

    private void drift(Operator operator, State state, double time) {
        FieldMath.addTo(
                state.values().get(operator.index()), time, state.velocities().get(operator.index()), system.team());
    }
}
