package dev.pdeservice.pde.system;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowPass;
import dev.pdeservice.pde.operator.pass.RowPool;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stage of an explicit Runge–Kutta step, for all unknowns in one pass over each row: a slope F/M, and the weighted
 * sum of it and the earlier ones.
 */
public final class ExplicitStage {
    /** What the sum of slopes makes. */
    public enum Yield {
        /** With the start of the step, the values of the next stage. */
        STAGE,
        /** The same, and their {@link #range}, since they are the step's result. */
        RESULT,
        /** An estimate of the error, of which only the {@link #range} is kept. */
        ERROR
    }

    /**
     * The slope that a stage evaluates.
     *
     * @param index its place among the step's slopes, which is after all the others in the sum
     * @param kept whether a later stage reads it
     * @param booked whether its flows go into the ledger
     */
    public record Evaluation(int index, boolean kept, boolean booked) {}

    private final List<Operator> operators;
    private final List<Slope> slopes;
    private final double[] weights;
    private final Yield yields;
    private final Ranges ranges;
    private final Sweep sweep;
    private double size;
    private Fields start = new Fields(List.of());
    private Fields into = start;

    @FunctionalInterface
    private interface Sweep {
        void run(double time, Fields at);
    }

    /**
     * @param slopes the step's, read anew in each run
     * @param weights of the slopes, as shares of the step
     * @param own null if all the slopes are known already
     */
    public ExplicitStage(
            DiscreteSystem system, List<Slope> slopes, double[] weights, @Nullable Evaluation own, Yield yields) {
        this.operators = system.discretisation().operators();
        this.slopes = slopes;
        this.weights = weights.clone();
        this.yields = yields;
        this.ranges = new Ranges(operators.size(), system.team());
        if (own == null) {
            RowPool pool = system.discretisation().pool();
            this.sweep = new RowPass(pool, 4 * operators.size(), pass -> combine(pass, -1, List.of()))::run;
            return;
        }
        SlopePass slopePass = new SlopePass(operators, own.booked, (pass, ownSlopes) -> {
            for (int n = 0; own.kept && n < ownSlopes.size(); n++) {
                int unknown = n;
                pass.store(ownSlopes.get(unknown).slope(), () -> slope(own.index, unknown));
            }
            combine(pass, own.index, ownSlopes);
        });
        this.sweep = (time, at) -> slopePass.run(time, at, slopes.get(own.index));
    }

    private void combine(PassBuilder pass, int own, List<SlopePass.Quotient> ownSlopes) {
        List<RowValue> durations = Arrays.stream(weights)
                .mapToObj(weight -> pass.number(() -> size * weight))
                .toList();
        for (Operator operator : operators) {
            int unknown = operator.index();
            RowValue gain = pass.constant(0);
            for (int n = 0; n < weights.length; n++) {
                int index = n;
                if (weights[n] != 0) {
                    gain = gain.plus(
                            n == own
                                    ? ownSlopes.get(unknown).gain(durations.get(n))
                                    : durations.get(n).times(pass.field(() -> slope(index, unknown))));
                }
            }
            if (yields == Yield.ERROR) {
                pass.observe(gain, ranges.of(unknown));
                continue;
            }
            // The first stage stands at the start, and need not read it twice.
            RowValue next = (own == 0 && !operator.heldValuesChange()
                            ? pass.unknown(unknown, 0, 0)
                            : pass.field(() -> start.get(unknown)))
                    .plus(gain);
            pass.store(next, () -> into.get(unknown));
            if (yields == Yield.RESULT) {
                pass.observe(next, ranges.of(unknown));
            }
        }
    }

    private Field slope(int index, int unknown) {
        return slopes.get(index).fields().get(unknown).get(0);
    }

    /**
     * @param at the stage's values, at which its slope is taken
     * @param next receives the values that it yields; it is neither of the others
     */
    public void run(double time, Fields at, double step, Fields startOfStep, Fields next) {
        size = step;
        start = startOfStep;
        into = next;
        sweep.run(time, at);
    }

    /** Of what the last run yielded, over all nodes. */
    public Extent range(int unknown) {
        return ranges.get(unknown);
    }
}
