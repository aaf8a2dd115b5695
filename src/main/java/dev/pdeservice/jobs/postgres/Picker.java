package dev.pdeservice.jobs.postgres;

import com.github.kagkarlsson.scheduler.task.Execution;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.Planner;
import dev.pdeservice.jobs.dispatch.Candidate;
import dev.pdeservice.jobs.dispatch.Dispatcher;
import dev.pdeservice.jobs.dispatch.Dispatcher.Seat;
import dev.pdeservice.jobs.dispatch.Lane;
import dev.pdeservice.jobs.postgres.tables.Admission;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.Sql;
import dev.pdeservice.jobs.postgres.tables.TaskTable;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Picks this node's tasks, as the {@link Dispatcher} chooses them from the jobs of all nodes. It stands in for
 * db-scheduler's own pick, which knows no order but time and no limit but threads, and which takes more tasks than it asks
 * for once the table has been analysed while nearly empty.
 */
final class Picker {

    private final Database database;
    private final Dispatcher dispatcher;
    private final long budget;
    private final JobSettings settings;
    private final Map<Lane, Runnable> alarms = new ConcurrentHashMap<>();
    private final Map<Pick, Seat> seats = new ConcurrentHashMap<>();

    Picker(Database database, MemoryBudget memory, JobSettings settings) {
        this.database = database;
        this.settings = settings;
        dispatcher = new Dispatcher(memory, settings.workerCount());
        budget = memory.total();
    }

    /** @param alarm makes the lane's scheduler call {@link #pick} soon */
    void register(Lane lane, Runnable alarm) {
        alarms.put(lane, alarm);
    }

    /** Takes up to so many of a lane's tasks, each with its memory. Each must then be {@link #run}. */
    synchronized List<Execution> pick(Lane lane, int most, String node, Instant now) {
        List<Execution> picks = new ArrayList<>();
        try {
            List<Candidate> waiting = database.call(sql -> waiting(sql, now));
            while (true) {
                Candidate job = dispatcher.next(waiting).orElse(null);
                if (job != null && job.lane() != lane) {
                    Objects.requireNonNull(alarms.get(job.lane())).run();
                }
                Optional<Seat> seat = job != null && job.lane() == lane && picks.size() < most
                        ? dispatcher.seat(job)
                        : Optional.empty();
                if (job == null || seat.isEmpty()) {
                    return picks;
                }
                take(job, seat.get(), node, now).ifPresent(picks::add);
                // Read again for the new turns. A task that another node has locked may not look picked yet.
                List<String> others = waiting.stream()
                        .map(Candidate::id)
                        .filter(id -> !id.equals(job.id()))
                        .toList();
                waiting = others.isEmpty() ? List.of() : stillWaiting(others, now);
            }
        } catch (RuntimeException e) {
            // What has been taken must run. A lasting fault shows at the next pick.
            if (picks.isEmpty() && !(e instanceof OutageException)) {
                throw e;
            }
            return picks;
        }
    }

    /** Runs a task on its seat, and then lets both lanes look for a use of the memory. */
    void run(Execution pick, Consumer<MemoryBudget.Claim> task) {
        try (Seat seat = Objects.requireNonNull(seats.remove(new Pick(pick)))) {
            task.accept(seat.claim());
        } finally {
            alarms.values().forEach(Runnable::run);
        }
    }

    private Optional<Execution> take(Candidate job, Seat seat, String node, Instant now) {
        Optional<Execution> pick = Optional.empty();
        try {
            pick = database.call(sql -> new TaskTable(job.lane()).pick(sql, job.id(), job.owner(), node, now));
            return pick;
        } finally {
            pick.ifPresentOrElse(taken -> seats.put(new Pick(taken), seat), seat::close);
        }
    }

    private List<Candidate> stillWaiting(List<String> ids, Instant now) {
        return database.call(sql -> waiting(sql, now)).stream()
                .filter(job -> ids.contains(job.id()))
                .toList();
    }

    /**
     * A job that is too large for this node is left to larger nodes. Once none has taken it for a whole time limit, it
     * is picked so that this node's planner fails it and says why.
     */
    private List<Candidate> waiting(Sql sql, Instant now) throws SQLException {
        return sql.list(
                """
                select id, owner, lane, position, least(?, memory_bytes + ? * greatest(0, record_bytes - ?)),
                       job.turn, last.turn
                from (select task_instance from pde_small_task where not picked
                      union all select task_instance from pde_large_task where not picked) task
                    join pde_job job on id = task_instance
                    left join pde_turn last using (owner, lane)
                where ended_at is null and (memory_bytes <= ? or created_at <= ?)
                order by position""",
                row -> new Candidate(
                        row.getString(1),
                        new Client(row.getString(2)),
                        TaskTable.ofLabel(row.getString(3)).lane(),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6),
                        row.getLong(7)),
                budget,
                Planner.HEAP_FOR_A_SPEC_BYTE,
                Admission.BYTES_A_JOB,
                settings.jobBytes(),
                now.minus(settings.timeLimit()));
    }

    /** A node that was given up for dead may pick again a task that it still runs, so the id is not enough. */
    private record Pick(String id, long version) {
        Pick(Execution pick) {
            this(pick.getId(), pick.version);
        }
    }
}
