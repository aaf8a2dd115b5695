package dev.pdeservice.pde.system;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowPass;
import dev.pdeservice.pde.operator.term.Flows;
import java.util.List;

/**
 * The passes of an explicit step whose stages follow a three-term recurrence, so that any number of them needs only the
 * first slope F₀ and the last two stages. Each is one pass over each row, for all unknowns.
 */
public final class RecurrenceStages {
    private final List<Operator> operators;
    private final RowPass opening;
    private final SlopePass recurrence;
    private final SlopePass closing;
    private final Ranges values;
    private final Ranges errors;

    /** What has flowed since the step began. */
    private final List<Flows> passed;

    private Fields start;
    private Slope first;
    private Slope last;
    private Fields older;
    private Fields into;
    private final double[] weights = new double[4];

    /** @param first the slope at the start of the first step */
    public RecurrenceStages(DiscreteSystem system, Slope first) {
        this.operators = system.discretisation().operators();
        this.opening = new RowPass(system.discretisation().pool(), 2 * operators.size(), this::describeOpening);
        this.recurrence = new SlopePass(operators, true, this::describeRecurrence);
        this.closing = new SlopePass(operators, true, this::describeClosing);
        this.values = new Ranges(operators.size(), system.team());
        this.errors = new Ranges(operators.size(), system.team());
        this.passed = operators.stream().map(Operator::noFlows).toList();
        this.first = first;
        this.last = first;
        this.start = new Fields(List.of());
        this.older = start;
        this.into = start;
    }

    /** Says where the step starts, and which slope holds F₀. */
    public void begin(Fields startOfStep, Slope slope) {
        start = startOfStep;
        first = slope;
        passed.forEach(Flows::clear);
    }

    /** Adds to the step's flows what flows at a slope over a time. */
    public void book(Slope slope, double duration) {
        for (int unknown = 0; unknown < operators.size(); unknown++) {
            passed.get(unknown).add(slope.flows().get(unknown), duration);
        }
    }

    /** Enters the step's flows in a state's ledger. */
    public void enter(State state) {
        for (int unknown = 0; unknown < operators.size(); unknown++) {
            state.ledger().get(unknown).add(passed.get(unknown), 1);
        }
    }

    /** Y₁ = Y₀ + duration F₀. */
    public void open(double duration, Fields next) {
        weights[0] = duration;
        into = next;
        opening.run(0, start);
    }

    private void describeOpening(PassBuilder pass) {
        for (Operator operator : operators) {
            int unknown = operator.index();
            RowValue gain = weight(pass, 0).times(pass.field(() -> field(first, unknown)));
            pass.store(pass.unknown(unknown, 0, 0).plus(gain), () -> into.get(unknown));
        }
    }

    /** Sets the weights of the next {@link #recur}; κ and γ are durations. */
    public void weigh(double mu, double nu, double kappa, double gamma) {
        weights[0] = mu;
        weights[1] = nu;
        weights[2] = kappa;
        weights[3] = gamma;
    }

    /**
     * Yⱼ = Y₀ + μ (Yⱼ₋₁ − Y₀) + ν (Yⱼ₋₂ − Y₀) + κ Fⱼ₋₁ + γ F₀. Taking differences from Y₀ makes a constant cancel exactly.
     *
     * @param flows receives those of Fⱼ₋₁
     */
    public void recur(double time, Fields previous, Fields beforeThat, Fields next, Slope flows) {
        older = beforeThat;
        into = next;
        recurrence.run(time, previous, flows);
    }

    private void describeRecurrence(PassBuilder pass, List<SlopePass.Quotient> slopes) {
        for (Operator operator : operators) {
            int unknown = operator.index();
            RowValue origin = pass.field(() -> start.get(unknown));
            RowValue gain = weight(pass, 0)
                    .times(pass.unknown(unknown, 0, 0).minus(origin))
                    .plus(weight(pass, 1)
                            .times(pass.field(() -> older.get(unknown)).minus(origin)))
                    .plus(slopes.get(unknown).gain(weight(pass, 2)))
                    .plus(weight(pass, 3).times(pass.field(() -> field(first, unknown))));
            pass.store(origin.plus(gain), () -> into.get(unknown));
        }
    }

    /** Takes the slope F at a step's result Y, the {@link #range} of Y, and its {@link #defect}. */
    public void close(double time, Fields result, double size, Slope slope) {
        weights[0] = size / 2;
        last = slope;
        closing.run(time, result, slope);
    }

    private void describeClosing(PassBuilder pass, List<SlopePass.Quotient> slopes) {
        for (Operator operator : operators) {
            int unknown = operator.index();
            RowValue result = pass.unknown(unknown, 0, 0);
            RowValue slope = slopes.get(unknown).slope();
            RowValue trapezoid = weight(pass, 0).times(slope.plus(pass.field(() -> field(first, unknown))));
            RowValue defect = result.minus(pass.field(() -> start.get(unknown))).minus(trapezoid);
            pass.store(slope, () -> field(last, unknown));
            pass.observe(result, values.of(unknown));
            pass.observe(defect.times(pass.coefficient(operator.geometry().free(), false, 0, 0)), errors.of(unknown));
        }
    }

    public Extent range(int unknown) {
        return values.get(unknown);
    }

    /** The most by which a free node misses the trapezoidal rule, Y − Y₀ = Δt (F₀ + F)/2. */
    public double defect(int unknown) {
        return errors.get(unknown).magnitude();
    }

    private RowValue weight(PassBuilder pass, int index) {
        return pass.number(() -> weights[index]);
    }

    private static Field field(Slope slope, int unknown) {
        return slope.fields().get(unknown).get(0);
    }
}
