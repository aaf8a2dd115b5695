package dev.pdeservice.jobs.postgres;

import com.github.kagkarlsson.scheduler.task.Execution;
import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobRunner;
import dev.pdeservice.jobs.JobStatus;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.Planner;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.jobs.dispatch.Lane;
import dev.pdeservice.jobs.postgres.tables.Admission;
import dev.pdeservice.jobs.postgres.tables.CaseRows;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.JobRows;
import dev.pdeservice.jobs.postgres.tables.Sql;
import dev.pdeservice.jobs.postgres.tables.TaskTable;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** What this node does with a task that it has picked, or that it finds without a heartbeat. */
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    /** db-scheduler would retry for ever, and a job that kills its worker would kill them all. */
    private static final int MOST_LOSSES = 3;

    private final Database database;
    private final JobRunner runner;
    private final Planner planner;
    private volatile boolean handingBack;

    Worker(Database database, JobRunner runner, Planner planner) {
        this.database = database;
        this.runner = runner;
        this.planner = planner;
    }

    /** Afterwards the task should be put back, if it is still this pick's. */
    void run(TaskTable tasks, Execution pick, MemoryBudget.Claim claim) {
        Ticket ticket = ticket(pick.getId()).orElse(null);
        if (ticket != null && (ticket.running() || ticket.losses() >= MOST_LOSSES)) {
            reclaim(tasks, pick);
        } else if (ticket != null && !handingBack) {
            try {
                MDC.put(Admission.REQUEST_ID, ticket.requestId());
                solve(tasks.lane(), pick, ticket, claim);
            } finally {
                MDC.remove(Admission.REQUEST_ID);
            }
        }
    }

    /** Takes a job from a worker that has vanished, whose run can change nothing from then on. */
    void reclaim(TaskTable tasks, Execution pick) {
        String id = pick.getId();
        long losses = database.transaction(sql -> {
            Optional<Job> job = JobRows.lock(sql, id);
            if (job.isEmpty() || !tasks.isStillHeld(sql, pick)) {
                return 0L;
            }
            boolean lost = job.get().status() == JobStatus.RUNNING;
            if (lost) {
                LOG.warn("Job {} has lost its worker", id);
                JobRows.update(sql, job.get().handedBack(), 0);
            }
            return sql.number("update pde_job set losses = losses + ? where id = ? returning losses", lost ? 1 : 0, id);
        });
        if (losses >= MOST_LOSSES) {
            runner.abandon(
                    id,
                    "The job was started " + MOST_LOSSES
                            + " times, and each time its worker was lost. Submit it again; "
                            + "if that fails too, use fewer nodes or frames, or give the workers more memory.");
        }
    }

    /** Counts a fault outside the solve, which would otherwise recur for ever. */
    void failed(Execution pick) {
        if (pick.consecutiveFailures + 1 >= MOST_LOSSES) {
            runner.abandon(pick.getId(), "No worker could run the job. The service's log has the cause.");
        }
    }

    /** Stops every solve, now and from now on, and leaves its job to another node. */
    void handBack() {
        handingBack = true;
    }

    private void solve(Lane lane, Execution pick, Ticket ticket, MemoryBudget.Claim claim) {
        String id = pick.getId();
        Optional<byte[]> spec = database.call(sql -> Specs.read(sql, id));
        if (spec.isEmpty()) {
            return;
        }
        Map<String, Double> parameters = database.call(sql -> CaseRows.parameters(sql, id));
        // Planned within the attempt, so that a refusal by this node's limits becomes the job's error.
        Work work = new Work(
                ticket.equation(),
                ticket.scheme(),
                0,
                ticket.memoryBytes(),
                0,
                monitor -> planner.solve(spec.get(), parameters, monitor));
        long deadline = System.nanoTime() + Lane.SMALL_PATIENCE.toNanos();
        boolean ended = runner.run(
                id, work, claim, () -> handingBack || lane == Lane.SMALL && System.nanoTime() - deadline > 0);
        if (!ended && !handingBack) {
            database.transaction(sql -> moveToLargeLane(sql, pick));
        }
    }

    private static boolean moveToLargeLane(Sql sql, Execution pick) throws SQLException {
        TaskTable small = new TaskTable(Lane.SMALL);
        TaskTable large = new TaskTable(Lane.LARGE);
        String id = pick.getId();
        if (JobRows.lock(sql, id).isEmpty() || !small.isStillHeld(sql, pick)) {
            return false;
        }
        // The later cases of a sweep take their lane from its row, and so do not try the small one again.
        sql.update(
                "update pde_job set lane = ?, turn = ? where id in (?, ?)",
                Lane.LARGE.label(),
                large.turns(sql),
                id,
                CaseId.submitted(id));
        small.remove(sql, id);
        large.add(sql, id);
        return true;
    }

    private Optional<Ticket> ticket(String id) {
        return database.call(sql -> sql.first(
                """
                select status = 'running', losses, request_id, equation, scheme, memory_bytes
                from pde_job where id = ? and ended_at is null""",
                row -> new Ticket(
                        row.getBoolean(1),
                        row.getInt(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getLong(6)),
                id));
    }

    /** @param running at a pick, a sign that an earlier pick's worker was lost */
    private record Ticket(
            boolean running,
            int losses,
            @Nullable String requestId,
            String equation,
            String scheme,
            long memoryBytes) {}
}
