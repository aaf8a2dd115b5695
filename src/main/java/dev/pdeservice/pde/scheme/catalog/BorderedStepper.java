package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.List;

/**
 * Adds single numbers to a second-order stepper that has no stages to solve them in, such as leapfrog or ADI. They follow
 * the trapezoidal rule, and the fields' step is taken again for each trial of their new values.
 */
final class BorderedStepper implements Stepper {
    private final DiscreteSystem system;
    private final Stepper fields;
    private final State before;

    BorderedStepper(DiscreteSystem system, Stepper fields) {
        this.system = system;
        this.fields = fields;
        this.before = system.newState(0);
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        Registers registers = system.discretisation().registers();
        double[] gains = new double[state.numbers().length];
        for (int step = 0; step < steps.count(); step++) {
            before.copyFrom(state);
            Steps one = new Steps(before.time(), steps.size(), 0, 1, steps.time(step + 1));
            Arrays.setAll(gains, n -> n + 1 < gains.length ? one.size() / 2 * before.numbers()[n + 1] : 0);
            system.border().solve(new Stage(one.end(), one.size() / 2, before, List.of()), gains, state, () -> {
                state.copyFrom(before);
                registers.ramp(before.numbers(), before.time(), one.end());
                try {
                    fields.advance(state, one, Taps.NONE);
                } finally {
                    registers.level();
                }
                return true;
            });
            taps.record(step, state.values());
        }
    }
}
