package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.diagnostics.CellNumbers;
import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.stability.StabilityBounds;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The step that the service gives a scheme that cannot adapt. It is stable, its error is about that of the grid, and it
 * follows whatever is faster than the grid can tell: sources, damping, a flow and the data.
 *
 * @param intervals along the true grid's longest axis
 */
record OwnStep(TimeSpan span, TimeScheme scheme, StabilityBounds bounds, Numbers perStep, int intervals) {
    /** An event is looked for within this many lives of the slowest mode, however late the spec's end. */
    private static final double LIVES = 10;

    /** Damping × step. A start from motion is then misjudged by 1%, the square of half of it. */
    private static final double DAMPING_PER_STEP = 0.2;

    /** An event or the data ask for no more steps than this. */
    private static final double MOST_STEPS = 1e5;

    /** Implicit steps follow a strong flow cell by cell, unless it crosses more than this many and has long settled. */
    private static final double MOST_CELLS = 1e4;

    private static final int STEPS_A_PULSE = 8;

    /** The data are looked at around this many times, spread over the run. */
    private static final int LOOKS = 16;

    double of(Discretisation system, State start) {
        double horizon = horizon();
        double step = Math.min(horizon / fewestSteps(), scheme.ownStep(bounds, horizon / (2.0 * intervals)));
        step = Math.min(step, Math.min(scheme.accurateStep(bounds, duration()), followingDamping(system, start)));
        if (!(step > 0)) {
            return duration();
        }
        if (system.traits().hasDeferredTerms() && scheme.usesSolver() && duration() * perStep.courant() <= MOST_CELLS) {
            step = Math.min(step, 1 / perStep.courant());
        }
        step = system.traits().dependsOnTime() ? followingData(system.traits().timeline(span), step) : step;
        return duration() / Math.ceil(duration() / step);
    }

    private double duration() {
        return span.end() - span.start();
    }

    private int fewestSteps() {
        return scheme.order() == 1 ? 1000 : 100;
    }

    /** The time within which the answer is made. With an event to wait for, the end says little of that. */
    private double horizon() {
        if (span.stopWhen() == null) {
            return duration();
        }
        double wavenumber = Math.PI / intervals;
        double slowest = (perStep.fourier() * wavenumber + perStep.courant()) * wavenumber
                + (scheme.isForWaves() ? 0 : bounds.restoring());
        double shortest = duration() * Math.max(fewestSteps(), 2.0 * intervals) / MOST_STEPS;
        return Math.min(duration(), Math.max(LIVES / slowest, shortest));
    }

    private double followingDamping(Discretisation system, State start) {
        double damping = system.operators().stream()
                .mapToDouble(operator -> new CellNumbers(operator, start.time(), start.values()).damping())
                .max()
                .orElseThrow();
        return Math.max(DAMPING_PER_STEP / damping, duration() / TimeScheme.MOST_STEPS_FOR_ACCURACY);
    }

    /**
     * Shortens a step until the data do no more than rise or fall within a run of steps, which gives a sine 30 to 60 steps
     * a period, or four times that at first order. Where that takes too many, or misses a spot that moves, several steps
     * must still fit into each pulse. Data that need more yet are warned of.
     */
    private double followingData(Timeline timeline, double step) {
        double[] looks = timeline.landmarks(LOOKS);
        int run = scheme.order() == 1 ? 64 : 16;
        double following = halvedUntil(
                step,
                MOST_STEPS,
                trial -> Arrays.stream(looks).allMatch(time -> isResolvedAround(timeline, time, run * trial)));
        return halvedUntil(
                following,
                TimeScheme.MOST_STEPS_FOR_ACCURACY,
                trial -> timeline.pulseWithin(STEPS_A_PULSE * trial, false).isEmpty());
    }

    /** The step stays as it is if none that is allowed will do. */
    private double halvedUntil(double step, double mostSteps, DoublePredicate serves) {
        for (double trial = step; duration() / trial <= mostSteps; trial /= 2) {
            if (serves.test(trial)) {
                return trial;
            }
        }
        return step;
    }

    /** The interval is set off to one side, since the look may be at a peak that its middle would then show. */
    private boolean isResolvedAround(Timeline timeline, double time, double reach) {
        return timeline.isResolved(
                Math.max(span.start(), time - reach / 2), Math.min(span.end(), time + 3 * reach / 2));
    }
}
