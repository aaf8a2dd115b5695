package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.State;

/** Decides how long steps are, and takes them. */
sealed interface StepControl
        permits FixedStepControl, StableStepControl, StabilisedStepControl, AdaptiveStepControl, PinnedStepControl {

    /** Takes from one to {@code most} steps towards a time, without passing it, and returns them. */
    Steps advance(State state, double target, int most, Taps taps);

    /** Says that the data have just jumped. */
    default void restart() {}

    /** Takes a step of any size by the scheme now in use, as when one is taken again. */
    Stepper stepper();

    TimeScheme scheme();
}
