package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The scales of the single numbers. A number that starts at zero, or stays there by symmetry, has no size of its own. What
 * counts as small for it is then what a small disturbance of the fields, the other numbers or the data would do to it.
 */
final class BorderScales {
    /** Disturbances are this share of a range. */
    static final double SMALL = 1e-3;

    private static final int LANDMARKS = 32;

    private final Discretisation system;
    private final BorderEquations equations;
    private final Extent[] seen;
    private final double[] faint;
    private final double[] fromData;
    private final State disturbed;
    private double[] surveyed = {};

    BorderScales(Discretisation system, BorderEquations equations) {
        this.system = system;
        this.equations = equations;
        this.seen = new Extent[system.registers().numbers().length];
        Arrays.fill(seen, Extent.EMPTY);
        this.faint = new double[equations.entries().size()];
        this.fromData = new double[faint.length];
        this.disturbed = State.zeros(system, 0);
    }

    /** For each equation, the change in its residual that a small disturbance makes. */
    double[] faint() {
        return faint;
    }

    /** The values that a number, or its rate, has had at the starts of steps. */
    Extent seen(int index) {
        return seen[index];
    }

    static double sizeOf(Extent extent) {
        return extent.range() + SMALL * extent.magnitude();
    }

    /** Notes a state that the solve has reached. */
    void include(State state) {
        Arrays.setAll(seen, n -> seen[n].union(new Extent(state.numbers()[n], state.numbers()[n])));
    }

    /** Measures again if a field or a scalar has changed much in size, and returns whether one had. */
    boolean update(double time, State state) {
        double[] sizes = DoubleStream.concat(
                        system.operators().stream()
                                .mapToDouble(each ->
                                        sizeOf(Extent.of(each, state.values().get(each.index()), system.team()))),
                        equations.entries().stream()
                                .mapToDouble(entry -> entry.order() == 0 ? 0 : sizeOf(seen[entry.index()])))
                .toArray();
        if (surveyed.length > 0
                && IntStream.range(0, sizes.length)
                        .allMatch(n -> sizes[n] <= 2 * surveyed[n] && surveyed[n] <= 2 * sizes[n])) {
            return false;
        }
        double[] numbers = system.registers().numbers();
        double[] kept = numbers.clone();
        try {
            survey(time, state, sizes);
        } catch (SolveFailedException beyondItsRange) {
            // A formula has no value a little way off, and the scales from before must serve.
        } finally {
            System.arraycopy(kept, 0, numbers, 0, numbers.length);
        }
        surveyed = sizes;
        return true;
    }

    private void survey(double time, State state, double[] sizes) {
        double[] numbers = system.registers().numbers();
        double[] calm = new double[faint.length];
        double[] stirred = new double[faint.length];
        equations.residuals(time, state, calm);
        TimeSpan span = system.problem().time();
        if (surveyed.length == 0 && span != null) {
            surveyData(time, system.traits().timeline(span).landmarks(LANDMARKS));
        }
        disturbed.copyFrom(state);
        int fields = system.operators().size();
        for (int unknown = 0; unknown < fields; unknown++) {
            disturb(disturbed.values().get(unknown), SMALL * sizes[unknown], system.team());
        }
        for (int n = 0; n < faint.length; n++) {
            numbers[equations.entries().get(n).index()] += SMALL * sizes[fields + n];
        }
        system.operators().forEach(operator -> operator.hold(time, disturbed.values()));
        equations.residuals(time, disturbed, stirred);
        for (int n = 0; n < faint.length; n++) {
            double change = Math.abs(stirred[n] - calm[n]);
            faint[n] = Double.isFinite(change) ? Math.max(change, fromData[n]) : faint[n];
        }
    }

    private void surveyData(double now, double[] times) {
        double[] numbers = system.registers().numbers().clone();
        double[] present = new double[faint.length];
        double[] later = new double[faint.length];
        equations.residualsAsMeasured(now, numbers, present);
        for (double time : times) {
            equations.residualsAsMeasured(time, numbers, later);
            for (int n = 0; n < later.length; n++) {
                double change = SMALL * Math.abs(later[n] - present[n]);
                fromData[n] = Double.isFinite(change) ? Math.max(fromData[n], change) : fromData[n];
            }
        }
    }

    /** Adds about an amount to each node, unevenly, so that no symmetry hides it from a reading. */
    static void disturb(Field field, double amount, Team team) {
        Rows.update(field, team, (member, row, values) -> {
            SplittableRandom random = new SplittableRandom(row);
            for (int i = 0; i < values.length; i++) {
                values[i] += amount * (0.5 + random.nextDouble());
            }
        });
    }
}
