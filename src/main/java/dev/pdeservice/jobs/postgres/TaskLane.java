package dev.pdeservice.jobs.postgres;

import com.github.kagkarlsson.scheduler.task.Execution;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.pde.model.Labelled;
import java.sql.SQLException;
import java.time.Instant;

/**
 * A queue with workers of its own on each node, so that a quick job never waits behind a slow one. Each has a table of
 * db-scheduler's. Rows are added and removed here and not through its client, which cannot join a transaction or remove a
 * task that is running.
 */
enum TaskLane implements Labelled {
    SMALL,
    LARGE;

    static final String TASK_NAME = "solve";

    private static final double SMALL_COST = 1e8;

    static TaskLane of(Work work) {
        return work.cost() <= SMALL_COST ? SMALL : LARGE;
    }

    String table() {
        return "pde_" + label() + "_task";
    }

    /**
     * Gives a client its next turn, by start-time fair queuing: the one after its last, but no earlier than just before
     * the head of the lane, so that time spent away earns nothing. Needs the lock on {@link Admission}.
     */
    long nextTurn(Sql sql, Client owner) throws SQLException {
        return sql.number("""
                insert into pde_turn as last values (?, ?, coalesce(
                    (select min(turn) - 1 from pde_job where ended_at is null and lane = ? and status = 'queued'),
                    (select max(turn) from pde_turn where lane = ?),
                    0))
                on conflict (owner, lane) do update set turn = greatest(last.turn + 1, excluded.turn)
                returning turn""", owner.id(), label(), label(), label());
    }

    /** db-scheduler picks the task that has been due longest, so a turn is written as a time long past. */
    void add(Sql sql, String id, long turn) throws SQLException {
        sql.update(
                "insert into " + table()
                        + " (task_name, task_instance, execution_time, picked, version) values (?, ?, ?, false, 1)",
                TASK_NAME,
                id,
                Instant.ofEpochMilli(turn));
        News.send(sql, label());
    }

    /** Whether nobody has picked, moved or removed a task since this pick of it. Locks the task. */
    boolean isStillHeld(Sql sql, Execution pick) throws SQLException {
        return sql.any(
                "select from " + table() + " where task_instance = ? and version = ? for update",
                pick.getId(),
                pick.version);
    }

    void remove(Sql sql, String id) throws SQLException {
        sql.update("delete from " + table() + " where task_instance = ?", id);
    }
}
