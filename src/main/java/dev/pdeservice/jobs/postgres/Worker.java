package dev.pdeservice.jobs.postgres;

import com.github.kagkarlsson.scheduler.task.Execution;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobRunner;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.JobStatus;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.Planner;
import dev.pdeservice.jobs.Work;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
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

    /** A cost is only an estimate. A small job that takes longer than this starts again in the large lane. */
    private static final Duration SMALL_PATIENCE = Duration.ofSeconds(2);

    /** Roughly, for the text, its tree and the problem that is read from it. */
    private static final long HEAP_FOR_A_SPEC_BYTE = 12;

    private final Database database;
    private final JobRunner runner;
    private final Planner planner;
    private final MemoryBudget memory;
    private final JobSettings settings;
    private final Clock clock;
    private volatile boolean handingBack;

    /** What became of a pick. */
    sealed interface Verdict {
        /** If the task is still this pick's, it goes back to its place. */
        record Done() implements Verdict {}

        /** The job needs so many bytes, which other jobs hold just now. */
        record NoRoomYet(long bytes) implements Verdict {}

        /** The job needs a node with more memory. */
        record TooLargeHere() implements Verdict {}
    }

    Worker(
            Database database,
            JobRunner runner,
            Planner planner,
            MemoryBudget memory,
            JobSettings settings,
            Clock clock) {
        this.database = database;
        this.runner = runner;
        this.planner = planner;
        this.memory = memory;
        this.settings = settings;
        this.clock = clock;
    }

    Verdict run(TaskLane lane, Execution pick) {
        Optional<Ticket> found = ticket(pick.getId());
        if (found.isPresent() && (found.get().running() || found.get().losses() >= MOST_LOSSES)) {
            reclaim(lane, pick);
            return new Verdict.Done();
        }
        if (found.isEmpty() || handingBack) {
            return new Verdict.Done();
        }
        Ticket ticket = found.get();
        // Once no larger node has taken it for so long, this one's planner fails it and says why.
        if (ticket.memoryBytes() > memory.total()
                && clock.instant().isBefore(ticket.createdAt().plus(settings.timeLimit()))) {
            return new Verdict.TooLargeHere();
        }
        long bytes = Math.min(memory.total(), ticket.memoryBytes() + HEAP_FOR_A_SPEC_BYTE * ticket.specBytes());
        Optional<MemoryBudget.Claim> room = memory.tryClaim(bytes);
        if (room.isEmpty()) {
            return new Verdict.NoRoomYet(bytes);
        }
        try (MemoryBudget.Claim claim = room.get()) {
            MDC.put(Admission.REQUEST_ID, ticket.requestId());
            solve(lane, pick, ticket, claim);
        } finally {
            MDC.remove(Admission.REQUEST_ID);
        }
        return new Verdict.Done();
    }

    /** Takes a job from a worker that has vanished, whose run can change nothing from then on. */
    void reclaim(TaskLane lane, Execution pick) {
        String id = pick.getId();
        long losses = database.transaction(sql -> {
            Optional<Job> job = JobRows.lock(sql, id);
            if (job.isEmpty() || !lane.isStillHeld(sql, pick)) {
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

    boolean hasRoomFor(long bytes) {
        return memory.total() - memory.claimed() >= bytes;
    }

    /** Stops every solve, now and from now on, and leaves its job to another node. */
    void handBack() {
        handingBack = true;
    }

    private void solve(TaskLane lane, Execution pick, Ticket ticket, MemoryBudget.Claim claim) {
        String id = pick.getId();
        Optional<byte[]> spec = database.call(sql -> Specs.read(sql, id));
        if (spec.isEmpty()) {
            return;
        }
        // Planned within the attempt, so that a refusal by this node's limits becomes the job's error.
        Work work = new Work(
                ticket.equation(),
                ticket.scheme(),
                0,
                ticket.memoryBytes(),
                0,
                monitor -> planner.submission(Specs.parse(spec.get()), false)
                        .work()
                        .solver()
                        .apply(monitor));
        long deadline = System.nanoTime() + SMALL_PATIENCE.toNanos();
        boolean ended = runner.run(
                id, work, claim, () -> handingBack || lane == TaskLane.SMALL && System.nanoTime() - deadline > 0);
        if (!ended && !handingBack) {
            database.transaction(sql -> moveToLargeLane(sql, pick));
        }
    }

    private static boolean moveToLargeLane(Sql sql, Execution pick) throws SQLException {
        Admission.lock(sql);
        String id = pick.getId();
        Optional<Job> job = JobRows.lock(sql, id);
        if (job.isEmpty() || !TaskLane.SMALL.isStillHeld(sql, pick)) {
            return false;
        }
        long turn = TaskLane.LARGE.nextTurn(sql, job.get().owner());
        sql.update("update pde_job set lane = ?, turn = ? where id = ?", TaskLane.LARGE.label(), turn, id);
        TaskLane.SMALL.remove(sql, id);
        TaskLane.LARGE.add(sql, id, turn);
        return true;
    }

    private Optional<Ticket> ticket(String id) {
        return database.call(sql -> sql.first(
                """
                select status = 'running', losses, created_at, request_id, equation, scheme, memory_bytes, length(body)
                from pde_job join pde_spec on job_id = id where id = ? and ended_at is null""",
                row -> new Ticket(
                        row.getBoolean(1),
                        row.getInt(2),
                        JobRows.instant(row, "created_at"),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getLong(7),
                        row.getLong(8)),
                id));
    }

    /** @param running at a pick, a sign that an earlier pick's worker was lost */
    private record Ticket(
            boolean running,
            int losses,
            Instant createdAt,
            @Nullable String requestId,
            String equation,
            String scheme,
            long memoryBytes,
            long specBytes) {}
}
