package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.system.State;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Implicit steps by line solves alone: ADI in 2D and 3D, and the θ family in 1D. Coefficients that change with time are
 * read afresh in the middle of each step, which keeps ADI's order.
 */
public final class LineStepper implements Stepper {
    /** Node updates in a run: about a tenth of a second. */
    private static final long RUN_WORK = 40_000_000;

    /** Enough steps to outweigh the pass over the field that follows each run. */
    private static final int SHORTEST_RUN = 24;

    private final Discretisation system;
    private final DoubleUnaryOperator thetas;
    private final boolean insideStep;
    private final Field scratch;
    private final @Nullable Splitting fixed;

    /**
     * @param form null if the matrix changes with time
     * @param thetas θ for a size of step
     * @param insideStep as for {@link RungeKutta}
     */
    public LineStepper(
            Discretisation system, @Nullable LinearForm form, DoubleUnaryOperator thetas, boolean insideStep) {
        this.system = system;
        this.thetas = thetas;
        this.insideStep = insideStep;
        this.scratch = Field.zeros(system.shape(), system.team());
        this.fixed = form == null ? null : new Splitting(form, scratch);
    }

    private LineStepper(LineStepper other, DoubleUnaryOperator thetas) {
        this.system = other.system;
        this.thetas = thetas;
        this.insideStep = other.insideStep;
        this.scratch = other.scratch;
        this.fixed = other.fixed;
    }

    /** A stepper with another θ, which shares this one's factors and scratch space. */
    public LineStepper with(DoubleUnaryOperator otherThetas) {
        return new LineStepper(this, otherThetas);
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        double size = steps.size();
        double theta = thetas.applyAsDouble(size);
        for (int step = 0; step < steps.count(); step++) {
            double from = steps.time(step);
            double to = steps.time(step + 1);
            double margin = insideStep ? Math.min(Timeline.instant(from, to), size / 4) : 0;
            if (insideStep) {
                system.hold(from + margin, state.values());
            }
            Splitting splitting =
                    fixed == null ? new Splitting(new LinearForm(system, from + size / 2), scratch) : fixed;
            splitting.step(state.values().get(0), from + margin, to - margin, size, theta);
            system.hold(to, state.values());
            taps.record(step, state.values());
            if (fixed == null) {
                splitting.flows().post(size, state.values(), state.ledger().get(0));
            }
        }
        if (fixed != null) {
            fixed.flows()
                    .post(steps.count() * size, state.values(), state.ledger().get(0));
        }
        state.arriveAt(steps.end());
    }

    @Override
    public int longestRun(long nodes) {
        return fixed == null ? Stepper.super.longestRun(nodes) : (int) Math.max(SHORTEST_RUN, RUN_WORK / nodes);
    }
}
