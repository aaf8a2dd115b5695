package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.system.State;
import java.util.TreeSet;

/**
 * Keeps a second-order scheme from ringing. For two steps after the start, and after each jump in the data, it takes
 * half steps of backward Euler instead (Rannacher, 1984), which keeps the order. It also splits a step at a jump, and at
 * the points of a table that is finer than the step, so that no pulse is stepped over.
 */
public final class RannacherStepper implements Stepper {
    private static final double DAMPED_STEPS = 2;

    private final Stepper main;
    private final Stepper euler;
    private final Timeline timeline;
    private final double dampedSpan;

    /** The start, and the jumps met so far. */
    private final TreeSet<Double> jumps = new TreeSet<>();

    /** @param dampedStep the usual size of step, or 0 for no damping */
    public RannacherStepper(Stepper main, Stepper euler, Timeline timeline, double start, double dampedStep) {
        this.main = main;
        this.euler = euler;
        this.timeline = timeline;
        this.dampedSpan = (DAMPED_STEPS - 1e-6) * dampedStep;
        jumps.add(start);
    }

    @Override
    public int longestRun(long nodes) {
        return main.longestRun(nodes);
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        int step = 0;
        while (step < steps.count()) {
            int calm = step;
            while (calm < steps.count() && isCalm(steps.time(calm), steps.time(calm + 1))) {
                calm++;
            }
            if (calm > step) {
                main.advance(state, steps.slice(step, calm), taps.from(step));
                step = calm;
            } else {
                inPieces(state, steps.slice(step, step + 1));
                taps.record(step++, state.values());
            }
        }
    }

    private boolean isCalm(double from, double to) {
        return !isDamped(from, to) && nextBreak(from, to) == to;
    }

    private boolean isDamped(double from, double to) {
        if (timeline.jumpsAt(from, to)) {
            jumps.add(from);
        }
        Double latest = jumps.floor(from);
        return latest != null && from - latest < dampedSpan;
    }

    @Override
    public double nextBreak(double from, double to) {
        double jump = timeline.nextJump(from, to);
        double knot = timeline.nextKnot(from, jump);
        return knot < jump && timeline.nextKnot(knot, to) < to ? knot : jump;
    }

    private void inPieces(State state, Steps whole) {
        double start = state.time();
        while (state.time() < whole.end()) {
            double from = state.time();
            double to = timeline.nextKnot(from, timeline.nextJump(from, whole.end()));
            // An unbroken step keeps its size to the bit, and with it the solver's matrix.
            double size = from == start && to == whole.end() ? whole.size() : to - from;
            if (isDamped(from, to)) {
                euler.advance(state, new Steps(from, size / 2, 0, 2, to), Taps.NONE);
            } else {
                main.advance(state, new Steps(from, size, 0, 1, to), Taps.NONE);
            }
        }
    }
}
