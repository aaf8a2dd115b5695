package dev.pdeservice.jobs;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/** How jobs are run and kept. docs/settings.md explains each; a null is derived from the machine. */
@ConfigurationProperties(prefix = "pde.jobs", ignoreUnknownFields = false)
public record JobSettings(
        @Nullable Integer workers,
        @DefaultValue("200") int queueCapacity,

        @DefaultValue("10m") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeLimit,

        @DefaultValue("1h") @DurationUnit(ChronoUnit.SECONDS)
        Duration retention,

        @DefaultValue("10m") @DurationUnit(ChronoUnit.SECONDS)
        Duration minRetention,

        @Nullable DataSize storeSize,
        @Nullable DataSize memoryBudget,
        @DefaultValue("50") int clientJobs,
        @Nullable DataSize clientStoreSize,

        @DefaultValue("25s") @DurationUnit(ChronoUnit.SECONDS)
        Duration shutdownGrace) {

    private static final double STORE_SHARE_OF_HEAP = 0.4;

    /** What the framework, its connections and a few checks of ordinary specs take. */
    private static final long SERVICE_BYTES = 64L << 20;

    public JobSettings {
        Assert.isTrue(workers == null || workers > 0, "pde.jobs.workers must be at least 1");
        Assert.isTrue(queueCapacity > 0, "pde.jobs.queue-capacity must be at least 1");
        Assert.isTrue(timeLimit.toMillis() > 0, "pde.jobs.time-limit must be positive");
        Assert.isTrue(retention.toMillis() > 0, "pde.jobs.retention must be positive");
        Assert.isTrue(!minRetention.isNegative(), "pde.jobs.min-retention must not be negative");
        Assert.isTrue(storeSize == null || storeSize.toBytes() > 0, "pde.jobs.store-size must be positive");
        Assert.isTrue(memoryBudget == null || memoryBudget.toBytes() > 0, "pde.jobs.memory-budget must be positive");
        Assert.isTrue(clientJobs > 0, "pde.jobs.client-jobs must be at least 1");
        Assert.isTrue(
                clientStoreSize == null || clientStoreSize.toBytes() > 0,
                "pde.jobs.client-store-size must be positive");
        Assert.isTrue(!shutdownGrace.isNegative(), "pde.jobs.shutdown-grace must not be negative");
    }

    public int workerCount() {
        return workers != null ? workers : Runtime.getRuntime().availableProcessors();
    }

    /** An eighth of the heap is left to the garbage collector, which stalls without room to copy into. */
    public long budgetBytes() {
        long heap = Runtime.getRuntime().maxMemory();
        return memoryBudget != null ? memoryBudget.toBytes() : Math.max(heap / 4, heap - heap / 8 - SERVICE_BYTES);
    }

    /**
     * The most that one job may take. Results are kept on the heap, so a job that needed the whole budget could be accepted
     * only by an empty service, and every other job would be refused until it had ended.
     */
    public long jobBytes() {
        return budgetBytes() - budgetBytes() / 64;
    }

    /**
     * A client that holds this much gets no new job. What is promised to its unfinished jobs and to the new one counts too,
     * except for the largest of them. So it may pass its quota by one job, in whatever order they come.
     */
    public long clientStoreBytes() {
        return clientStoreSize != null ? clientStoreSize.toBytes() : storeBytes() / 2;
    }

    public long storeBytes() {
        return storeSize != null
                ? storeSize.toBytes()
                : (long) (STORE_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory());
    }
}
