package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Idempotency;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.postgres.format.StoredJson;
import dev.pdeservice.jobs.postgres.format.StoredOutcome;
import dev.pdeservice.jobs.postgres.format.StoredSweep;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;

/** A {@link Job} as a row of {@code pde_job}. */
public final class JobRows {
    public static final String SELECT = """
            select id, position, owner, idempotency_key, spec_digest, name, sweep, created_at, attempt, started_at,
                   progress, ended_at, expires_at, outcome
            from pde_job
            """;

    /** An expired job is gone at once, though its row waits for {@link Sweeper}. The parameter is the time. */
    public static final String KEPT = " and (expires_at is null or expires_at > ?)";

    private JobRows() {}

    public static Job read(ResultSet row) throws SQLException {
        String key = row.getString("idempotency_key");
        String name = row.getString("name");
        String outcome = row.getString("outcome");
        return new Job(
                row.getString("id"),
                new Client(row.getString("owner")),
                key == null ? null : new Idempotency(key, row.getString("spec_digest")),
                name == null ? null : StoredJson.readText(name),
                StoredSweep.read(row.getString("sweep")),
                instant(row, "created_at"),
                row.getInt("attempt"),
                row.getObject("started_at") == null ? null : instant(row, "started_at"),
                row.getDouble("progress"),
                outcome == null
                        ? null
                        : new Job.End(
                                StoredJson.read(outcome, StoredOutcome.class).restore(),
                                instant(row, "ended_at"),
                                instant(row, "expires_at")));
    }

    /** In every transaction a sweep's row is locked before its case's, and a job's before its task and its owner's account. */
    public static Optional<Job> lock(Sql sql, String id) throws SQLException {
        Optional<CaseId> part = CaseId.of(id);
        if (part.isPresent()) {
            sql.any(
                    "select from pde_job where id = ? for no key update",
                    part.get().sweep());
        }
        return sql.first(SELECT + "where id = ? for no key update", JobRows::read, id);
    }

    /**
     * Writes what can change, and tells every node. A job that has ended loses its task.
     *
     * @param resultBytes what the job holds from now on, if it has ended
     */
    public static void update(Sql sql, Job job, long resultBytes) throws SQLException {
        Job.End end = job.end();
        write(sql, job, job.sweep() != null && end != null ? CaseRows.settle(sql, job.id(), end.at()) : resultBytes);
        Optional<CaseId> part = CaseId.of(job.id());
        if (part.isPresent()) {
            CaseRows.follow(sql, part.get(), job);
        } else {
            News.send(sql, job.id());
        }
    }

    /** As {@link #update}, but for this one row and in silence. */
    static void write(Sql sql, Job job, long resultBytes) throws SQLException {
        Job.End end = job.end();
        boolean isCase = CaseId.of(job.id()).isPresent();
        String lane = sql.first(
                        """
                        update pde_job set status = ?, attempt = ?, started_at = ?, progress = ?, ended_at = ?,
                            expires_at = ?, outcome = ?, result_bytes = coalesce(?, result_bytes), case_bytes = ?
                        where id = ? returning lane""",
                        row -> row.getString(1),
                        job.status().label(),
                        job.attempt(),
                        job.startedAt(),
                        job.progress(),
                        end == null ? null : end.at(),
                        end == null ? null : isCase ? CaseRows.WITH_ITS_SWEEP : end.expiresAt(),
                        end == null ? null : StoredJson.write(StoredOutcome.of(end.outcome())),
                        end == null || isCase ? null : resultBytes,
                        end != null && isCase ? resultBytes : null,
                        job.id())
                .orElseThrow();
        if (end != null) {
            TaskTable.ofLabel(lane).remove(sql, job.id());
        }
    }

    static Instant instant(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }
}
