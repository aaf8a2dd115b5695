package dev.pdeservice.jobs;

import dev.pdeservice.jobs.UnavailableException.Reason;
import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.pde.solve.Solution;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a client can do with jobs. A method that takes an id throws {@link UnavailableException} if the client has no such job, so another's job looks like none at all. */
public final class JobService {
    private final JobQueue queue;
    private final JobStore store;
    private final JobSettings settings;
    private final JobMetrics metrics;
    private final Clock clock;
    private volatile boolean draining;

    public JobService(JobQueue queue, JobStore store, JobSettings settings, JobMetrics metrics, Clock clock) {
        this.queue = queue;
        this.store = store;
        this.settings = settings;
        this.metrics = metrics;
        this.clock = clock;
        metrics.observe(queue, store);
    }

    /**
     * Accepts a job, which may have ended by the time that this returns. A retry gets the job that its key stands for,
     * even when a new one would be refused.
     *
     * @param key the idempotency key, if any
     * @throws BusyException if there is no room for it now
     * @throws KeyReusedException if the key stands for another spec
     * @throws OutageException once the service drains
     */
    public Job submit(Client client, Submission submission, @Nullable String key) {
        Idempotency idempotency = key == null ? null : Idempotency.of(key, submission.spec());
        Optional<Job> earlier = key == null ? Optional.empty() : store.findByKey(client, key);
        Job job = earlier.orElseGet(() -> accept(client, submission, idempotency));
        if (!Objects.equals(job.idempotency(), idempotency)) {
            throw new KeyReusedException(job);
        }
        return job;
    }

    public Job job(Client client, String id) {
        return store.find(id).filter(job -> job.owner().equals(client)).orElseThrow(() -> absent(client, id));
    }

    public JobStore.Page list(Client client, JobStore.Query query) {
        return store.list(client, query);
    }

    public String spec(Client client, String id) {
        job(client, id);
        return store.spec(id).orElseThrow(() -> absent(client, id));
    }

    /** Says why, if the job has not succeeded. */
    public Outcome.Success success(Job job) {
        Outcome outcome = job.end() == null ? null : job.end().outcome();
        if (outcome instanceof Outcome.Success success) {
            return success;
        }
        String why;
        if (outcome instanceof Outcome.Failure failure) {
            why = "it failed with " + failure.code() + ". " + failure.detail();
        } else if (outcome == null) {
            why = "it is still " + job.status().label() + ". Ask for the job with 'Prefer: wait=30' to wait for it.";
        } else {
            why = "it was cancelled.";
        }
        throw new UnavailableException(Reason.NOT_READY, "The job has no result: " + why);
    }

    /** Of a sweep, that of the first case that succeeded. */
    public Solution solution(Client client, String id) {
        Job job = job(client, id);
        success(job);
        Optional<String> solved =
                job.sweep() == null ? Optional.of(id) : store.leadingCase(id).map(CaseId::id);
        return solved.flatMap(store::solution).orElseThrow(() -> absent(client, id));
    }

    /** The id under which one case of a sweep is found by the methods here. */
    public String caseOf(Job sweep, int number) {
        String id = new CaseId(sweep.id(), number).id();
        if (store.find(id).isEmpty()) {
            throw new UnavailableException(
                    Reason.NOT_READY,
                    sweep.hasEnded()
                            ? "The job ended before this case began."
                            : "This case has not begun. Ask for the job with 'Prefer: wait=30' to wait for it.");
        }
        return id;
    }

    /** How each case ended, if the job is a sweep that has succeeded. The job must be one that came from this service. */
    public List<Outcome> outcomesOfCases(Job job) {
        return job.sweep() != null && job.status() == JobStatus.SUCCEEDED ? store.outcomesOfCases(job.id()) : List.of();
    }

    /** The latest state of a job that has started; if it has succeeded, its last frame. */
    public Preview preview(Client client, String id) {
        if (job(client, id).status() != JobStatus.SUCCEEDED) {
            Optional<Preview> shown = store.preview(id);
            if (shown.isPresent()) {
                return shown.get();
            }
            Job now = job(client, id);
            Optional<CaseId> leading = now.sweep() == null ? Optional.empty() : store.leadingCase(id);
            if (leading.isPresent()) {
                return preview(client, leading.get().id());
            }
            if (now.status() != JobStatus.SUCCEEDED) {
                throw new UnavailableException(
                        Reason.NOT_READY,
                        now.hasEnded()
                                ? "The job ended with no field to show."
                                : "The job has no field to show yet. Ask again in a second.");
            }
        }
        Solution solution = solution(client, id);
        int last = solution.frameCount() - 1;
        return Preview.of(
                solution.problem(),
                solution.times().isEmpty() ? null : solution.times().get(last),
                solution.frames(),
                last);
    }

    /** See {@link JobStore#watch}. The id must be that of a job which the caller got from this service. */
    public JobStore.Watch watch(String id, Consumer<Job> listener) {
        return store.watch(id, listener);
    }

    /** See {@link JobStore#pin}. */
    public JobStore.Watch pin(String id) {
        return store.pin(id);
    }

    /** Ends a job at once; its solve notices within a moment. A job that has ended stays as it is. */
    public Job cancel(Client client, String id) {
        job(client, id);
        Outcome outcome = new Outcome.Cancellation();
        if (store.change(id, job -> !job.hasEnded(), job -> job.ended(outcome, clock.instant(), settings.retention()))
                .isPresent()) {
            queue.withdraw(id);
            metrics.ended(outcome);
        }
        return job(client, id);
    }

    public void delete(Client client, String id) {
        cancel(client, id);
        store.remove(id);
    }

    /** Whether a job waits, or runs in this process. */
    public boolean isBusy() {
        return metrics.running() > 0 || queue.depth() > 0;
    }

    /** Refuses new jobs from now on, and gives those that were accepted the grace period to end. */
    public void drain() {
        draining = true;
        queue.drain(settings.shutdownGrace());
    }

    private Job accept(Client client, Submission submission, @Nullable Idempotency idempotency) {
        if (draining) {
            throw OutageException.shuttingDown();
        }
        Sweep sweep = submission.cases() == null ? null : submission.cases().sweep();
        Job job = queue.accept(
                Job.queued(
                        UUID.randomUUID().toString(), client, idempotency, submission.name(), sweep, clock.instant()),
                submission);
        return store.find(job.id()).orElse(job);
    }

    private UnavailableException absent(Client client, String id) {
        return store.hasExpired(client, id)
                ? new UnavailableException(Reason.EXPIRED, "The job has expired. Submit its spec again.")
                : new UnavailableException(Reason.NOT_FOUND, "There is no job with this id.");
    }
}
