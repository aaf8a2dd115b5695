package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.jobs.dispatch.Lane;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hears, by LISTEN and NOTIFY, that a job has changed or that a lane has work. A notice names only the job or the lane,
 * and may be missed: watched jobs are also read every second, and lanes polled.
 */
public final class News implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(News.class);
    private static final String CHANNEL = "pde_news";
    private static final Duration READ_ALL_EVERY = Duration.ofSeconds(1);
    private static final Duration TICK = Duration.ofMillis(250);

    private final Database database;
    private final Clock clock;
    private final Map<String, Set<Watcher>> watchers = new ConcurrentHashMap<>();
    private final Map<String, Runnable> lanes = new ConcurrentHashMap<>();
    private final Thread listener = new Thread(this::listenUntilClosed, "pde-news");
    private volatile boolean closed;

    public News(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Every node hears of it when the transaction commits. */
    public static void send(Sql sql, String jobOrLane) throws SQLException {
        sql.any("select pg_notify(?, ?)", CHANNEL, jobOrLane);
    }

    public void start() {
        listener.setDaemon(true);
        listener.start();
    }

    public void onWork(Lane lane, Runnable action) {
        lanes.put(lane.label(), action);
    }

    /** See {@link JobStore#watch}. It subscribes before it reads, so that no change falls between the two. */
    public JobStore.Watch watch(String id, Consumer<Job> consumer) {
        Watcher watcher = new Watcher(id, consumer);
        watchers.compute(id, (key, others) -> {
            Set<Watcher> all = others == null ? ConcurrentHashMap.newKeySet() : others;
            all.add(watcher);
            return all;
        });
        try {
            database.call(sql -> read(sql, List.of(id))).forEach(watcher::tell);
        } catch (RuntimeException e) {
            watcher.cancel();
            throw e;
        }
        return watcher;
    }

    @Override
    public void close() {
        closed = true;
        try {
            listener.join(READ_ALL_EVERY.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listenUntilClosed() {
        while (!closed) {
            try {
                database.call(this::listen);
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!closed && !(e instanceof OutageException)) {
                    LOG.error("Could not pass on the news of jobs", e);
                }
                LockSupport.parkNanos(TICK.toNanos());
            }
        }
    }

    private boolean listen(Sql sql) throws SQLException {
        sql.update("listen " + CHANNEL);
        PGConnection connection = sql.connection().unwrap(PGConnection.class);
        long readAllAt = System.nanoTime();
        while (!closed) {
            Set<String> subjects = new HashSet<>();
            for (PGNotification notice : notices(sql, connection)) {
                subjects.add(notice.getParameter());
            }
            subjects.stream().map(lanes::get).filter(Objects::nonNull).forEach(Runnable::run);
            subjects.retainAll(watchers.keySet());
            if (System.nanoTime() - readAllAt >= 0) {
                readAllAt = System.nanoTime() + READ_ALL_EVERY.toNanos();
                // Even for no jobs, since only a query shows that a connection has died in silence.
                refresh(sql, List.copyOf(watchers.keySet()));
            } else if (!subjects.isEmpty()) {
                refresh(sql, subjects);
            }
        }
        return true;
    }

    /** The pool does not see a failure of the driver's own connection, and would lend the broken one again. */
    private static PGNotification[] notices(Sql sql, PGConnection connection) throws SQLException {
        try {
            return Objects.requireNonNullElse(
                    connection.getNotifications((int) TICK.toMillis()), new PGNotification[0]);
        } catch (SQLException e) {
            sql.any("select");
            throw e;
        }
    }

    private void refresh(Sql sql, Collection<String> ids) throws SQLException {
        Map<String, Job> jobs = read(sql, ids).stream().collect(Collectors.toMap(Job::id, job -> job));
        for (String id : ids) {
            Job job = jobs.get(id);
            for (Watcher watcher : watchers.getOrDefault(id, Set.of())) {
                if (job == null) {
                    watcher.tellOfRemoval();
                } else {
                    watcher.tell(job);
                }
            }
        }
    }

    private static List<Job> read(Sql sql, Collection<String> ids) throws SQLException {
        return sql.list(JobRows.SELECT + "where id = any(?)", JobRows::read, ids);
    }

    private final class Watcher implements JobStore.Watch {
        private final String id;
        private final Consumer<Job> consumer;
        private @Nullable Job last;

        Watcher(String id, Consumer<Job> consumer) {
            this.id = id;
            this.consumer = consumer;
        }

        synchronized void tell(Job job) {
            if (last == null || !last.hasEnded() && !last.equals(job)) {
                last = job;
                consumer.accept(job);
            }
            if (job.hasEnded()) {
                cancel();
            }
        }

        /** Deleting a job cancels it first, but its row can be gone before the notice of that is read. */
        synchronized void tellOfRemoval() {
            if (last != null) {
                tell(last.ended(new Outcome.Cancellation(), clock.instant(), Duration.ZERO));
            }
        }

        @Override
        public void cancel() {
            watchers.computeIfPresent(id, (key, all) -> {
                all.remove(this);
                return all.isEmpty() ? null : all;
            });
        }
    }
}
