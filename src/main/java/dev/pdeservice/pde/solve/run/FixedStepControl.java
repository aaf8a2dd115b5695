package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.system.State;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Equal steps, the last before each target shortened to land on it. */
final class FixedStepControl implements StepControl {
    private final Stepper stepper;
    private final TimeScheme scheme;
    private final double step;
    private final int subdivisions;
    private final int longestRun;
    private final @Nullable ToIntFunction<State> check;
    private final boolean watched;

    /** Where the steps so far end. The state is behind that time if the last of them was interrupted. */
    private double reached = Double.NEGATIVE_INFINITY;

    private double origin;
    private double size;
    private long leg;
    private double legEnd;
    private long taken;

    /**
     * @param subdivisions as in {@link Variant}
     * @param watched whether to return wherever the stepper splits a step, as at the end of a pulse
     * @param check where stability may be lost along the way, looks at a state and says how many steps may follow it
     */
    FixedStepControl(
            Stepper stepper,
            TimeScheme scheme,
            double step,
            int subdivisions,
            long nodes,
            boolean watched,
            @Nullable ToIntFunction<State> check) {
        this.stepper = stepper;
        this.scheme = scheme;
        this.step = step;
        this.watched = watched;
        this.subdivisions = subdivisions;
        this.longestRun = stepper.longestRun(nodes);
        this.check = check;
    }

    @Override
    public Steps advance(State state, double target, int most, Taps taps) {
        int allowed = check == null ? most : Math.min(most, check.applyAsInt(state));
        double from = state.time();
        Steps steps = from < reached ? Steps.one(from, reached) : next(from, target, allowed);
        reached = steps.end();
        double pause = watched ? stepper.nextBreak(from, reached) : reached;
        steps = pause < reached ? Steps.one(from, pause) : steps;
        stepper.advance(state, steps, taps);
        return steps;
    }

    private Steps next(double from, double target, int most) {
        if (taken == leg) {
            startLeg(from, target);
        }
        int count = (int) Math.min(leg - taken, Math.min(most, longestRun));
        Steps steps =
                new Steps(origin, size, taken, count, taken + count == leg ? legEnd : origin + (taken + count) * size);
        taken += count;
        return steps;
    }

    /** A leg is a run of equal steps: the whole ones before a target, or the shortened one. */
    private void startLeg(double from, double target) {
        Schedule.Division division = Schedule.Division.of(from, target, step * subdivisions);
        origin = from;
        taken = 0;
        leg = Math.max(1, division.whole()) * subdivisions;
        size = (division.whole() == 0 ? target - from : division.size()) / subdivisions;
        legEnd = division.exact() || division.whole() == 0 ? target : from + leg * size;
    }

    @Override
    public Stepper stepper() {
        return stepper;
    }

    @Override
    public TimeScheme scheme() {
        return scheme;
    }
}
