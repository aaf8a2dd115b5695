package dev.pdeservice.jobs;

import java.time.Duration;

/**
 * Decides whether, when and where jobs run. It runs each through the {@link JobRunner}, on a claim from the {@link
 * MemoryBudget}. Every queue chooses the next job by the one policy of the package {@code dispatch}.
 */
public interface JobQueue {

    /**
     * Puts a new job in the store and in the queue: in both, or in neither. In the same atomic step it checks, in this
     * order, the job's idempotency key, its owner's quota, the length of the queue and the room in the store.
     *
     * <p>A sweep has one case waiting at a time: as each starts, the next joins the back of the queue. So its cases fill
     * idle workers, and any other job waits for no more than the cases in hand.
     *
     * @return the job; or, with nothing added, the one that its owner already has under the same idempotency key
     * @throws BusyException if there is no room now
     */
    Job accept(Job job, Submission submission);

    /** Frees the place of a job, or of its cases, that has ended while it waited. Does nothing for any other. */
    void withdraw(String id);

    /** How many jobs wait. */
    int depth();

    /**
     * Winds this process's work down, and returns within about the grace period. A job that has not ended by then is
     * left to another process or, if there can be none, failed.
     */
    void drain(Duration grace);
}
