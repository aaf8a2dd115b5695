package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.nonlinear.Divergence;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.RecurrenceStages;
import dev.pdeservice.pde.system.Slope;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Runge–Kutta–Chebyshev steps, each with as many stages as make it stable. They are explicit, but s stages reach 0.65 s²
 * along the negative real axis, so diffusion needs no linear solve. The region is narrow, and does not serve a flow.
 */
public final class Chebyshev implements EmbeddedStepper {
    /** The three stages that are alive at once, and the slopes at both ends of the step. */
    public static final int FIELDS = 5;

    /** A rate of decay that moves is found again after this many steps, and after any that is not accepted. */
    private static final int REFRESH = 8;

    /** By how much it may have risen in between. */
    private static final double MARGIN = 1.1;

    /** The scheme's error over the trapezoidal rule's defect, for many stages; its authors use it for any number. */
    private static final double ERROR_PER_DEFECT = 0.8;

    private final DiscreteSystem system;
    private final ToDoubleFunction<State> fastestDecay;
    private final boolean insideStep;
    private final boolean held;
    private final ChebyshevWeights weights = new ChebyshevWeights();
    private final RecurrenceStages passes;
    private final Fields[] buffers;
    private final Extent[] ranges;

    private final State result;

    private Slope first;
    private Slope last;

    /** The revision of the state whose slope is {@link #first}. */
    private long knownRevision = -1;

    private double decay = Double.NaN;
    private int stepsAtThatDecay;
    private boolean accepted;
    private long stages;

    /**
     * @param fastestDecay bounds the eigenvalues at a state
     * @param insideStep as for {@link RungeKutta}
     */
    public Chebyshev(DiscreteSystem system, ToDoubleFunction<State> fastestDecay, boolean insideStep) {
        this.system = system;
        this.fastestDecay = fastestDecay;
        this.insideStep = insideStep;
        this.held = system.heldValuesChange();
        this.result = system.newState(0);
        this.buffers = new Fields[] {result.values(), system.zeros(), system.zeros()};
        this.first = system.newSlope();
        this.last = system.newSlope();
        this.passes = new RecurrenceStages(system, first);
        this.ranges = new Extent[system.size()];
    }

    @Override
    public int estimateOrder() {
        return 2;
    }

    /**
     * The estimate is of the result's own error, so errors add up over the steps. A mode that decays at rate 1 errs by
     * Δt³/15 in a step, and by at most Δt²/40 in all. That equals the tolerance when the former is as given here.
     */
    @Override
    public double errorOfAStep(double tolerance) {
        return tolerance * Math.min(1, 16 * Math.sqrt(tolerance));
    }

    /** The caller answers for the size of these steps; one that cannot be made stable is taken in halves. */
    @Override
    public void advance(State state, Steps steps, Taps taps) {
        for (int step = 0; step < steps.count(); step++) {
            accepted = false;
            advanceTo(state, steps.time(step + 1));
            taps.record(step, state.values());
        }
    }

    private void advanceTo(State state, double end) {
        double size = end - state.time();
        double middle = end - size / 2;
        if (attempt(state, size, end) && wasStable(size)) {
            accept(state, size);
        } else if (Double.isFinite(decay) && state.time() < middle && middle < end) {
            advanceTo(state, middle);
            advanceTo(state, end);
        } else {
            throw Divergence.failure();
        }
    }

    /** Whether the last attempt had stages enough for the rates at its end too. No error estimate watches a given step. */
    private boolean wasStable(double size) {
        try {
            return system.hasFixedMatrix()
                    || ChebyshevWeights.stagesFor(size * fastestDecay.applyAsDouble(result))
                            <= ChebyshevWeights.stagesFor(size * decay);
        } catch (SolveFailedException outOfRange) {
            return false;
        }
    }

    @Override
    public boolean attempt(State state, double size, double end) {
        double needed = ChebyshevWeights.stagesFor(size * decayAt(state));
        accepted = false;
        if (!(needed <= ChebyshevWeights.MOST_STAGES)) {
            return false;
        }
        int count = (int) needed;
        stages += count;
        weights.choose(count);
        double from = state.time();
        double margin = insideStep ? Math.min(Timeline.instant(from, end), size / 4) : 0;
        passes.begin(state.values(), first);
        findFirstSlope(state, from + margin);
        passes.book(first, size * weights.share[0]);
        Fields older = state.values();
        Fields previous = buffers[(count - 1) % buffers.length];
        passes.open(size * weights.kappa[1], previous);
        for (int j = 2; j <= count; j++) {
            double time = Math.min(Math.max(from + size * weights.fraction[j - 1], from + margin), end - margin);
            Fields next = buffers[(count - j) % buffers.length];
            system.hold(time, previous);
            passes.weigh(weights.mu[j], weights.nu[j], size * weights.kappa[j], size * weights.gamma[j]);
            passes.recur(time, previous, older, next, last);
            passes.book(last, size * weights.share[j - 1]);
            older = previous;
            previous = next;
        }
        finish(size, end, margin);
        return true;
    }

    private double decayAt(State state) {
        boolean fixed = system.hasFixedMatrix();
        if (Double.isNaN(decay) || (!fixed && (!accepted || ++stepsAtThatDecay == REFRESH))) {
            decay = fastestDecay.applyAsDouble(state) * (fixed ? 1 : MARGIN);
            stepsAtThatDecay = 0;
        }
        return decay;
    }

    /** It is the last slope of the step before, unless the state or its data have changed since. */
    private void findFirstSlope(State state, double time) {
        if (knownRevision == state.revision()) {
            return;
        }
        knownRevision = -1;
        Fields at = state.values();
        if (held) {
            at = buffers[0];
            at.copyFrom(state.values());
            system.hold(time, at);
        }
        passes.close(time, at, 0, last);
        swapSlopes();
        passes.begin(state.values(), first);
        knownRevision = insideStep ? -1 : state.revision();
    }

    private void finish(double size, double end, double margin) {
        system.hold(end - margin, result.values());
        passes.close(end - margin, result.values(), size, last);
        system.hold(end, result.values());
        result.arriveAt(end);
        if (!held) {
            Arrays.setAll(ranges, passes::range);
            result.noteRanges(ranges);
        }
    }

    private void swapSlopes() {
        Slope former = first;
        first = last;
        last = former;
    }

    @Override
    public State result() {
        return result;
    }

    @Override
    public double[] largestErrors(State state, double size) {
        double[] errors = new double[system.size()];
        Arrays.setAll(errors, unknown -> ERROR_PER_DEFECT * passes.defect(unknown));
        return errors;
    }

    @Override
    public void accept(State state, double size) {
        passes.enter(state);
        state.moveTo(result);
        swapSlopes();
        knownRevision = insideStep ? -1 : state.revision();
        accepted = true;
    }

    @Override
    public long stages() {
        return stages;
    }
}
