package dev.pdeservice.jobs.postgres;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.UnavailableException;
import dev.pdeservice.jobs.postgres.format.Chunker;
import dev.pdeservice.jobs.postgres.format.Manifest;
import dev.pdeservice.jobs.postgres.format.StoredJson;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.JobRows;
import dev.pdeservice.jobs.postgres.tables.Sql;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Saves and opens solutions, laid out as {@link Manifest} says. */
final class Results {
    /** How long a finished solve waits for the database to come back, before its work is given up. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final int CHUNKS_A_TRANSACTION = 32;

    private final Database database;
    private final Specs specs;

    Results(Database database) {
        this.database = database;
        specs = new Specs(database);
    }

    /**
     * See {@link JobStore#complete}. Chunks are written under the attempt's number and without a lock on the job, and
     * count only once the last transaction names that attempt. So a large result holds nobody up, and a worker that was
     * given up for dead cannot touch its successor's.
     */
    Optional<Job> save(String id, Predicate<Job> condition, UnaryOperator<Job> change, Solution solution) {
        Optional<Job> running = database.patiently(
                        PATIENCE, sql -> sql.first(JobRows.SELECT + "where id = ?", JobRows::read, id))
                .filter(condition);
        if (running.isEmpty()) {
            return Optional.empty();
        }
        int attempt = running.get().attempt();
        Chunker chunks = new Chunker(solution);
        while (true) {
            List<Chunker.Chunk> batch = chunks.next(CHUNKS_A_TRANSACTION);
            if (!chunks.hasNext()) {
                return database.patiently(PATIENCE, sql -> {
                    Optional<Job> changed = write(sql, id, attempt, batch)
                            ? JobRows.lock(sql, id).filter(condition).map(change)
                            : Optional.empty();
                    if (changed.isPresent()) {
                        publish(sql, changed.get(), solution);
                    } else {
                        sql.connection().rollback();
                    }
                    return changed;
                });
            }
            if (!database.patiently(PATIENCE, sql -> write(sql, id, attempt, batch))) {
                return Optional.empty();
            }
        }
    }

    /** Reads no frame and no probe's history until it is asked for. */
    Optional<Solution> open(String id, Summary summary) {
        Optional<Saved> saved = database.call(sql -> sql.first(
                "select attempt, manifest from pde_result where job_id = ?",
                row -> new Saved(row.getInt(1), StoredJson.read(row.getString(2), Manifest.class)),
                id));
        return saved.flatMap(result -> specs.problem(id, summary.fittedValues())
                .map(problem -> new StoredValues(result.manifest(), number -> chunk(id, result.attempt(), number))
                        .solution(problem, summary)));
    }

    private byte[] chunk(String id, int attempt, int number) {
        return database.call(sql -> sql.first(
                        "select data from pde_chunk where job_id = ? and attempt = ? and number = ?",
                        row -> row.getBytes(1),
                        id,
                        attempt,
                        number))
                .orElseThrow(UnavailableException::removedWhileRead);
    }

    /** False if the attempt is no longer wanted. */
    private static boolean write(Sql sql, String id, int attempt, List<Chunker.Chunk> batch) throws SQLException {
        Optional<CaseId> part = CaseId.of(id);
        if (part.isPresent()) {
            // The sweep comes first, as everywhere. Its removal would otherwise wait for this case, and this case for
            // it.
            sql.any("select from pde_job where id = ? for key share", part.get().sweep());
        }
        if (!sql.any(
                "select from pde_job where id = ? and attempt = ? and status = 'running' for key share", id, attempt)) {
            return false;
        }
        for (Chunker.Chunk chunk : batch) {
            sql.update(
                    "insert into pde_chunk values (?, ?, ?, ?) on conflict do nothing",
                    id,
                    attempt,
                    chunk.number(),
                    chunk.data());
        }
        return true;
    }

    private static void publish(Sql sql, Job job, Solution solution) throws SQLException {
        sql.update(
                "insert into pde_result values (?, ?, ?)",
                job.id(),
                job.attempt(),
                StoredJson.write(Manifest.of(solution)));
        JobRows.update(sql, job, solution.bytes());
    }

    private record Saved(int attempt, Manifest manifest) {}
}
