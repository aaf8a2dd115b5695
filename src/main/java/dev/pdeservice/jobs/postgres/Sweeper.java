package dev.pdeservice.jobs.postgres;

import dev.pdeservice.jobs.postgres.format.Chunker;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.Expiry;
import dev.pdeservice.jobs.postgres.tables.Sql;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the rows that no client can reach any more. Each transaction removes a bounded number of bytes and commits, so
 * none holds a lock for long or outruns the socket's timeout, and an outage undoes only the last. Any number of nodes may
 * sweep at once.
 */
final class Sweeper {
    private static final int REMEMBERED = 100_000;
    private static final int JOBS_A_BATCH = 100;
    private static final int BYTES_A_BATCH = 32 << 20;
    private static final int CHUNKS_A_BATCH = BYTES_A_BATCH / (Chunker.VALUES_A_CHUNK * Double.BYTES);

    /** Attempts count from 1. */
    private static final int NO_ATTEMPT = 0;

    private final Database database;
    private final Clock clock;

    Sweeper(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Removes every job that has expired, and the previews that a result has replaced. */
    void sweep() {
        boolean more = true;
        while (more) {
            more = removeSome(database.call(this::expired));
        }
        database.call(sql -> sql.update(
                "delete from pde_expired where position <= (select max(position) - ? from pde_expired)", REMEMBERED));
        database.call(sql ->
                sql.update("delete from pde_preview using pde_result where pde_result.job_id = pde_preview.job_id"));
    }

    /**
     * Removes a batch of the chunks of one client's expired jobs, and then those jobs that have none left.
     *
     * @return whether anything was removed
     */
    boolean removeSome(List<String> ids) {
        if (ids.isEmpty()) {
            return false;
        }
        List<String> withCases = database.call(sql -> sql.list(
                "select id from pde_job where id = any(?) or sweep_id = any(?)", row -> row.getString(1), ids, ids));
        return removeChunks(withCases, NO_ATTEMPT) + database.call(sql -> removeJobs(sql, ids)) > 0;
    }

    /** Removes what was saved by the attempts that gave no result, of a job that has ended. */
    void removeStrayChunks(String id) {
        long kept = database.call(sql -> sql.number("select max(attempt) from pde_result where job_id = ?", id));
        boolean more = true;
        while (more) {
            more = removeChunks(List.of(id), kept) == CHUNKS_A_BATCH;
        }
    }

    /** One client's, since two transactions that each lock several accounts could deadlock. Specs bound the batch too. */
    private List<String> expired(Sql sql) throws SQLException {
        List<Expired> oldestFirst =
                sql.list("""
                select id, record_bytes from pde_job
                where expires_at <= ?
                    and owner = (select owner from pde_job where expires_at is not null order by expires_at limit 1)
                order by expires_at limit ?""", row -> new Expired(row.getString(1), row.getLong(2)), clock.instant(), JOBS_A_BATCH);
        List<String> ids = new ArrayList<>();
        long bytes = 0;
        for (Expired job : oldestFirst) {
            if (bytes < BYTES_A_BATCH) {
                ids.add(job.id());
                bytes += job.recordBytes();
            }
        }
        return ids;
    }

    /** {@code array} has its query run once, whatever the plan, so that the limit holds. */
    private int removeChunks(List<String> ids, long keptAttempt) {
        return database.call(sql -> sql.update("""
                delete from pde_chunk where ctid = any(array(
                    select ctid from pde_chunk where job_id = any(?) and attempt <> ?
                    limit ? for update skip locked))""", ids, keptAttempt, CHUNKS_A_BATCH));
    }

    private static long removeJobs(Sql sql, List<String> ids) throws SQLException {
        return sql.number("""
                with gone as (
                    delete from pde_job where id = any(array(
                        select id from pde_job job
                        where id = any(?) and ended_at is not null and not exists (select from pde_chunk where job_id = id)
                            and not exists (
                                select from pde_job part join pde_chunk on job_id = part.id where part.sweep_id = job.id)
                        for update skip locked))
                    returning id, owner, expires_at),
                remembered as (insert into pde_expired (id, owner) select id, owner from gone where expires_at <> ?)
                select count(*) from gone""", ids, Expiry.DELETED);
    }

    private record Expired(String id, long recordBytes) {}
}
