package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.NodalCoefficients;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.system.Border;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a solve does about its lumped numbers at its start, after each step and at its end. */
public final class LumpedRun {
    private static final double[] NO_SERIES = {};

    private final Discretisation system;
    private final State state;
    private final Lumps lumps;
    private final Monitors monitors;
    private final @Nullable BorderSolver border;
    private final @Nullable Switchboard switches;
    private Runnable steadyFields = () -> {};
    private @Nullable Timeline timeline;
    private @Nullable SlidingCheck sliding;

    public LumpedRun(Discretisation system, State state) {
        this.system = system;
        this.state = state;
        this.lumps = system.problem().lumps();
        Meters meters = new Meters(system);
        TimeSpan span = system.problem().time();
        this.monitors = new Monitors(system, meters);
        this.border = system.traits().isBordered() ? new BorderSolver(system, meters) : null;
        this.switches = lumps.switches().isEmpty() || span == null ? null : new Switchboard(system, meters, span);
    }

    /** For planning: the numbers as the initial fields give them, with no field solved. */
    public static LumpedRun atFirstSight(Discretisation system, State state) {
        LumpedRun run = new LumpedRun(system, state);
        if (run.border != null) {
            run.border.guessReadings(state);
            run.hold();
        }
        return run;
    }

    public Border border() {
        return border == null ? Border.NONE : border;
    }

    /** The fastest rate of the fields and the single numbers together; 0 if there are none, or only implicit schemes can step them. */
    public double fastestRate() {
        return border != null && system.traits().all(Physics.Order.FIRST) ? FastestRate.of(system, border, state) : 0;
    }

    /**
     * Solves a steady problem, or makes the start of a transient one consistent.
     *
     * @param solveSteadyFields solves the fields that are steady, taking the lumped numbers as data
     */
    public void settle(Runnable solveSteadyFields) {
        steadyFields = solveSteadyFields;
        settle();
        if (switches != null) {
            switches.change(state, this::settle, false);
        }
        if (border == null && switches == null) {
            // Nothing will settle again, so the solver's memory is let go.
            steadyFields = () -> {};
        }
    }

    private void settle() {
        if (border == null) {
            fit();
        } else {
            border.settle(state, this::fit);
        }
        state.arriveAt(state.time());
    }

    private void fit() {
        hold();
        steadyFields.run();
    }

    private void hold() {
        if (!system.traits().fed().isEmpty()) {
            system.hold(state.time(), state.values());
        }
    }

    /**
     * Passes on to the scalars what the held nodes' volumes take up at once, where their values jump.
     *
     * @param earlier the fields before the jump
     */
    private void jolt(double time, Fields earlier) {
        if (border == null) {
            return;
        }
        Map<Integer, Double> amounts = new HashMap<>();
        for (Operator operator : storing()) {
            Flows taken = operator.noFlows();
            operator.inertia().bookStart(time, earlier, taken);
            List<String> names =
                    operator.unknown().boundaries().stream().map(Boundary::name).toList();
            lumps.readings().stream()
                    .filter(each -> each.kind() == Reading.Kind.INFLOW
                            && each.field().equals(operator.unknown().name())
                            && names.contains(each.place()))
                    .forEach(each ->
                            amounts.put(system.registers().indexOf(each), taken.inflow(names.indexOf(each.place()))));
        }
        if (amounts.values().stream().anyMatch(amount -> amount != 0)) {
            border.jolt(state, amounts, this::fit);
            state.arriveAt(state.time());
        }
    }

    /** The first fields took their held values from numbers that were not settled yet, so that is done again. */
    private void joltAtStart() {
        Fields given = state.values().copy(system.team());
        for (Operator operator : storing()) {
            NodalCoefficients.ofInitial(
                            operator, Objects.requireNonNull(operator.unknown().initial()), state.time())
                    .fill(state.time(), given.get(operator.index()));
        }
        jolt(state.time(), given);
        for (Operator operator : storing()) {
            state.ledger().get(operator.index()).clear();
            operator.inertia().bookStart(state.time(), given, state.ledger().get(operator.index()));
        }
    }

    private List<Operator> storing() {
        return system.operators().stream()
                .filter(each -> each.physics().order() == Physics.Order.FIRST)
                .toList();
    }

    /** Whether a steady state of heat or diffusion was shown to be unstable through its scalars or readings. */
    public boolean runsAway() {
        return border != null
                && border.runsAway()
                && system.operators().stream().allMatch(Operator::evolves);
    }

    /** Whether it must see the state after every step. */
    public boolean watches() {
        return !monitors.isEmpty() || border != null || switches != null;
    }

    /** The names of the monitors, the scalars and the switches, whose values make up a row of the history. */
    public List<List<String>> names() {
        return List.of(
                monitors.names(),
                lumps.scalars().stream().map(each -> each.scalar().name()).toList(),
                lumps.switches().stream().map(each -> each.relay().name()).toList());
    }

    /** Takes in the state at the start of a run, and returns its row of the history. */
    public double[] begin(TimeSpan span) {
        if (!watches()) {
            return NO_SERIES;
        }
        timeline = system.traits().timeline(span);
        monitors.sample(state, offsetAtJump(span.end() - span.start()));
        double[] row = row(monitors.values(state.time(), state));
        if (border != null || switches != null) {
            joltAtStart();
        }
        return row;
    }

    /** Says that the steps will be sized by their error. */
    public void expectAdaptiveSteps() {
        sliding = border == null ? null : new SlidingCheck(system);
    }

    public void beforeStep() {
        if (sliding != null) {
            sliding.afterStep(state.time());
        }
        if (switches != null) {
            switches.remember(state);
        }
    }

    /** Whether a switch fell due in the last step. If so, the state goes back to that time. */
    public boolean interrupts(Stepper stepper) {
        return switches != null && switches.locate(state, stepper);
    }

    /**
     * Takes in the state after a step, and returns its row of the history.
     *
     * @param switching whether a switch is due, which then changes
     */
    public double[] follow(double step, boolean switching) {
        if (!watches()) {
            return NO_SERIES;
        }
        double now = state.time();
        boolean last = now >= Objects.requireNonNull(system.problem().time()).end();
        double offset = offsetAtJump(step);
        double[] values = monitors.sample(state, -offset);
        if (offset > 0 && !last && border != null) {
            Fields earlier = state.values().copy(system.team());
            system.hold(now - offset, earlier);
            jolt(now + offset, earlier);
        }
        if (switching && !last && switches != null) {
            switches.change(state, this::settleAfterSwitch, true);
        }
        double margin = 1e-6 * step + 1e3 * Math.ulp(now);
        if (switching
                || offset > 0
                || Objects.requireNonNull(timeline).nextKnot(now - margin, now + margin) < now + margin) {
            monitors.cut();
            monitors.sample(state, last ? 0 : offset);
            values = monitors.values(now, state);
        }
        return row(values);
    }

    private void settleAfterSwitch() {
        Fields earlier = border == null ? state.values() : state.values().copy(system.team());
        settle();
        jolt(state.time(), earlier);
    }

    /** If the data jump now, a time just long enough to tell before from after; else 0. */
    private double offsetAtJump(double step) {
        double now = state.time();
        return Objects.requireNonNull(timeline).jumpsAt(now, now + step) ? 4 * Timeline.instant(now, now + step) : 0;
    }

    private double[] row(double[] monitored) {
        double[] row = Arrays.copyOf(
                monitored,
                monitored.length + lumps.scalars().size() + lumps.switches().size());
        for (int n = monitored.length; n < row.length; n++) {
            row[n] = state.numbers()[Registers.PARTS * (n - monitored.length)];
        }
        return row;
    }

    public LumpedSummary summary(Map<String, FieldSummary> fields) {
        if (!watches()) {
            return LumpedSummary.NONE;
        }
        Map<String, Double> scalars = new LinkedHashMap<>();
        lumps.scalars()
                .forEach(each -> scalars.put(
                        each.scalar().name(), state.numbers()[system.registers().indexOf(each.scalar())]));
        return new LumpedSummary(
                monitors.figures(state, fields), scalars, switches == null ? Map.of() : switches.figures());
    }
}
