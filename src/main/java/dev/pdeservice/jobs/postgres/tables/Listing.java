package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobStatus;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.postgres.format.StoredJson;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a page of a client's jobs. Names are stored escaped, which SQL cannot search, so they are compared here. */
public record Listing(Client owner, JobStore.Query query, Instant now) {
    private static final int NAMES_A_BATCH = 2000;

    private record Candidate(
            long position, String id, @Nullable String name) {}

    public JobStore.Page page(Sql sql) throws SQLException {
        int wanted = query.limit() + 1;
        int batch = query.name() == null ? wanted : NAMES_A_BATCH;
        List<Candidate> found = new ArrayList<>();
        long from = Objects.requireNonNullElse(query.cursor(), Long.MAX_VALUE);
        while (found.size() < wanted) {
            List<Candidate> next = candidates(sql, from, batch);
            next.stream().filter(job -> query.admitsName(job.name())).forEach(found::add);
            if (next.size() < batch) {
                break;
            }
            from = next.get(batch - 1).position() - 1;
        }
        List<Job> jobs = sql.list(
                JobRows.SELECT + "where id = any(?) and status = coalesce(?, status) order by position desc",
                JobRows::read,
                found.stream().limit(query.limit()).map(Candidate::id).toList(),
                status());
        return new JobStore.Page(
                jobs, found.size() < wanted ? null : found.get(query.limit()).position());
    }

    private List<Candidate> candidates(Sql sql, long from, int most) throws SQLException {
        JobStatus status = query.status();
        // Naming the end lets the index of unfinished jobs serve.
        String unfinished = status != null && !status.hasEnded() ? " and ended_at is null" : "";
        return sql.list(
                "select position, id, name from pde_job where owner = ? and sweep_id is null and position <= ? and status = coalesce(?, status)"
                        + unfinished + JobRows.KEPT + " order by position desc limit ?",
                row -> new Candidate(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3) == null ? null : StoredJson.readText(row.getString(3))),
                owner.id(),
                from,
                status(),
                now,
                most);
    }

    private @Nullable String status() {
        JobStatus status = query.status();
        return status == null ? null : status.label();
    }
}
