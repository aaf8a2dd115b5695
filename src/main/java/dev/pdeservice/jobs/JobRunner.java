package dev.pdeservice.jobs;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.Footprint;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.event.Level;

/** Takes a job from queued to its end, on the calling thread. Nothing that a solve throws gets past it. */
public final class JobRunner {
    /** The key of a job's id in the logging context. */
    public static final String LOG_KEY = "jobId";

    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);

    /** Quicker successes come by the thousand a second, and are logged only for debugging. */
    private static final Duration WORTH_A_LINE = Duration.ofMillis(100);

    private final JobStore store;
    private final JobSettings settings;
    private final JobMetrics metrics;
    private final Clock clock;

    public JobRunner(JobStore store, JobSettings settings, JobMetrics metrics, Clock clock) {
        this.store = store;
        this.settings = settings;
        this.metrics = metrics;
        this.clock = clock;
    }

    /**
     * Runs a job, unless it is no longer queued.
     *
     * @param memory for {@link Work#memoryBytes}, which the solve may enlarge; the caller closes it
     * @param giveWay asked often; true stops the solve and makes the job queued again
     * @return false if the job gave way, and has to be run again
     */
    public boolean run(String id, Work work, MemoryBudget.Claim memory, BooleanSupplier giveWay) {
        MDC.put(LOG_KEY, id);
        try {
            return attempt(id, work, memory, giveWay);
        } finally {
            MDC.remove(LOG_KEY);
        }
    }

    /** Fails a job that no worker will finish, unless it has ended. */
    public void abandon(String id, String detail) {
        Outcome lost = new Outcome.Failure("WORKER_LOST", detail);
        if (store.change(id, job -> !job.hasEnded(), job -> job.ended(lost, clock.instant(), settings.retention()))
                .isPresent()) {
            metrics.ended(lost);
            LOG.warn("Job {} was abandoned: {}", id, detail);
        }
    }

    private boolean attempt(String id, Work work, MemoryBudget.Claim memory, BooleanSupplier giveWay) {
        Optional<Job> started =
                store.change(id, job -> job.status() == JobStatus.QUEUED, job -> job.started(clock.instant()));
        if (started.isEmpty()) {
            return true;
        }
        Duration waited = Duration.between(started.get().createdAt(), clock.instant());
        Attempt attempt = new Attempt(
                store, started.get(), memory, settings.timeLimit(), giveWay, () -> metrics.solvesRunning() >= CORES);
        metrics.solveStarted();
        try {
            Solution solution = work.solver().apply(attempt);
            memory.shrinkTo(Footprint.of(solution));
            Outcome success =
                    new Outcome.Success(solution.summary(), solution.problem().hasNamedFields());
            end(id, attempt, success, solution);
        } catch (OutageException storeIsAway) {
            // No fault of the job, which its queue will run again.
            throw storeIsAway;
        } catch (RuntimeException | Error thrown) {
            Attempt.Stop stop = attempt.stop();
            if (stop == Attempt.Stop.GAVE_WAY) {
                return store.change(id, attempt::owns, Job::handedBack).isEmpty();
            }
            if (stop != Attempt.Stop.NOT_WANTED) {
                end(id, attempt, stop == Attempt.Stop.TIME_LIMIT ? timeLimit(attempt) : failure(id, thrown), null);
            }
        } finally {
            metrics.solveStopped();
        }
        metrics.timed(work, waited, attempt.elapsed());
        return true;
    }

    private void end(String id, Attempt attempt, Outcome outcome, @Nullable Solution solution) {
        UnaryOperator<Job> end =
                job -> job.withProgress(attempt.reached()).ended(outcome, clock.instant(), settings.retention());
        Optional<Job> ended = solution == null
                ? store.change(id, attempt::owns, end)
                : store.complete(id, attempt::owns, end, solution);
        if (ended.isPresent()) {
            metrics.ended(outcome);
            boolean routine = solution != null && attempt.elapsed().compareTo(WORTH_A_LINE) < 0;
            LOG.atLevel(routine ? Level.DEBUG : Level.INFO)
                    .log(
                            "The job {} after {} ms",
                            outcome instanceof Outcome.Failure failure ? "failed as " + failure.code() : "succeeded",
                            attempt.elapsed().toMillis());
        }
    }

    private Outcome timeLimit(Attempt attempt) {
        return new Outcome.Failure(
                "TIME_LIMIT",
                String.format(
                        Locale.ROOT,
                        "The solve was %.0f%% done when it reached the time limit of %s s (pde.jobs.time-limit). "
                                + "Use fewer nodes or steps, or leave the method to the service.",
                        Math.floor(100 * attempt.reached()),
                        settings.timeLimit().toMillis() / 1000.0));
    }

    private static Outcome failure(String id, Throwable thrown) {
        if (thrown instanceof SolveFailedException failed) {
            return new Outcome.Failure(failed.code().name(), String.valueOf(failed.getMessage()));
        }
        if (thrown instanceof InvalidProblemException invalid) {
            Fault fault = invalid.faults().get(0);
            String place = fault.pointer().isEmpty() ? "" : fault.pointer() + ": ";
            return new Outcome.Failure(fault.code().name(), place + fault.detail());
        }
        LOG.error("Job {} failed", id, thrown);
        return new Outcome.Failure(
                "INTERNAL",
                thrown instanceof OutOfMemoryError
                        ? "The service ran out of memory. Try again when it is less busy, or use fewer nodes or frames."
                        : "The solver failed, through no fault of the spec. The service's log has the cause, under the job's id.");
    }
}
