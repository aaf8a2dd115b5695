package dev.pdeservice.pde.system;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.BoundaryReadings;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.NodalCoefficients;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Flows;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Everything that a step changes. Steppers keep nothing that cannot be rebuilt from it. */
public final class State {
    private final Fields values;
    private final Fields velocities;
    private final List<Flows> ledger;
    private final double[] numbers;

    /** Of each unknown over all nodes, if the step that made the values took them on its way. */
    private final @Nullable Extent[] ranges;

    private double time;
    private long revision;

    private State(Discretisation system, double time) {
        this.values = system.zeros();
        this.velocities = system.traits().has(Physics.Order.SECOND) ? system.zeros() : new Fields(List.of());
        this.ledger = system.operators().stream().map(Operator::noFlows).toList();
        this.ranges = new Extent[values.size()];
        this.numbers = system.registers().numbers().clone();
        this.time = time;
    }

    public static State zeros(Discretisation system, double time) {
        return new State(system, time);
    }

    /** The initial values, with boundary values in place. A steady unknown with none starts at its boundary's level. */
    public static State initial(Discretisation system) {
        return initial(system, true);
    }

    /** From point values alone. On a coarse stand-in most data look sharp, and their amounts are of no interest. */
    public static State sampled(Discretisation system) {
        return initial(system, false);
    }

    private static State initial(Discretisation system, boolean integrates) {
        TimeSpan span = system.problem().time();
        State state = new State(system, span == null ? 0 : span.start());
        boolean textbook = system.problem().method().solver() == Method.Solver.LIEBMANN
                && system.traits().isLinear();
        for (Operator operator : system.operators()) {
            Function<Quantity, NodalCoefficients> read = quantity -> integrates
                    ? NodalCoefficients.ofInitial(operator, quantity, state.time)
                    : new NodalCoefficients(operator, quantity);
            Quantity initial = operator.unknown().initial();
            Field u = state.values.get(operator.index());
            if (initial != null) {
                read.apply(initial).fill(state.time, u);
            } else if (!textbook) {
                double level = new BoundaryReadings(operator, state.time, state.values).suggestedLevel();
                if (Double.isFinite(level) && level != 0) {
                    u.fill(level);
                }
            }
            Quantity rate = operator.unknown().initialRate();
            if (rate != null) {
                read.apply(rate).fill(state.time, state.velocities.get(operator.index()));
            }
        }
        system.operators().stream()
                .filter(operator -> operator.physics().order() == Physics.Order.FIRST)
                .forEach(operator ->
                        operator.inertia().bookStart(state.time, state.values, state.ledger.get(operator.index())));
        system.operators().forEach(operator -> operator.hold(state.time, state.values));
        system.operators().stream()
                .filter(operator -> operator.rateTerms() != null)
                .forEach(operator -> new WaveStorage(operator, system.team())
                        .addRateTerms(-1, state.time, state.values, state.velocities.get(operator.index())));
        system.operators().stream()
                .filter(operator -> operator.physics().order() == Physics.Order.FIRST)
                .forEach(operator -> new BoundaryReadings(operator, state.time, state.values).requireKelvin());
        return state;
    }

    public double time() {
        return time;
    }

    public Fields values() {
        return values;
    }

    /** ∂u/∂t at the free nodes of each unknown that is a wave, as {@link WaveStorage} steps it; empty if none is. */
    public Fields velocities() {
        return velocities;
    }

    /** The lumped numbers and their derivatives, laid out as in the registers. */
    public double[] numbers() {
        return numbers;
    }

    /** What has entered each unknown's body since the start. */
    public List<Flows> ledger() {
        return ledger;
    }

    /** Records that the values now belong to a time. */
    public void arriveAt(double newTime) {
        time = newTime;
        revision++;
        Arrays.fill(ranges, null);
    }

    /** Records the {@link #range} of each unknown, until the state next arrives somewhere. */
    public void noteRanges(@Nullable Extent[] known) {
        System.arraycopy(known, 0, ranges, 0, ranges.length);
    }

    /** An unknown's extent over all nodes, in the body or not; NaN if a value is not finite. */
    public Extent range(int unknown, Team team) {
        Extent known = ranges[unknown];
        return known == null ? Extent.of(values.get(unknown), team) : known;
    }

    /** Takes over the values and time of another state, which is left with the former values. The ledger and the numbers stay. */
    public void moveTo(State next) {
        values.swap(next.values);
        velocities.swap(next.velocities);
        arriveAt(next.time);
        noteRanges(next.ranges);
        Arrays.fill(next.ranges, null);
    }

    /** Changes whenever the state does, so that a stepper can tell whether what it last computed still holds. */
    public long revision() {
        return revision;
    }

    public void copyFrom(State source) {
        values.copyFrom(source.values);
        velocities.copyFrom(source.velocities);
        System.arraycopy(source.numbers, 0, numbers, 0, numbers.length);
        for (int unknown = 0; unknown < ledger.size(); unknown++) {
            ledger.get(unknown).clear();
            ledger.get(unknown).add(source.ledger.get(unknown), 1);
        }
        arriveAt(source.time);
    }
}
