package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.system.State;

/** Advances a state in time. */
public interface Stepper {

    /**
     * Takes a run of steps, recording the taps after each. It leaves held nodes at their new values, adds the scheme's
     * own flows to the ledger (waves keep none) and calls {@link State#arriveAt}. Between calls the state may be put
     * back to an earlier one, and the size of step may change.
     */
    void advance(State state, Steps steps, Taps taps);

    /** The first time within a step at which it splits the step of its own accord, or else the step's end. */
    default double nextBreak(double from, double to) {
        return to;
    }

    /** How many steps to ask for at once: progress is reported, and the field checked, between runs. */
    default int longestRun(long nodes) {
        return (int) Math.max(1, 200_000 / nodes);
    }
}
