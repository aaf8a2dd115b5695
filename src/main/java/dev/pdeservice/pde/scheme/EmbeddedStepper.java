package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.system.State;

/** A stepper whose steps estimate their own error, and can be tried before they are taken. */
public interface EmbeddedStepper extends Stepper {
    /** The estimate of a step's error shrinks as one more than this power of its size. */
    int estimateOrder();

    /** The error to allow each step, so that the run's is about the tolerance. Both are shares of the range of u. */
    default double errorOfAStep(double tolerance) {
        return tolerance;
    }

    /** Whether a change of size costs as much as a step does. */
    default boolean resizesDearly() {
        return false;
    }

    /** Computes a step's result without changing the state. Returns false if the step is too long to compute. */
    boolean attempt(State state, double size, double end);

    /** The last attempt's result. */
    State result();

    /** The largest magnitude of the last attempt's error in each unknown. */
    double[] largestErrors(State state, double size);

    /** The last attempt's error in the system's single numbers, in units of what a tolerance allows. */
    default double borderError(double size, double tolerance) {
        return 0;
    }

    /** Makes the last attempt's result the state. */
    void accept(State state, double size);

    /** The stages of all attempts so far. */
    long stages();
}
