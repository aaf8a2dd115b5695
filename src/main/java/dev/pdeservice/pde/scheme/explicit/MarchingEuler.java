package dev.pdeservice.pde.scheme.explicit;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.operator.linear.LinearFlows;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.system.State;

/** Forward Euler for a fixed matrix. Beside the state it holds one field. */
public final class MarchingEuler implements Stepper {
    private final LinearFlows flows;
    private final March march;

    public MarchingEuler(LinearForm form) {
        Shape shape = form.mesh().shape();
        RowStencil[] rows = RowStencil.ofRows(
                form.matrix(), form.rate(form.mass()), Field.uniform(shape, 0), form.fixedLoad(), form.team());
        this.flows = new LinearFlows(form, false);
        this.march = new March(form, rows, Field.zeros(shape, form.team()), flows);
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        march.run(state.values().get(0), steps, steps.size(), taps);
        flows.post(steps.count() * steps.size(), state.values(), state.ledger().get(0));
        state.arriveAt(steps.end());
    }

    @Override
    public int longestRun(long nodes) {
        return March.longestRun(nodes);
    }
}
