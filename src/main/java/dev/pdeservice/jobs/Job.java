package dev.pdeservice.jobs;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job at one moment. Its spec and its result are large, and stay in the {@link JobStore}.
 *
 * @param attempt how often it has been started; a run may change the job only while its own attempt is the latest
 * @param startedAt null while it waits
 * @param end null until it has ended
 */
public record Job(
        String id,
        Client owner,
        @Nullable Idempotency idempotency,
        @Nullable String name,
        Instant createdAt,
        int attempt,
        @Nullable Instant startedAt,
        double progress,
        @Nullable End end) {

    /** How and when a job ended, and how long it is kept. */
    public record End(Outcome outcome, Instant at, Instant expiresAt) {}

    public static Job queued(
            String id, Client owner, @Nullable Idempotency idempotency, @Nullable String name, Instant now) {
        return new Job(id, owner, idempotency, name, now, 0, null, 0, null);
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
        return new Job(id, owner, idempotency, name, createdAt, attempt + 1, now, 0, null);
    }

    public Job handedBack() {
        return new Job(id, owner, idempotency, name, createdAt, attempt, null, 0, null);
    }

    public Job withProgress(double fraction) {
        return new Job(id, owner, idempotency, name, createdAt, attempt, startedAt, fraction, null);
    }

    public Job ended(Outcome outcome, Instant now, Duration retention) {
        double reached = outcome instanceof Outcome.Success ? 1 : progress;
        return new Job(
                id,
                owner,
                idempotency,
                name,
                createdAt,
                attempt,
                startedAt,
                reached,
                new End(outcome, now, now.plus(retention)));
    }

    public boolean isRunning(int asAttempt) {
        return status() == JobStatus.RUNNING && attempt == asAttempt;
    }
}
