package dev.pdeservice.jobs.postgres;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.pdeservice.jobs.OutageException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This node's db-scheduler for one lane. It picks no more tasks than it has idle threads. */
final class LaneScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(LaneScheduler.class);
    private static final int MISSED_HEARTBEATS = 6;

    /** Only for when a notice is missed. */
    private static final Duration POLL_EVERY = Duration.ofSeconds(1);

    private static final Duration ASK_FOR_ROOM_EVERY = Duration.ofMillis(10);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(5);

    private final TaskLane lane;
    private final Worker worker;
    private final Database database;
    private final Duration silenceOfTheDead;
    private final Scheduler scheduler;
    private int pauses;

    LaneScheduler(TaskLane lane, Worker worker, Database database, DataSource pool, int threads, Duration heartbeat) {
        this.lane = lane;
        this.worker = worker;
        this.database = database;
        silenceOfTheDead = heartbeat.multipliedBy(MISSED_HEARTBEATS);
        Task<Void> task = Tasks.custom(TaskLane.TASK_NAME, Void.class)
                .onDeadExecution(this::onDeath)
                .onFailure(this::onFailure)
                .execute((instance, context) -> afterwards(worker.run(lane, context.getExecution())));
        scheduler = Scheduler.create(pool, task)
                .tableName(lane.table())
                .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
                .threads(threads)
                // Asks for more as soon as one thread is idle; the two fractions may not be equal.
                .pollUsingLockAndFetch(0.9999, 1)
                .pollingInterval(POLL_EVERY)
                .heartbeatInterval(heartbeat)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .failureLogging(LogLevel.DEBUG, false)
                .shutdownMaxWait(LONGEST_STOP)
                .build();
    }

    void start(News news) {
        news.onWork(lane, scheduler::triggerCheckForDueExecutions);
        scheduler.start();
    }

    /** Picks nothing more, until each pause has had its {@link #resume}. */
    synchronized void pause() {
        pauses++;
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

    private synchronized void resume() {
        if (--pauses == 0) {
            scheduler.resume();
            scheduler.triggerCheckForDueExecutions();
        }
    }

    private CompletionHandler<Void> afterwards(Worker.Verdict verdict) {
        return (complete, operations) -> {
            if (verdict instanceof Worker.Verdict.NoRoomYet wanted) {
                standAside(wanted.bytes(), complete, operations);
            } else if (verdict instanceof Worker.Verdict.TooLargeHere) {
                operations.reschedule(complete, complete.getTimeDone().plus(POLL_EVERY));
            } else {
                putBack(complete, operations);
            }
        };
    }

    /**
     * Leaves the job at the head of the lane for any node, and takes no other until there is room for it, or a stream of
     * lesser jobs would starve it. After a while it looks again, since another node may have taken the job.
     */
    private void standAside(long bytes, ExecutionComplete complete, ExecutionOperations<Void> operations) {
        pause();
        try {
            putBack(complete, operations);
            long deadline = System.nanoTime() + POLL_EVERY.toNanos();
            while (!worker.hasRoomFor(bytes) && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(ASK_FOR_ROOM_EVERY.toNanos());
            }
        } finally {
            resume();
        }
    }

    /** After an outage every heartbeat is old, so the living first get time to show themselves. */
    private void onDeath(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        if (database.hasBeenUpFor(silenceOfTheDead)) {
            worker.reclaim(lane, complete.getExecution());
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
        if (database.call(sql -> lane.isStillHeld(sql, pick))) {
            operations.reschedule(complete, pick.executionTime);
            database.call(sql -> {
                News.send(sql, lane.label());
                return true;
            });
        }
    }
}
