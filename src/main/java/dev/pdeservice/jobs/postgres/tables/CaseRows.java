package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.jobs.UnavailableException;
import dev.pdeservice.jobs.postgres.format.StoredJson;
import dev.pdeservice.jobs.postgres.format.StoredOutcome;
import dev.pdeservice.jobs.postgres.format.StoredSweep;
import dev.pdeservice.pde.model.Sweep;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The rows of {@code pde_job} that are cases of a sweep, and how the sweep's own row follows them. Whatever changes a
 * case holds the lock on its sweep, so exactly one transaction sees the last case end.
 */
public final class CaseRows {
    /** The expiry of a case, which goes only with its sweep. */
    static final Instant WITH_ITS_SWEEP = Instant.parse("9999-01-01T00:00:00Z");

    private static final String DONE = "sum(case when ended_at is null then progress else 1 end)";

    private CaseRows() {}

    /** Puts a case and its task at the back of the sweep's lane, unless that has been done. */
    static void offer(Sql sql, CaseId next) throws SQLException {
        Optional<String> lane = sql.first("""
                insert into pde_job (id, owner, request_id, status, created_at, lane, turn, equation, scheme,
                    memory_bytes, record_bytes, result_bytes, sweep_id, case_number)
                select ?, owner, request_id, 'queued', created_at, lane, turn, equation, scheme, memory_bytes, 0, 0, id, ?
                from pde_job where id = ?
                on conflict do nothing returning lane""", row -> row.getString(1), next.id(), next.number(), next.sweep());
        if (lane.isPresent()) {
            TaskTable.ofLabel(lane.get()).add(sql, next.id());
        }
    }

    /** Brings on the next case of one that has changed, and updates their sweep, which may end with it. */
    static void follow(Sql sql, CaseId id, Job changed) throws SQLException {
        Job sweep = JobRows.lock(sql, id.sweep()).orElseThrow();
        int count = Objects.requireNonNull(sweep.sweep()).count();
        if (id.next().number() < count) {
            offer(sql, id.next());
        }
        Standing tally = sql.first(
                        "select count(ended_at), " + DONE + " from pde_job where sweep_id = ?",
                        row -> new Standing(row.getInt(1), row.getDouble(2)),
                        id.sweep())
                .orElseThrow();
        Job next = sweep.following(changed, tally.done());
        if (tally.ended() == count) {
            CaseId leading = leading(sql, id.sweep()).orElse(new CaseId(id.sweep(), 0));
            Job.End end = JobRows.lock(sql, leading.id()).map(Job::end).orElseThrow();
            next = next.concluded(end.outcome(), Objects.requireNonNull(changed.end()));
        }
        if (!next.equals(sweep)) {
            JobRows.update(sql, next, 0);
        }
    }

    /** Passes a case's progress on to its sweep. */
    static void addUpProgress(Sql sql, String sweep) throws SQLException {
        Optional<Sweep> cases = sweep(sql, sweep);
        if (cases.isPresent()) {
            sql.update(
                    "update pde_job set progress = greatest(progress, (select " + DONE
                            + " from pde_job where sweep_id = ?) / ?) where id = ? and status = 'running'",
                    sweep,
                    cases.get().count(),
                    sweep);
        }
    }

    /** Cancels the cases that their sweep's end leaves in hand, and returns the bytes that all its cases hold. */
    static long settle(Sql sql, String sweep, Instant now) throws SQLException {
        for (Job inHand : sql.list(
                JobRows.SELECT + "where sweep_id = ? and ended_at is null for no key update", JobRows::read, sweep)) {
            JobRows.write(
                    sql,
                    inHand.ended(new Outcome.Cancellation(), now, Duration.ZERO),
                    StoredPreview.bytes(sql, inHand.id()));
        }
        return sql.number("select sum(case_bytes + ?) from pde_job where sweep_id = ?", Admission.BYTES_A_JOB, sweep);
    }

    /** See {@link JobStore#leadingCase}. */
    public static Optional<CaseId> leading(Sql sql, String sweep) throws SQLException {
        return sql.first(
                "select case_number from pde_job where sweep_id = ? and status = 'succeeded' order by case_number limit 1",
                row -> new CaseId(sweep, row.getInt(1)),
                sweep);
    }

    /** See {@link JobStore#outcomesOfCases}. */
    public static List<Outcome> outcomes(Sql sql, String sweep) throws SQLException {
        return sql.list(
                "select outcome from pde_job where sweep_id = ? order by case_number",
                row -> StoredJson.read(row.getString(1), StoredOutcome.class).restore(),
                sweep);
    }

    /** The values that stand in place of the spec's own, if the job is a case. */
    public static Map<String, Double> parameters(Sql sql, String id) throws SQLException {
        CaseId part = CaseId.of(id).orElse(null);
        return part == null
                ? Map.of()
                : sweep(sql, part.sweep())
                        .orElseThrow(UnavailableException::removedWhileRead)
                        .at(part.number());
    }

    private static Optional<Sweep> sweep(Sql sql, String id) throws SQLException {
        return sql.first("select sweep from pde_job where id = ?", row -> row.getString(1), id)
                .map(StoredSweep::read);
    }

    private record Standing(int ended, double done) {}
}
