package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.State;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * Takes the steps of another run again, by the same schemes. Steps that were chosen afresh would change with a parameter
 * in jumps, and a difference between two runs would show those jumps and not the derivative.
 */
final class PinnedStepControl implements StepControl {
    private final Iterator<Transcript.Pin> pins;
    private final Function<Transcript.Pin, Stepper> steppers;
    private final Timeline timeline;
    private Transcript.Pin pin;
    private Stepper stepper;

    /** @param pins of a run over the same span, with the same stops */
    PinnedStepControl(List<Transcript.Pin> pins, Timeline timeline, Function<Transcript.Pin, Stepper> steppers) {
        this.pins = pins.iterator();
        this.steppers = steppers;
        this.timeline = timeline;
        pin = this.pins.next();
        stepper = steppers.apply(pin);
    }

    @Override
    public Steps advance(State state, double target, int most, Taps taps) {
        while (pin.steps().end() <= state.time()) {
            TimeScheme before = pin.scheme();
            pin = pins.next();
            stepper = pin.scheme().equals(before) ? stepper : steppers.apply(pin);
        }
        // A parameter may move a jump in the data, or the change of a switch, into a step. That step is then taken in
        // two.
        double from = state.time();
        double end = pin.steps().end();
        double to = pin.usualStep() == null ? timeline.nextKnot(from, timeline.nextJump(from, end)) : end;
        Steps steps = from == pin.steps().time(0) && to == end ? pin.steps() : Steps.one(from, to);
        stepper.advance(state, steps, taps);
        return steps;
    }

    @Override
    public Stepper stepper() {
        return stepper;
    }

    @Override
    public TimeScheme scheme() {
        return pin.scheme();
    }
}
