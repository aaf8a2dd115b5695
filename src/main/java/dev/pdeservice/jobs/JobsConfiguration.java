package dev.pdeservice.jobs;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.ZoneOffset;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires what is the same for every queue and store. */
@Configuration(proxyBeanMethods = false)
class JobsConfiguration {

    /** Milliseconds, because every client's date parser and every database keeps those. */
    @Bean
    Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    @Bean
    Planner planner(LimitSettings limits, JobSettings settings, JobStore store) {
        return new Planner(limits.ofOneSolve(settings.jobBytes()), store);
    }

    @Bean
    MemoryBudget memoryBudget(JobSettings settings, JobStore store, JobMetrics metrics) {
        MemoryBudget budget = new MemoryBudget(settings.budgetBytes(), store);
        metrics.observe(budget);
        return budget;
    }

    @Bean
    JobMetrics jobMetrics(MeterRegistry registry) {
        return new JobMetrics(registry);
    }

    @Bean
    JobRunner jobRunner(JobStore store, JobSettings settings, JobMetrics metrics, Clock clock) {
        return new JobRunner(store, settings, metrics, clock);
    }

    @Bean
    JobService jobService(JobQueue queue, JobStore store, JobSettings settings, JobMetrics metrics, Clock clock) {
        return new JobService(queue, store, settings, metrics, clock);
    }
}
