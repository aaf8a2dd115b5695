package dev.pdeservice.jobs.postgres.tables;

import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.dispatch.Lane;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/**
 * A lane's table of db-scheduler's tasks. Rows are added, picked and removed here and not through its client, which
 * cannot join a transaction, pick a chosen task or remove one that is running.
 */
public record TaskTable(Lane lane) {
    public static final String TASK_NAME = "solve";

    public static TaskTable ofLabel(String lane) {
        return new TaskTable(Lane.valueOf(lane.toUpperCase(Locale.ROOT)));
    }

    public String name() {
        return "pde_" + lane.label() + "_task";
    }

    /** How many turns the lane has given, on all nodes. */
    public long turns(Sql sql) throws SQLException {
        return sql.number("select max(turn) from pde_turn where lane = ?", lane.label());
    }

    /** A task is due at once, whatever the nodes' clocks say. */
    public void add(Sql sql, String id) throws SQLException {
        sql.update(
                "insert into " + name()
                        + " (task_name, task_instance, execution_time, picked, version) values (?, ?, ?, false, 1)",
                TASK_NAME,
                id,
                Instant.EPOCH);
        News.send(sql, lane.label());
    }

    /** Marks a task as db-scheduler would, and counts its owner's turn. Empty if it is gone, or another node has it. */
    public Optional<Execution> pick(Sql sql, String id, Client owner, String node, Instant now) throws SQLException {
        return sql.first(
                """
                with taken as (
                    update %1$s set picked = true, picked_by = ?, last_heartbeat = ?, version = version + 1
                    where task_instance = (
                        select task_instance from %1$s where task_instance = ? and not picked for update skip locked)
                    returning execution_time, consecutive_failures, version),
                counted as (
                    insert into pde_turn
                    select ?, ?, 1 + (select coalesce(max(turn), 0) from pde_turn where lane = ?) from taken
                    on conflict (owner, lane) do update set turn = excluded.turn)
                select * from taken""".formatted(name()),
                row -> new Execution(
                        JobRows.instant(row, "execution_time"),
                        new TaskInstance<Void>(TASK_NAME, id),
                        true,
                        node,
                        null,
                        null,
                        row.getInt("consecutive_failures"),
                        now,
                        row.getLong("version")),
                node,
                now,
                id,
                owner.id(),
                lane.label(),
                lane.label());
    }

    /** Whether nobody has picked, moved or removed a task since this pick of it. Locks the task. */
    public boolean isStillHeld(Sql sql, Execution pick) throws SQLException {
        return sql.any(
                "select from " + name() + " where task_instance = ? and version = ? for update",
                pick.getId(),
                pick.version);
    }

    public void remove(Sql sql, String id) throws SQLException {
        sql.update("delete from " + name() + " where task_instance = ?", id);
    }
}
