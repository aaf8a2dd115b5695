package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Idempotency;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobQueue;
import dev.pdeservice.jobs.JobRunner;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.Submission;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.jobs.dispatch.Candidate;
import dev.pdeservice.jobs.dispatch.Dispatcher;
import dev.pdeservice.jobs.dispatch.Dispatcher.Seat;
import dev.pdeservice.jobs.dispatch.Lane;
import dev.pdeservice.jobs.memory.Backlog.Feed;
import dev.pdeservice.jobs.memory.Backlog.Ticket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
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
    private static final Logger LOG = LoggerFactory.getLogger(MemoryQueue.class);
    private static final double TINY_COST = 1e6;
    private static final double BRIEF_COST = 5e7;
    private static final Duration TINY_PATIENCE = Duration.ofMillis(50);
    private static final Duration BRIEF_PATIENCE = Duration.ofMillis(250);
    private static final Duration DRAIN_POLL = Duration.ofMillis(10);

    /** Memory also comes free when a download ends or a result grows old, of which nobody tells the queue. */
    private static final long LOOK_AGAIN_EVERY_MILLIS = 50;

    private final MemoryStore store;
    private final JobRunner runner;
    private final MemoryBudget memory;
    private final Dispatcher dispatcher;
    private final int capacity;
    private final Backlog backlog = new Backlog();
    private final ExecutorService smallWorkers;
    private final ExecutorService largeWorkers;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(threads("dispatch"));
    private long arrivals;
    private boolean briefPlaceIsTaken;
    private boolean draining;
    private volatile boolean closed;

    @SuppressWarnings("FutureReturnValueIgnored")
    MemoryQueue(MemoryStore store, JobRunner runner, MemoryBudget memory, JobSettings settings) {
        this.store = store;
        this.runner = runner;
        this.memory = memory;
        capacity = settings.queueCapacity();
        int workers = settings.workerCount();
        dispatcher = new Dispatcher(memory, workers);
        smallWorkers = Executors.newFixedThreadPool(workers, threads(Lane.SMALL.label()));
        largeWorkers = Executors.newFixedThreadPool(workers, threads(Lane.LARGE.label()));
        timer.scheduleWithFixedDelay(
                this::lookAgain, LOOK_AGAIN_EVERY_MILLIS, LOOK_AGAIN_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public Job accept(Job job, Submission submission) {
        Work work = submission.work();
        Entry entry = new Entry(job, submission.spec(), work);
        Lane lane = Lane.of(work);
        boolean tiny = work.cost() <= TINY_COST;
        Ticket ticket;
        Optional<Seat> here;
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
            if (backlog.depth(lane) >= capacity || backlog.depth() >= 2L * capacity) {
                throw BusyException.queueFull(capacity);
            }
            store.add(entry, memory.claimed());
            Submission.Cases cases = submission.cases();
            Feed sweep = cases == null ? null : new Feed(cases, lane);
            ticket = new Ticket(job.id(), job.owner(), arrivals++, work, MDC.getCopyOfContextMap(), sweep);
            if (sweep != null) {
                offerCase(ticket, sweep);
                dispatch();
                return job;
            }
            here = submission.callerWaits() && (tiny || mayTakeBriefPlace(work))
                    ? dispatcher.seatOnOwnThread(backlog.candidate(ticket, lane), backlog.candidates())
                    : Optional.empty();
            if (here.isEmpty()) {
                enqueue(ticket, lane);
                return job;
            }
            briefPlaceIsTaken |= !tiny;
        }
        try {
            run(ticket, here.get(), tiny ? TINY_PATIENCE : BRIEF_PATIENCE, Lane.SMALL);
        } finally {
            if (!tiny) {
                leaveBriefPlace();
            }
        }
        return job;
    }

    @Override
    public synchronized void withdraw(String id) {
        backlog.withdraw(id);
        dispatch();
    }

    @Override
    public synchronized int depth() {
        return backlog.depth();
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
    public synchronized void close() {
        closed = true;
        backlog.clear();
        timer.shutdown();
        smallWorkers.shutdown();
        largeWorkers.shutdown();
    }

    private boolean mayTakeBriefPlace(Work work) {
        return work.cost() <= BRIEF_COST && !briefPlaceIsTaken && backlog.depth(Lane.SMALL) == 0;
    }

    private synchronized void leaveBriefPlace() {
        briefPlaceIsTaken = false;
    }

    private synchronized void enqueue(Ticket ticket, Lane lane) {
        if (ticket.sweep() != null) {
            ticket.sweep().lane = lane;
        }
        backlog.add(ticket, lane);
        dispatch();
    }

    /** Puts the next case of a sweep at the back of the queue. The ticket is the sweep's, or an earlier case's. */
    private void offerCase(Ticket like, Feed sweep) {
        store.addCase(CaseId.submitted(like.id())).ifPresent(next -> {
            Work work = like.work().solvedBy(sweep.cases.solvers().apply(next.number()));
            sweep.latest = next.id();
            backlog.add(new Ticket(next.id(), like.owner(), arrivals++, work, like.logContext(), sweep), sweep.lane);
        });
    }

    /** An exception would end the timer. */
    private void lookAgain() {
        try {
            dispatch();
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.error("Could not start the next job, and will try again", e);
        }
    }

    /** Starts every job that may start now. */
    private synchronized void dispatch() {
        while (!closed && backlog.depth() > 0) {
            Optional<Candidate> next = dispatcher.next(backlog.candidates());
            Optional<Seat> seat = next.flatMap(dispatcher::seat);
            if (seat.isEmpty()) {
                return;
            }
            Ticket ticket = backlog.start(next.get());
            if (ticket.sweep() != null && ticket.sweep().latest.equals(ticket.id())) {
                offerCase(ticket, ticket.sweep());
            }
            if (next.get().lane() == Lane.SMALL) {
                smallWorkers.execute(() -> work(ticket, seat.get(), Lane.SMALL_PATIENCE));
            } else {
                largeWorkers.execute(() -> work(ticket, seat.get(), null));
            }
        }
    }

    private void work(Ticket ticket, Seat seat, @Nullable Duration patience) {
        try {
            if (ticket.logContext() != null) {
                MDC.setContextMap(ticket.logContext());
            }
            run(ticket, seat, patience, Lane.LARGE);
        } catch (RuntimeException e) {
            LOG.error("A worker failed outside the solve of job {}", ticket.id(), e);
        } finally {
            MDC.clear();
        }
    }

    /**
     * Runs a job on this thread.
     *
     * @param patience after which the job goes to the next lane; null for no end
     */
    private void run(Ticket ticket, Seat seat, @Nullable Duration patience, Lane next) {
        long start = System.nanoTime();
        BooleanSupplier giveWay = () -> closed || patience != null && System.nanoTime() - start > patience.toNanos();
        boolean ended;
        try (seat) {
            ended = runner.run(ticket.id(), ticket.work(), seat.claim(), giveWay);
        }
        if (ended) {
            dispatch();
        } else if (!closed) {
            enqueue(ticket, next);
        }
    }

    private static ThreadFactory threads(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, "pde-" + name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }
}
