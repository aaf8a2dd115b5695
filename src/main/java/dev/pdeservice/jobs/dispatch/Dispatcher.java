package dev.pdeservice.jobs.dispatch;

import dev.pdeservice.jobs.MemoryBudget;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives this process's workers and memory to the jobs that {@link Fairness} chooses. */
public final class Dispatcher {
    private final MemoryBudget memory;
    private final int workers;
    private final List<Seat> seats = new ArrayList<>();

    /** @param workers of each lane */
    public Dispatcher(MemoryBudget memory, int workers) {
        this.memory = memory;
        this.workers = workers;
    }

    /**
     * The job that should have a worker now, if any.
     *
     * @param waiting in the order of arrival
     */
    public synchronized Optional<Candidate> next(List<Candidate> waiting) {
        Set<Lane> idle = idleLanes();
        return waiting.stream().anyMatch(job -> idle.contains(job.lane()))
                ? Fairness.next(waiting, running(), freeBytes(waiting), idle)
                : Optional.empty();
    }

    /** Gives a worker and memory to the job that {@link #next} chose, unless the memory has been taken since. */
    public synchronized Optional<Seat> seat(Candidate job) {
        return take(job, true);
    }

    /** Gives memory to a new job that brings its own thread, unless it does not fit or a waiting job holds it back. */
    public synchronized Optional<Seat> seatOnOwnThread(Candidate job, List<Candidate> waiting) {
        if (waiting.isEmpty()) {
            return take(job, false);
        }
        List<Candidate> all = Stream.concat(waiting.stream(), Stream.of(job)).toList();
        return Fairness.ready(all, running(), freeBytes(all), idleLanes()).contains(job)
                ? take(job, false)
                : Optional.empty();
    }

    private Optional<Seat> take(Candidate job, boolean onWorker) {
        Optional<Seat> seat = memory.tryClaim(job.bytes()).map(claim -> new Seat(job, claim, onWorker));
        seat.ifPresent(seats::add);
        return seat;
    }

    private long freeBytes(List<Candidate> jobs) {
        return memory.obtainable(jobs.stream().mapToLong(Candidate::bytes).max().orElse(0));
    }

    private List<Fairness.Running> running() {
        return seats.stream()
                .map(seat -> new Fairness.Running(seat.job, seat.claim.bytes()))
                .toList();
    }

    private Set<Lane> idleLanes() {
        Set<Lane> idle = EnumSet.noneOf(Lane.class);
        for (Lane lane : Lane.values()) {
            long busy = seats.stream()
                    .filter(seat -> seat.onWorker && seat.job.lane() == lane)
                    .count();
            if (busy < workers) {
                idle.add(lane);
            }
        }
        return idle;
    }

    /** A job's right to run, until it is closed. The queue should then ask for the {@link #next} job. */
    public final class Seat implements AutoCloseable {
        private final Candidate job;
        private final MemoryBudget.Claim claim;
        private final boolean onWorker;

        private Seat(Candidate job, MemoryBudget.Claim claim, boolean onWorker) {
            this.job = job;
            this.claim = claim;
            this.onWorker = onWorker;
        }

        public MemoryBudget.Claim claim() {
            return claim;
        }

        @Override
        public void close() {
            synchronized (Dispatcher.this) {
                claim.close();
                seats.remove(this);
            }
        }
    }
}
