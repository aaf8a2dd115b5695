package dev.pdeservice.jobs;

import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Preview;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a job, as its solve sees it. Now and then it writes its progress to the store, and a write that is refused
 * tells it that the job has been cancelled, removed or given to another worker.
 */
final class Attempt implements Monitor {
    private static final long REPORT_EVERY_NANOS = Duration.ofMillis(50).toNanos();
    private static final long ASK_FOR_ROOM_EVERY_NANOS = Duration.ofMillis(5).toNanos();
    private static final long YIELD_EVERY_NANOS = 500_000;
    private static final long FIRST_PREVIEW_NANOS = Duration.ofMillis(200).toNanos();
    private static final long PREVIEW_EVERY_NANOS = Duration.ofMillis(500).toNanos();
    private static final double LONGEST_WAIT_FOR_ROOM_SECONDS = 10;

    /** Why a solve was told to stop. */
    enum Stop {
        NOT_WANTED,
        TIME_LIMIT,
        GAVE_WAY
    }

    private final JobStore store;
    private final Job job;
    private final MemoryBudget.Claim memory;
    private final BooleanSupplier giveWay;
    private final BooleanSupplier coresAreTaken;
    private final long limitNanos;
    private final long start = System.nanoTime();
    private final AtomicLong lastReport = new AtomicLong(start);
    private volatile long lastYield = start;
    private volatile long nextPreview = start + FIRST_PREVIEW_NANOS;
    private volatile double progress;
    private volatile @Nullable Stop stop;

    Attempt(
            JobStore store,
            Job job,
            MemoryBudget.Claim memory,
            Duration timeLimit,
            BooleanSupplier giveWay,
            BooleanSupplier coresAreTaken) {
        this.memory = memory;
        this.store = store;
        this.job = job;
        this.giveWay = giveWay;
        this.coresAreTaken = coresAreTaken;
        this.limitNanos = timeLimit.toNanos();
    }

    @Override
    public void progress(double fraction) {
        if (fraction > progress) {
            progress = Math.min(1, fraction);
        }
    }

    /** A state with no finite value left would show nothing, so the one before it stays. */
    @Override
    public void preview(Supplier<Preview> latest, boolean last) {
        long now = System.nanoTime();
        if (last || now - nextPreview > 0) {
            nextPreview = now + PREVIEW_EVERY_NANOS;
            Preview preview = latest.get();
            if (preview.fields().values().stream()
                    .flatMapToDouble(Arrays::stream)
                    .anyMatch(Double::isFinite)) {
                store.show(job.id(), job.attempt(), preview);
            }
        }
    }

    @Override
    public boolean isCancelled() {
        if (stop == null) {
            long now = System.nanoTime();
            letRequestsPass(now);
            if (now - start > limitNanos) {
                stop = Stop.TIME_LIMIT;
            } else if (isTimeToReport(now) && !report()) {
                stop = Stop.NOT_WANTED;
            } else if (giveWay.getAsBoolean()) {
                stop = Stop.GAVE_WAY;
            }
        }
        return stop != null;
    }

    /** Two solves may each wait for the other's memory, so the wait is bounded and one of them then makes do. */
    @Override
    public boolean reserve(long bytes) {
        long deadline = System.nanoTime() + (long) (1e9 * Math.min(LONGEST_WAIT_FOR_ROOM_SECONDS, secondsLeft() / 4));
        while (!memory.growTo(bytes)) {
            if (isCancelled()) {
                // A refusal would pass a coarse result off as the best that there was room for.
                throw new CancellationException();
            }
            if (!memory.mayGrowTo(bytes) || System.nanoTime() - deadline > 0) {
                return memory.growTo(bytes);
            }
            LockSupport.parkNanos(ASK_FOR_ROOM_EVERY_NANOS);
        }
        return true;
    }

    @Override
    public double secondsLeft() {
        return (limitNanos - elapsed().toNanos()) / 1e9;
    }

    /** Whether this run may still change the job. */
    boolean owns(Job current) {
        return current.isRunning(job.attempt());
    }

    @Nullable
    Stop stop() {
        return stop;
    }

    double reached() {
        return progress;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /**
     * With a solve on every core, each of a request's hand-overs would wait out the solves' time slices, and Linux ignores
     * Java's priorities. Yielding also favours other busy processes, so it is kept for that case.
     */
    @SuppressWarnings("ThreadPriorityCheck")
    private void letRequestsPass(long now) {
        if (now - lastYield > YIELD_EVERY_NANOS && coresAreTaken.getAsBoolean()) {
            Thread.yield();
            lastYield = System.nanoTime();
        }
    }

    private boolean isTimeToReport(long now) {
        long last = lastReport.get();
        return now - last > REPORT_EVERY_NANOS && lastReport.compareAndSet(last, now);
    }

    private boolean report() {
        return store.report(job.id(), job.attempt(), progress);
    }
}
