package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.JobRunner;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.Planner;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;

/** Keeps jobs in this process. */
@Configuration(proxyBeanMethods = false)
@Profile("!postgres")
class MemoryConfiguration {

    @Bean
    MemoryStore jobStore(JobSettings settings, Clock clock) {
        return new MemoryStore(
                settings,
                clock,
                (spec, parameters) -> Planner.reopen(spec.getBytes(StandardCharsets.UTF_8))
                        .withParameters(parameters)
                        .problem());
    }

    @Bean
    MemoryQueue jobQueue(MemoryStore store, JobRunner runner, MemoryBudget memory, JobSettings settings) {
        return new MemoryQueue(store, runner, memory, settings);
    }
}
