package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps whose size keeps an embedded error estimate below a share of each unknown's range. */
public final class Adaptive {
    /** Relative to the range of u. */
    public static final double DEFAULT_TOLERANCE = 1e-6;

    private static final double SAFETY = 0.9;
    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKING = 0.1;

    /** A smaller gain is not worth a new matrix. */
    private static final double LEAST_GROWTH = 1.3;

    /** So that a history has a shape, and a probe cannot cross a level and come back unseen. */
    private static final int FEWEST_STEPS = 32;

    /** Finding how the unknowns drive each other takes a Jacobian, so it is done seldom, and only after a rejection. */
    private static final int STEPS_BETWEEN_SURVEYS = 100;

    /** The error that is ascribed to a step which passed a bound. It about halves the step. */
    private static final double PAST_A_BOUND = 10;

    private final DiscreteSystem system;
    private final TimeSpan span;
    private final Timeline timeline;
    private final EmbeddedStepper loop;
    private final @Nullable MaximumPrinciple signs;

    private final @Nullable HeldSize held;
    private final double tolerance;
    private final double firstStep;
    private final double longestStep;
    private final Extent[] seen;
    private final double[] foreseen;

    /** For each unknown, about how far the others could move it in a step, which bounds what their round-off does to it. */
    private double[] driven;

    private int stepsSinceDriven = STEPS_BETWEEN_SURVEYS;

    /** For each unknown, the last time at which it had no range, and the longest step tried until then. */
    private final double[] restedUntil;

    private final double[] stepAtRest;
    private double size;

    private ErrorLimit errorLimit = (unknown, from, to) -> Double.POSITIVE_INFINITY;

    /** The most error that a step may make in an unknown, whatever the tolerance allows. */
    @FunctionalInterface
    public interface ErrorLimit {
        double of(int unknown, State from, Fields to);
    }

    /** @param firstStep short enough to resolve the fastest mode, so that no transient is leapt over */
    public Adaptive(DiscreteSystem system, TimeSpan span, Timeline timeline, EmbeddedStepper loop, double firstStep) {
        this.system = system;
        this.span = span;
        this.timeline = timeline;
        this.loop = loop;

        this.signs = system.isRough() ? new MaximumPrinciple(system, false) : null;
        this.held = loop.resizesDearly() ? new HeldSize() : null;
        this.tolerance = loop.errorOfAStep(toleranceOf(span));
        this.firstStep = Math.min(firstStep, 1e-4 * (span.end() - span.start()));
        // A tighter tolerance must shorten every step, or two solves could agree and both be off.
        double fewest = FEWEST_STEPS * Math.max(0.25, Math.pow(DEFAULT_TOLERANCE / toleranceOf(span), 0.2));
        this.longestStep = (span.end() - span.start()) / fewest;
        this.size = this.firstStep;
        this.seen = new Extent[system.size()];
        this.foreseen = new double[seen.length];
        this.restedUntil = new double[seen.length];
        Arrays.fill(restedUntil, span.start());
        this.stepAtRest = new double[seen.length];
        this.driven = new double[seen.length];
    }

    /** The span's own, or the default. */
    public static double toleranceOf(TimeSpan span) {
        return Objects.requireNonNullElse(span.tolerance(), DEFAULT_TOLERANCE);
    }

    public void limitErrors(ErrorLimit limit) {
        errorLimit = limit;
    }

    /** Starts again with short steps, as after a jump in the data. */
    public void restart() {
        size = Math.min(size, firstStep);
        Arrays.fill(stepAtRest, 0);
    }

    /** Takes steps of a given size by the same scheme. */
    public EmbeddedStepper fixed() {
        return loop;
    }

    /** Takes one step, which ends no later than a time. */
    public void step(State state, double limit) {
        if (seen[0] == null) {
            survey(state);
        }
        double from = state.time();
        double least = 64 * Math.ulp(Math.max(Math.abs(from), 1e-30 * (span.end() - span.start())));
        if (timeline.jumpsAt(from, from + size)) {
            restart();
        }
        size = Math.max(size, least);
        SolveFailedException obstacle = null;

        for (boolean rejected = false; size >= least; rejected = true) {
            double end = endOfStep(from, limit);
            double taken = end == from + size ? size : end - from;

            double error = Double.NaN;
            try {
                error = loop.attempt(state, taken, end) ? error(state, taken) : Double.NaN;
                if (error > 1 && seen.length > 1 && stepsSinceDriven >= STEPS_BETWEEN_SURVEYS) {
                    stepsSinceDriven = 0;
                    driven = system.driven(state, taken);
                }
            } catch (SolveFailedException failure) {
                obstacle = failure;
            }

            if (error <= 1) {
                accept(state, taken);
                resize(taken, error, rejected);
                return;
            }
            size = taken * (Double.isNaN(error) ? 0.25 : factorFor(error));
            size = held == null ? size : held.shrink(size);
        }
        throw failure(state, obstacle);
    }

    private double endOfStep(double from, double limit) {
        size = Math.min(size, Math.max(longestStep, 64 * Math.ulp(from)));
        double end = landing(from, from + 1.05 * size >= limit ? limit : from + size);
        if (held != null && end == from + size) {
            // Two equal steps share a matrix, where a whole one and the rest would not.
            double second = landing(from, Math.min(limit, from + 2 * size));
            end = second < from + 2 * size && second > end ? from + (second - from) / 2 : end;
        }
        for (int halving = 0;
                halving < 30 && end - from > 1e3 * Math.ulp(from) && !timeline.isResolved(from, end);
                halving++) {
            end = from + (end - from) / 2;
        }
        return end;
    }

    /** The first jump or point of a table on the way to a time, or else that time. */
    private double landing(double from, double to) {
        return timeline.nextKnot(from, timeline.nextJump(from, to));
    }

    private void accept(State state, double taken) {
        loop.accept(state, taken);
        stepsSinceDriven++;
        for (int unknown = 0; unknown < seen.length; unknown++) {
            seen[unknown] = seen[unknown].union(system.extent(unknown, state));
        }
    }

    /** A step that was cut short to land somewhere says nothing against the size before it. */
    private void resize(double taken, double error, boolean afterRejection) {
        double expected = held == null ? error : held.expected(taken, error);
        double factor = afterRejection ? 1 : factorFor(expected);
        if (held != null) {
            size = factor < SAFETY ? held.shrink(taken * factor) : held.keepOrGrow(size, taken * factor);
        } else if (factor >= LEAST_GROWTH) {
            size = Math.max(size, taken * factor);
        } else if (factor < SAFETY + 0.05) {
            size = taken * factor;
        }
    }

    /** By how much to change a step that makes this error. */
    private double factorFor(double error) {
        double factor = SAFETY * Math.pow(error, -1.0 / (loop.estimateOrder() + 1));
        return Math.max(MOST_SHRINKING, Math.min(factor, MOST_GROWTH));
    }

    /** The largest error, in units of what is allowed. Each unknown is judged by its own range alone. */
    private double error(State state, double taken) {
        double[] errors = loop.largestErrors(state, taken);
        double worst = loop.borderError(taken, tolerance);
        for (int unknown = 0; unknown < seen.length; unknown++) {
            Extent extent = seen[unknown].union(system.extent(unknown, loop.result()));
            double noise = 16 * Math.ulp(extent.magnitude() + driven[unknown]);
            if (seen[unknown].range() <= noise) {
                restedUntil[unknown] = state.time();
                stepAtRest[unknown] = Math.max(stepAtRest[unknown], taken);
            }
            // An unknown that another drives from rest has at first a range that shrinks with the step as fast as its
            // error does. What it would reach at the same pace in one of the steps before stands in.
            double youth = seen.length == 1 ? 1 : stepAtRest[unknown] / (state.time() - restedUntil[unknown] + taken);
            double range = extent.range() * Math.max(1, youth);
            double allowed = Math.min(
                    tolerance * Math.max(range, foreseen[unknown]),
                    errorLimit.of(unknown, state, loop.result().values()));
            worst = Math.max(worst, errors[unknown] / (allowed + noise + Double.MIN_NORMAL));
            // Where a reaction runs out within a step, the estimate can miss how far below zero that step went.
            if (worst <= 1
                    && signs != null
                    && signs.isBroken(state, loop.result(), unknown, tolerance * range + noise)) {
                worst = PAST_A_BOUND;
            }
        }
        return worst;
    }

    /**
     * Notes the initial ranges. A field that is flat until its data wake has none to measure errors by, so a small
     * share of what the data could do to it stands in.
     */
    private void survey(State state) {
        for (int unknown = 0; unknown < seen.length; unknown++) {
            seen[unknown] = system.extent(unknown, state.values());
        }
        if (!system.dependsOnTime()) {
            return;
        }
        Fields values = state.values().copy(system.team());
        Fields rates = system.zeros();
        for (double time : timeline.landmarks(FEWEST_STEPS)) {
            try {
                system.hold(time, values);
                system.rate(time, values, rates);
                for (int unknown = 0; unknown < seen.length; unknown++) {
                    double change = system.displacement(unknown, time, values, rates.get(unknown), firstStep);
                    foreseen[unknown] = Math.max(foreseen[unknown], 1e-2 * change);
                }
            } catch (SolveFailedException failure) {
                // The run may stop before this time, and reports the fault itself if not.
                return;
            }
        }
    }

    private SolveFailedException failure(State state, @Nullable SolveFailedException obstacle) {
        // A fault that only shows just ahead, in data that Newton's method swallowed, is the one to report.
        double ahead = state.time() + 1e-9 * (span.end() - span.start());
        system.rate(ahead, state.values(), loop.result().values());
        if (obstacle != null && obstacle.code() != SolveFailedException.Code.DIVERGED) {
            return obstacle;
        }
        double largest = state.values().list().stream()
                .mapToDouble(field -> FieldMath.largestMagnitude(field, system.team()))
                .max()
                .orElseThrow();
        return new SolveFailedException(
                SolveFailedException.Code.DIVERGED,
                "The step shrank to nothing at t = " + Figures.brief(state.time()) + ", where the field reaches "
                        + Figures.brief(largest) + ". The solution blows up there, or leaves the range in which its"
                        + " formulas hold: end the run earlier, or check the source.");
    }
}
