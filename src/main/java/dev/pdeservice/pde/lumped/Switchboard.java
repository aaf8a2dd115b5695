package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.system.State;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Watches each step for a switch whose condition has come true, and finds when it did. */
final class Switchboard {
    /** A change is placed to this share of its step. */
    private static final double PRECISION = 1e-6;

    private static final int MOST_CHANGES = 100_000;

    /** A switch chatters if it changes so often within {@link #MOMENT}, a share of the run. */
    private static final int CHATTER = 20;

    private static final double MOMENT = 1e-6;

    /** False position is given up for bisection after this many tries, as where a reading jumps. */
    private static final int SECANT_TRIES = 12;

    private final Meters meters;
    private final Meters.Selected needed;
    private final double[] numbers;
    private final List<Toggle> toggles;
    private final State before;
    private final double duration;

    /** The comparisons' levels at the start of the present step. */
    private double[] levels = {};

    /** Those at the start of the step before, unless a switch has changed since. */
    private double[] olderLevels = {};

    private double olderTime;

    /** A condition, and for each comparison in it the difference of the two sides, which passes zero where it changes. */
    private record Trigger(String pointer, PointFormula holds, List<PointFormula> levels) {
        static Trigger of(Quantity condition, Registers registers) {
            Formula bound = registers.bind(condition.formula());
            List<String> time = List.of(Variables.TIME);
            return new Trigger(
                    condition.pointer(),
                    bound.atPoints(time),
                    bound.switches().stream()
                            .filter(Formula::isCondition)
                            .map(each -> each.level().atPoints(time))
                            .toList());
        }
    }

    /** One switch, and its record so far. */
    private final class Toggle {
        final Lumps.RelayRule rule;
        final int index;
        final Trigger on;
        final Trigger off;
        long changes;
        double burstStart = Double.NEGATIVE_INFINITY;
        int burst;

        Toggle(Lumps.RelayRule rule, Registers registers) {
            this.rule = rule;
            this.index = registers.indexOf(rule.relay());
            this.on = Trigger.of(rule.on(), registers);
            this.off = Trigger.of(rule.off(), registers);
        }

        Trigger armed() {
            return numbers[index] == 1 ? off : on;
        }

        boolean isDue(double time) {
            double holds = armed().holds.at(new double[] {time});
            if (Double.isNaN(holds)) {
                throw new SolveFailedException(
                        SolveFailedException.Code.NOT_FINITE,
                        "The condition at " + armed().pointer + " has no value at t = " + Figures.brief(time)
                                + ". Guard it with 'and' or 'or'.",
                        armed().pointer);
            }
            return holds != 0;
        }
    }

    Switchboard(Discretisation system, Meters meters, TimeSpan span) {
        List<Lumps.RelayRule> rules = system.problem().lumps().switches();
        this.meters = meters;
        this.needed = meters.neededBy(rules.stream()
                .flatMap(rule -> Stream.of(rule.on().formula(), rule.off().formula())));
        this.numbers = system.registers().numbers();
        this.toggles =
                rules.stream().map(rule -> new Toggle(rule, system.registers())).toList();
        this.before = State.zeros(system, 0);
        this.duration = span.end() - span.start();
    }

    /** A hair after the state's time, so that a condition on t counts from its very start. */
    private double justAfter(State state) {
        return state.time() + 1e-12 * duration + 8 * Math.ulp(state.time());
    }

    private List<Toggle> due(State state) {
        meters.take(needed, state.time(), state);
        double[] time = {justAfter(state)};
        levels = toggles.stream()
                .flatMap(each -> each.armed().levels.stream())
                .mapToDouble(level -> level.at(time))
                .toArray();
        List<Toggle> due = toggles.stream().filter(each -> each.isDue(time[0])).toList();
        // A reading that feeds back goes on as the step solved it.
        System.arraycopy(state.numbers(), 0, numbers, 0, numbers.length);
        return due;
    }

    void remember(State state) {
        before.copyFrom(state);
    }

    /** If a switch fell due in the step since {@link #remember}, takes the state back to that time, and returns true. */
    boolean locate(State state, Stepper stepper) {
        double[] early = levels;
        if (due(state).isEmpty() && !grazes(state, stepper, early)) {
            olderLevels = early;
            olderTime = before.time();
            return false;
        }
        olderLevels = new double[0];
        double[] late = levels;
        double low = before.time();
        double high = state.time();
        double precision = PRECISION * (high - low) + 64 * Math.ulp(high);
        double lowWeight = 1;
        double highWeight = 1;
        for (int tries = 0;
                high - low > precision && firstZero(early, late, 1) * (high - low) < high - low - precision;
                tries++) {
            double share = tries < SECANT_TRIES ? firstZero(early, late, highWeight / lowWeight) : 0.5;
            retake(state, stepper, Math.min(low + share * (high - low) + precision / 2, high - precision / 4));
            // The Illinois rule: an end that stays twice running counts half.
            if (due(state).isEmpty()) {
                highWeight /= lowWeight == 1 && tries > 0 ? 2 : 1;
                lowWeight = 1;
                low = state.time();
                early = levels;
            } else {
                lowWeight /= highWeight == 1 && tries > 0 ? 2 : 1;
                highWeight = 1;
                high = state.time();
                late = levels;
            }
        }
        if (state.time() != high) {
            retake(state, stepper, high);
        }
        return true;
    }

    /**
     * A condition may hold only around a peak between the step's ends. Where the parabola through a level's last three values
     * turns at least halfway to zero, this takes the state there, and leaves it there if a switch is due.
     */
    private boolean grazes(State state, Stepper stepper, double[] early) {
        double end = state.time();
        double step = end - before.time();
        for (int n = 0; n < olderLevels.length; n++) {
            double slope = (levels[n] - early[n]) / step;
            double curvature = (slope - (early[n] - olderLevels[n]) / (before.time() - olderTime)) / (end - olderTime);
            double turn = (step - slope / curvature) / 2;
            double nearest = early[n] + turn * (slope + curvature * (turn - step));
            boolean inside = turn > PRECISION * step && turn < step && early[n] * levels[n] > 0;
            if (inside && nearest / early[n] < 0.5 && nearest / levels[n] < 0.5) {
                retake(state, stepper, before.time() + turn);
                if (!due(state).isEmpty()) {
                    return true;
                }
                retake(state, stepper, end);
                return !due(state).isEmpty();
            }
        }
        return false;
    }

    /** The share of the way at which the first level passes zero, by a straight line; a half if none does. */
    private static double firstZero(double[] early, double[] late, double lateWeight) {
        return IntStream.range(0, early.length)
                .filter(n -> early[n] * late[n] <= 0 && early[n] != late[n])
                .mapToDouble(n -> early[n] / (early[n] - lateWeight * late[n]))
                .min()
                .orElse(0.5);
    }

    private void retake(State state, Stepper stepper, double end) {
        state.copyFrom(before);
        stepper.advance(state, Steps.one(before.time(), end), Taps.NONE);
    }

    /**
     * Changes the switches that are due, and those that this makes due in turn.
     *
     * @param settle makes the rest of the state fit the switches
     * @param counts false at the start, where a change only corrects the initial setting
     */
    void change(State state, Runnable settle, boolean counts) {
        for (List<Toggle> due = due(state); !due.isEmpty(); due = due(state)) {
            for (Toggle toggle : due) {
                numbers[toggle.index] = 1 - numbers[toggle.index];
                state.numbers()[toggle.index] = numbers[toggle.index];
                toggle.changes += counts ? 1 : 0;
                requireCalm(toggle, state.time());
            }
            settle.run();
        }
    }

    private void requireCalm(Toggle toggle, double time) {
        if (time - toggle.burstStart > MOMENT * duration) {
            toggle.burstStart = time;
            toggle.burst = 0;
        }
        boolean chatters = ++toggle.burst >= CHATTER;
        if (chatters || toggle.changes > MOST_CHANGES) {
            throw new SolveFailedException(
                    SolveFailedException.Code.NOT_CONVERGED,
                    "The switch '" + toggle.rule.relay().name() + "' "
                            + (chatters
                                    ? "chatters at t = " + Figures.brief(time) + ": it changed " + CHATTER
                                            + " times within a millionth of the run"
                                    : "passed the limit of " + MOST_CHANGES + " changes at t = " + Figures.brief(time))
                            + ". Leave a gap between 'on' and 'off', or a wider one, and see that they never hold together.",
                    toggle.rule.pointer());
        }
    }

    Map<String, LumpedSummary.SwitchFigures> figures() {
        Map<String, LumpedSummary.SwitchFigures> figures = new LinkedHashMap<>();
        toggles.forEach(each -> figures.put(
                each.rule.relay().name(), new LumpedSummary.SwitchFigures(numbers[each.index] == 1, each.changes)));
        return figures;
    }
}
