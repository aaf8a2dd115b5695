package dev.pdeservice.jobs;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;

/** What Prometheus learns of jobs. No tag holds a user's text, so the number of series is bounded. */
public final class JobMetrics {
    private static final Duration[] BUCKETS = LongStream.of(1, 10, 100, 1_000, 10_000, 60_000, 600_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final MeterProvider<Timer> waits;
    private final MeterProvider<Timer> solves;
    private final MeterProvider<Counter> outcomes;
    private final AtomicInteger running = new AtomicInteger();

    public JobMetrics(MeterRegistry registry) {
        this.registry = registry;
        waits = timer("pde.jobs.wait", "Time from acceptance to the start of the solve");
        solves = timer("pde.jobs.solve", "Time on a worker");
        outcomes = Counter.builder("pde.jobs.ended")
                .description("Jobs that have ended")
                .withRegistry(registry);
        Gauge.builder("pde.jobs.running", running::get)
                .description("Solves under way")
                .register(registry);
    }

    void observe(JobQueue queue, JobStore store) {
        Gauge.builder("pde.queue.depth", queue::depth)
                .description("Jobs that wait")
                .register(registry);
        Gauge.builder("pde.store", store::bytes)
                .description("Held or promised for jobs and results")
                .baseUnit("bytes")
                .register(registry);
    }

    void observe(MemoryBudget budget) {
        Gauge.builder("pde.memory.claimed", budget::claimed)
                .description("Set aside for solves and checks under way")
                .baseUnit("bytes")
                .register(registry);
    }

    int running() {
        return running.get();
    }

    void solveStarted() {
        running.incrementAndGet();
    }

    int solvesRunning() {
        return running.get();
    }

    void solveStopped() {
        running.decrementAndGet();
    }

    void timed(Work work, Duration waited, Duration solved) {
        String[] tags = {"equation", work.equation(), "scheme", work.scheme()};
        waits.withTags(tags).record(waited);
        solves.withTags(tags).record(solved);
    }

    void ended(Outcome outcome) {
        String code = outcome instanceof Outcome.Failure failure ? failure.code() : "none";
        outcomes.withTags("status", outcome.status().label(), "code", code).increment();
    }

    private MeterProvider<Timer> timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(BUCKETS)
                .withRegistry(registry);
    }
}
