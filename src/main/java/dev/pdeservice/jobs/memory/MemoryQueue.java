package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.Idempotency;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobQueue;
import dev.pdeservice.jobs.JobRunner;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.Submission;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.jobs.memory.Lane.Ticket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.MDC;

/**
 * Runs jobs in three places, so that a quick one never waits behind a slow one: a tiny job on the thread that waits for
 * it, which spares two hand-overs that cost more than the solve; a small job in a lane of its own; the rest in the large
 * lane. While no small job is queued, one at a time that should take moments may also stay on its caller's thread.
 *
 * <p>A cost is only an estimate, and a poor one for adaptive steps. A job that outstays its place starts again in the
 * next, which wastes no more than that place's patience.
 */
final class MemoryQueue implements JobQueue, AutoCloseable {
    private static final double TINY_COST = 1e6;
    private static final double BRIEF_COST = 5e7;
    private static final double SMALL_COST = 1e8;
    private static final Duration TINY_PATIENCE = Duration.ofMillis(50);
    private static final Duration BRIEF_PATIENCE = Duration.ofMillis(250);
    private static final Duration SMALL_PATIENCE = Duration.ofSeconds(2);
    private static final Duration DRAIN_POLL = Duration.ofMillis(10);

    private final MemoryStore store;
    private final JobRunner runner;
    private final MemoryBudget memory;
    private final int capacity;
    private final Lane large;
    private final Lane small;
    private final Semaphore briefPlace = new Semaphore(1);
    private boolean draining;
    private volatile boolean closed;

    MemoryQueue(MemoryStore store, JobRunner runner, MemoryBudget memory, JobSettings settings) {
        this.store = store;
        this.runner = runner;
        this.memory = memory;
        capacity = settings.queueCapacity();
        int workers = settings.workerCount();
        large = new Lane("large", workers, memory, (ticket, claim) -> run(ticket, claim, () -> closed));
        small = new Lane(
                "small", workers, memory, (ticket, claim) -> runOrPassOn(ticket, claim, SMALL_PATIENCE, large));
    }

    @Override
    public Job accept(Job job, Submission submission) {
        Work work = submission.work();
        Ticket ticket = new Ticket(job.id(), job.owner(), work, MDC.getCopyOfContextMap());
        Entry entry = new Entry(job, submission.spec(), work);
        Lane lane = work.cost() <= SMALL_COST ? small : large;
        boolean tiny = work.cost() <= TINY_COST;
        synchronized (this) {
            Idempotency idempotency = job.idempotency();
            Optional<Job> earlier =
                    idempotency == null ? Optional.empty() : store.findByKey(job.owner(), idempotency.key());
            if (earlier.isPresent()) {
                return earlier.get();
            }
            if (draining) {
                throw OutageException.shuttingDown();
            }
            // Jobs that were passed on may overfill a lane, so the sum has a bound of its own.
            if (lane.depth() >= capacity || depth() >= 2L * capacity) {
                throw BusyException.queueFull(capacity);
            }
            store.add(entry, memory.claimed());
            if (!(submission.callerWaits() && (tiny || takesBriefPlace(work)))) {
                lane.add(ticket);
                return job;
            }
        }
        try {
            runHere(ticket, tiny ? TINY_PATIENCE : BRIEF_PATIENCE);
        } finally {
            if (!tiny) {
                briefPlace.release();
            }
        }
        return job;
    }

    private boolean takesBriefPlace(Work work) {
        return work.cost() <= BRIEF_COST && small.depth() == 0 && briefPlace.tryAcquire();
    }

    private void runHere(Ticket ticket, Duration patience) {
        memory.tryClaim(ticket.work().memoryBytes())
                .ifPresentOrElse(claim -> runOrPassOn(ticket, claim, patience, small), () -> small.add(ticket));
    }

    @Override
    public void withdraw(String id) {
        small.withdraw(id);
        large.withdraw(id);
    }

    @Override
    public int depth() {
        return small.depth() + large.depth();
    }

    @Override
    public void drain(Duration grace) {
        synchronized (this) {
            draining = true;
        }
        long deadline = System.nanoTime() + grace.toNanos();
        while (!store.unfinishedIds().isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(DRAIN_POLL.toNanos());
        }
        for (String id : store.unfinishedIds()) {
            runner.abandon(
                    id, "The service shut down before the job ended (pde.jobs.shutdown-grace). Submit it again.");
        }
        close();
    }

    @Override
    public void close() {
        closed = true;
        small.close();
        large.close();
    }

    private void runOrPassOn(Ticket ticket, MemoryBudget.Claim claim, Duration patience, Lane next) {
        long deadline = System.nanoTime() + patience.toNanos();
        if (!run(ticket, claim, () -> closed || System.nanoTime() - deadline > 0)) {
            next.add(ticket);
        }
    }

    private boolean run(Ticket ticket, MemoryBudget.Claim claim, BooleanSupplier giveWay) {
        return runner.run(ticket.id(), ticket.work(), claim, giveWay);
    }
}
