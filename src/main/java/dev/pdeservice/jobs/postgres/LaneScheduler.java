package dev.pdeservice.jobs.postgres;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.jdbc.JdbcTaskRepositoryContext;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.dispatch.Lane;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.News;
import dev.pdeservice.jobs.postgres.tables.TaskTable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node's db-scheduler for one lane. It runs the tasks that the {@link Picker} takes, keeps their heartbeats, and finds
 * those of any node that have none.
 */
final class LaneScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(LaneScheduler.class);
    private static final int MISSED_HEARTBEATS = 6;

    /** For when a notice is missed, or memory comes free that no job held. */
    private static final Duration POLL_EVERY = Duration.ofSeconds(1);

    private static final Duration LONGEST_STOP = Duration.ofSeconds(5);

    private final TaskTable tasks;
    private final Picker picker;
    private final Worker worker;
    private final Database database;
    private final Duration silenceOfTheDead;
    private final Scheduler scheduler;

    LaneScheduler(
            Lane lane,
            Picker picker,
            Worker worker,
            Database database,
            DataSource pool,
            int threads,
            Duration heartbeat) {
        this.tasks = new TaskTable(lane);
        this.picker = picker;
        this.worker = worker;
        this.database = database;
        silenceOfTheDead = heartbeat.multipliedBy(MISSED_HEARTBEATS);
        Task<Void> task = Tasks.custom(TaskTable.TASK_NAME, Void.class)
                .onDeadExecution(this::onDeath)
                .onFailure(this::onFailure)
                .execute((instance, context) -> run(context.getExecution()));
        scheduler = Scheduler.create(pool, task)
                .tableName(tasks.name())
                .jdbcCustomization(new FairPick(lane, picker))
                .threads(threads)
                // Asks for more as soon as one thread is idle; the two fractions may not be equal.
                .pollUsingLockAndFetch(0.9999, 1)
                .pollingInterval(POLL_EVERY)
                .heartbeatInterval(heartbeat)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .failureLogging(LogLevel.DEBUG, false)
                .shutdownMaxWait(LONGEST_STOP)
                .build();
        picker.register(lane, scheduler::triggerCheckForDueExecutions);
    }

    void start(News news) {
        news.onWork(tasks.lane(), scheduler::triggerCheckForDueExecutions);
        scheduler.start();
    }

    /** Picks nothing more. */
    void pause() {
        scheduler.pause();
    }

    boolean isIdle() {
        return scheduler.getCurrentlyExecuting().isEmpty();
    }

    void stop() {
        if (!scheduler.getSchedulerState().isShuttingDown()) {
            scheduler.stop();
        }
    }

    private CompletionHandler<Void> run(Execution pick) {
        picker.run(pick, claim -> worker.run(tasks, pick, claim));
        return this::putBack;
    }

    /** After an outage every heartbeat is old, so the living first get time to show themselves. */
    private void onDeath(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        if (database.hasBeenUpFor(silenceOfTheDead)) {
            worker.reclaim(tasks, complete.getExecution());
            putBack(complete, operations);
        }
    }

    /** If the database is still away, the task stays picked until it is found dead. */
    private void onFailure(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        Throwable cause = complete.getCause().orElse(null);
        if (!(cause instanceof OutageException)) {
            LOG.error(
                    "A worker failed outside the solve of job {}",
                    complete.getExecution().getId(),
                    cause);
            worker.failed(complete.getExecution());
        }
        putBack(complete, operations);
    }

    /** A job that has ended has no task left, and then this does nothing. */
    private void putBack(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        Execution pick = complete.getExecution();
        if (database.call(sql -> tasks.isStillHeld(sql, pick))) {
            operations.reschedule(complete, pick.executionTime);
            database.call(sql -> {
                News.send(sql, tasks.lane().label());
                return true;
            });
        }
    }

    /** db-scheduler's hook for a database's own way to pick. */
    private static final class FairPick extends PostgreSqlJdbcCustomization {
        private final Lane lane;
        private final Picker picker;

        FairPick(Lane lane, Picker picker) {
            super(false, false);
            this.lane = lane;
            this.picker = picker;
        }

        @Override
        public List<Execution> lockAndFetchSingleStatement(
                JdbcTaskRepositoryContext context, Instant now, int limit, boolean byPriority) {
            return picker.pick(lane, limit, context.schedulerName.getName(), now);
        }
    }
}
