package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Idempotency;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobQueue;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.Submission;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.jobs.dispatch.Lane;
import dev.pdeservice.jobs.postgres.format.StoredJson;
import dev.pdeservice.jobs.postgres.format.StoredSweep;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Sweep;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.MDC;

/** Adds jobs, one at a time across all nodes, so that the bounds and quotas are exact. */
public final class Admission {
    /** The key of a request's id in the logging context. */
    public static final String REQUEST_ID = "requestId";

    /** The advisory lock's key: "pde" in ASCII, and 1. */
    private static final long LOCK = 0x70646501L;

    /** A job's rows, its summary and its places in the indexes. */
    public static final long BYTES_A_JOB = 2048;

    private static final Duration A_WHILE = Duration.ofSeconds(10);

    private final Database database;
    private final Expiry expiry;
    private final JobSettings settings;

    public Admission(Database database, Expiry expiry, JobSettings settings) {
        this.database = database;
        this.expiry = expiry;
        this.settings = settings;
    }

    /** Held until the transaction ends. */
    private static void lock(Sql sql) throws SQLException {
        sql.any("select pg_advisory_xact_lock(?)", LOCK);
    }

    /** See {@link JobQueue#accept}. */
    public Job accept(Job job, Submission submission) {
        byte[] spec = submission.spec().getBytes(StandardCharsets.UTF_8);
        Work work = submission.work();
        long recordBytes = BYTES_A_JOB + spec.length;
        Sweep sweep = job.sweep();
        long resultBytes = sweep == null ? work.resultBytes() : sweep.count() * (BYTES_A_JOB + work.resultBytes());
        checkSize(spec.length, resultBytes, settings);
        return database.transaction(sql -> {
            sql.update("insert into pde_spec values (?, ?)", job.id(), spec);
            lock(sql);
            Optional<Job> earlier = underSameKey(sql, job);
            if (earlier.isPresent()) {
                sql.connection().rollback();
                return earlier.get();
            }
            Lane lane = Lane.of(work);
            makeRoom(sql, job.owner(), lane, recordBytes + resultBytes);
            TaskTable tasks = new TaskTable(lane);
            insert(sql, job, work, lane, tasks.turns(sql), recordBytes, resultBytes);
            if (sweep == null) {
                tasks.add(sql, job.id());
            } else {
                CaseRows.offer(sql, new CaseId(job.id(), 0));
            }
            return job;
        });
    }

    private Optional<Job> underSameKey(Sql sql, Job job) throws SQLException {
        Idempotency idempotency = job.idempotency();
        if (idempotency == null) {
            return Optional.empty();
        }
        Optional<Job> earlier = sql.first(
                JobRows.SELECT + "where owner = ? and idempotency_key = ?",
                JobRows::read,
                job.owner().id(),
                idempotency.key());
        if (earlier.map(Job::end)
                .filter(end -> !end.expiresAt().isAfter(job.createdAt()))
                .isPresent()) {
            Expiry.expire(sql, List.of(earlier.get().id()));
            return Optional.empty();
        }
        return earlier;
    }

    /** A refusal rolls the transaction back, so it costs nobody a result. */
    private void makeRoom(Sql sql, Client owner, Lane lane, long bytes) throws SQLException {
        Load load = load(sql, owner, lane);
        long freed = 0;
        if (owner.hasQuota()) {
            if (load.ownJobs() >= settings.clientJobs()) {
                throw BusyException.jobQuota(settings.clientJobs());
            }
            long counted = load.ownBytes() + bytes - Math.max(bytes, load.ownLargest());
            freed = expiry.free(sql, owner, counted - settings.clientStoreBytes() + 1)
                    .orElseThrow(() -> BusyException.storeQuota(settings.clientStoreBytes()));
        }
        // Jobs that were passed on may overfill a lane, so the sum has a bound of its own.
        if (load.inLane() >= settings.queueCapacity() || load.inAllLanes() >= 2L * settings.queueCapacity()) {
            throw BusyException.queueFull(settings.queueCapacity());
        }
        if (expiry.free(sql, null, load.allBytes() - freed + bytes - settings.storeBytes())
                .isEmpty()) {
            throw BusyException.storeFull(A_WHILE);
        }
    }

    private static Load load(Sql sql, Client owner, Lane lane) throws SQLException {
        return sql.first(
                        """
                        select count(*) filter (where owner = ? and sweep_id is null),
                               count(*) filter (where status = 'queued' and sweep is null and lane = ?),
                               count(*) filter (where status = 'queued' and sweep is null),
                               (select bytes from pde_account where owner = ?),
                               (select sum(bytes) from pde_account),
                               max(record_bytes + result_bytes) filter (where owner = ? and sweep_id is null)
                        from pde_job where ended_at is null""",
                        row -> new Load(
                                row.getLong(1),
                                row.getLong(2),
                                row.getLong(3),
                                row.getLong(4),
                                row.getLong(5),
                                row.getLong(6)),
                        owner.id(),
                        lane.label(),
                        owner.id(),
                        owner.id())
                .orElseThrow();
    }

    private static void insert(
            Sql sql, Job job, Work work, Lane lane, long turnsBefore, long recordBytes, long resultBytes)
            throws SQLException {
        Idempotency idempotency = job.idempotency();
        sql.update(
                """
                insert into pde_job (id, owner, idempotency_key, spec_digest, name, request_id, status, created_at,
                    lane, turn, equation, scheme, memory_bytes, record_bytes, result_bytes, sweep)
                values (?, ?, ?, ?, ?, ?, 'queued', ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                job.id(),
                job.owner().id(),
                idempotency == null ? null : idempotency.key(),
                idempotency == null ? null : idempotency.digest(),
                job.name() == null ? null : StoredJson.write(job.name()),
                MDC.get(REQUEST_ID),
                job.createdAt(),
                lane.label(),
                turnsBefore,
                work.equation(),
                work.scheme(),
                work.memoryBytes(),
                recordBytes,
                resultBytes,
                StoredSweep.write(job.sweep()));
    }

    /** Refuses what would not fit in an empty store. */
    public static void checkSize(long specBytes, long resultBytes, JobSettings settings) {
        double bytes = (double) BYTES_A_JOB + specBytes + resultBytes;
        if (bytes > settings.storeBytes()) {
            throw new InvalidProblemException(
                    "/output",
                    Fault.Code.TOO_LARGE,
                    String.format(
                            Locale.ROOT,
                            "The spec and its result would take %.1f MB, and there is room for %.1f MB "
                                    + "(pde.jobs.store-size). Save fewer frames, or use fewer nodes.",
                            bytes / (1 << 20),
                            (double) settings.storeBytes() / (1 << 20)));
        }
    }

    /** @param ownLargest the bytes of the largest of the client's unfinished jobs */
    private record Load(long ownJobs, long inLane, long inAllLanes, long ownBytes, long allBytes, long ownLargest) {}
}
