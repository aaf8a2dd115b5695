package dev.pdeservice.pde.solve;

import java.util.function.Supplier;

/** The outside of a running solve. Its methods are called often, and from any of the solve's threads. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /** Hears how far the solve has come, from 0 to 1. */
    default void progress(double fraction) {}

    /**
     * Is offered the fields as they stand, on the solve's own thread. They can be read only during the call, and that takes
     * about a millisecond, so do not read each offer.
     *
     * @param last whether the solve has failed or been stopped, so that no more offers come
     */
    default void preview(Supplier<Preview> latest, boolean last) {}

    /** True ends the solve with a {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }

    /**
     * Asks to hold this much memory in all, which is more than the plan said. Only a solve to a tolerance does, since it
     * finds its grid as it goes; if refused, it returns its best result so far. It may wait for room.
     */
    default boolean reserve(long bytes) {
        return true;
    }

    /** The time before the solve will be cancelled, so that a study can return its best result instead. */
    default double secondsLeft() {
        return Double.POSITIVE_INFINITY;
    }
}
