package dev.pdeservice.jobs.memory;

import static dev.pdeservice.jobs.Client.ANONYMOUS;
import static org.awaitility.Awaitility.await;

import dev.pdeservice.Solutions;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobMetrics;
import dev.pdeservice.jobs.JobRunner;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.JobStatus;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.Submission;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.springframework.util.unit.DataSize;

/** A job service with one worker a lane, room for two waiting jobs and 1 MB of results in a budget of 10 MB, on a clock that the test moves. */
final class Rig implements AutoCloseable {
    static final double TINY = 10;
    static final double SMALL = 1e7;
    static final double LARGE = 1e12;
    static final Duration RETENTION = Duration.ofHours(1);
    static final Duration MIN_RETENTION = Duration.ofMinutes(10);

    final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    final MemoryStore store;
    final MemoryBudget memory;
    final MemoryQueue queue;
    final JobService jobs;
    private volatile Instant now = Instant.parse("2030-01-01T00:00:00Z");

    Rig() {
        this(Duration.ofMinutes(1));
    }

    Rig(Duration timeLimit) {
        JobSettings settings = new JobSettings(
                1,
                2,
                timeLimit,
                RETENTION,
                MIN_RETENTION,
                DataSize.ofMegabytes(1),
                DataSize.ofMegabytes(10),
                50,
                null,
                Duration.ofMinutes(1));
        Clock clock = new SetClock();
        JobMetrics metrics = new JobMetrics(meters);
        store = new MemoryStore(
                settings, clock, (spec, parameters) -> result(16).problem());
        memory = new MemoryBudget(settings.budgetBytes(), store);
        queue = new MemoryQueue(store, new JobRunner(store, settings, metrics, clock), memory, settings);
        jobs = new JobService(queue, store, settings, metrics, clock);
    }

    static Solution result(int bytes) {
        Grid grid = Grid.of(new Axis.Uniform("x", 0, 1, bytes / Double.BYTES - 1));
        Solution bare = Solutions.of(grid, List.of(), (unknown, frame, row, into) -> {});
        Summary summary =
                new Summary(null, 0, null, null, null, null, null, 0, null, null, null, Map.of(), null, List.of());
        return new Solution(bare.problem(), bare.times(), bare.frames(), bare.history(), summary);
    }

    static Solution quick(Monitor monitor) {
        return result(16);
    }

    static Solution endless(Monitor monitor) {
        monitor.progress(0.25);
        while (!monitor.isCancelled()) {
            LockSupport.parkNanos(1_000_000);
        }
        throw new CancellationException();
    }

    static void eventually(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    String submit(double cost, Function<Monitor, Solution> solver) {
        return submit(cost, 16, false, solver).id();
    }

    Job submit(double cost, long resultBytes, boolean waits, Function<Monitor, Solution> solver) {
        Work work = new Work("heat", "explicit", cost, resultBytes, resultBytes, solver);
        return jobs.submit(ANONYMOUS, new Submission("a job", "{}", work, waits, null), null);
    }

    /** A job for the large lane that takes so much memory beside a result of a few bytes. */
    String submitHungry(long memoryBytes, Function<Monitor, Solution> solver) {
        Work work = new Work("heat", "explicit", LARGE, memoryBytes, 16, solver);
        return jobs.submit(ANONYMOUS, new Submission(null, "{}", work, false, null), null)
                .id();
    }

    /** The id of a job that has succeeded with a result of the given size. */
    String solved(int bytes) {
        return until(submit(TINY, bytes, true, monitor -> result(bytes)).id(), JobStatus.SUCCEEDED)
                .id();
    }

    /** The id of a job that holds the large lane's worker. */
    String running() {
        return until(submit(LARGE, Rig::endless), JobStatus.RUNNING).id();
    }

    Job until(String id, JobStatus status) {
        eventually(() -> jobs.job(ANONYMOUS, id).status() == status);
        return jobs.job(ANONYMOUS, id);
    }

    void pass(Duration time) {
        now = now.plus(time);
    }

    @Override
    public void close() {
        queue.close();
    }

    private final class SetClock extends Clock {
        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(now, zone);
        }
    }
}
