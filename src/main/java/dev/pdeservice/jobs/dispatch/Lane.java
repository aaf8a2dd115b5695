package dev.pdeservice.jobs.dispatch;

import dev.pdeservice.jobs.Work;
import dev.pdeservice.pde.model.Labelled;
import java.time.Duration;

/** A queue with workers of its own, so that a quick job never waits behind a slow one. */
public enum Lane implements Labelled {
    SMALL,
    LARGE;

    /** A cost is only an estimate. A small job that takes longer than this starts again in the large lane. */
    public static final Duration SMALL_PATIENCE = Duration.ofSeconds(2);

    private static final double SMALL_COST = 1e8;

    public static Lane of(Work work) {
        return work.cost() <= SMALL_COST ? SMALL : LARGE;
    }
}
