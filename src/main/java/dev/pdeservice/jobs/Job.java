package dev.pdeservice.jobs;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Sweep;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A job at one moment. Its spec and its result are large, and stay in the {@link JobStore}.
 *
 * @param sweep its cases, if it has any; it then never runs itself, and follows them
 * @param attempt how often it has been started; a run may change the job only while its own attempt is the latest
 * @param startedAt null while it waits
 * @param end null until it has ended
 */
public record Job(
        String id,
        Client owner,
        @Nullable Idempotency idempotency,
        @Nullable String name,
        @Nullable Sweep sweep,
        Instant createdAt,
        int attempt,
        @Nullable Instant startedAt,
        double progress,
        @Nullable End end) {

    /** How and when a job ended, and how long it is kept. */
    public record End(Outcome outcome, Instant at, Instant expiresAt) {}

    public static Job queued(
            String id,
            Client owner,
            @Nullable Idempotency idempotency,
            @Nullable String name,
            @Nullable Sweep sweep,
            Instant now) {
        return new Job(id, owner, idempotency, name, sweep, now, 0, null, 0, null);
    }

    public JobStatus status() {
        if (end != null) {
            return end.outcome().status();
        }
        return startedAt == null ? JobStatus.QUEUED : JobStatus.RUNNING;
    }

    public boolean hasEnded() {
        return end != null;
    }

    public Job started(Instant now) {
        return new Job(id, owner, idempotency, name, sweep, createdAt, attempt + 1, now, 0, null);
    }

    public Job handedBack() {
        return new Job(id, owner, idempotency, name, sweep, createdAt, attempt, null, 0, null);
    }

    public Job withProgress(double fraction) {
        return new Job(id, owner, idempotency, name, sweep, createdAt, attempt, startedAt, fraction, null);
    }

    public Job ended(Outcome outcome, Instant now, Duration retention) {
        double reached = outcome instanceof Outcome.Success ? 1 : progress;
        return new Job(
                id,
                owner,
                idempotency,
                name,
                sweep,
                createdAt,
                attempt,
                startedAt,
                reached,
                new End(outcome, now, now.plus(retention)));
    }

    /** A case of this sweep, as it joins the queue. */
    public Job queuedCase(int number) {
        return queued(new CaseId(id, number).id(), owner, null, null, null, createdAt);
    }

    /**
     * This sweep, once one of its cases has changed. It runs from the start of its first case.
     *
     * @param done the cases that have ended, plus the progress of those that run
     */
    public Job following(Job changed, double done) {
        Job begun = startedAt == null && changed.startedAt != null ? started(changed.startedAt) : this;
        return begun.withProgress(
                Math.max(progress, done / Objects.requireNonNull(sweep).count()));
    }

    /**
     * This sweep, once all its cases have ended.
     *
     * @param leading how the first that succeeded ended or, if none did, the first of all
     */
    public Job concluded(Outcome leading, End last) {
        Outcome outcome = leading instanceof Outcome.Failure failure
                ? new Outcome.Failure(
                        failure.code(),
                        "Every case failed. With "
                                + Figures.named(Objects.requireNonNull(sweep).at(0)) + ": " + failure.detail())
                : leading;
        return ended(outcome, last.at(), Duration.between(last.at(), last.expiresAt()));
    }

    public boolean isRunning(int asAttempt) {
        return status() == JobStatus.RUNNING && attempt == asAttempt;
    }
}
