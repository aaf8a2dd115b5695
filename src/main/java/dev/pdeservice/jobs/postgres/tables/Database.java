package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.OutageException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lends connections, and turns a failure that time may cure into an {@link OutageException}. */
public final class Database {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
    private static final Duration RETRY_EVERY = Duration.ofMillis(250);
    private static final Duration WARN_EVERY = Duration.ofSeconds(10);

    /** SQLSTATEs: connection, rollback, resources, shutdown, read-only, idle in transaction, lock timeout. */
    private static final List<String> PASSING = List.of("08", "40", "53", "57", "25006", "25P03", "55P03");

    private final DataSource pool;
    private volatile long lastOutage = System.nanoTime();
    private volatile long lastWarning = System.nanoTime() - WARN_EVERY.toNanos();

    /** Statements on one connection. */
    public interface Call<T> {
        T on(Sql sql) throws SQLException;
    }

    public Database(DataSource pool) {
        this.pool = pool;
    }

    /** Each statement commits by itself. */
    public <T> T call(Call<T> call) {
        try (Connection connection = pool.getConnection()) {
            return call.on(new Sql(connection));
        } catch (SQLException e) {
            throw translate(e);
        }
    }

    /** Commits if the call returns. Otherwise the pool rolls back, as it takes the connection back. */
    public <T> T transaction(Call<T> call) {
        return call(sql -> {
            sql.connection().setAutoCommit(false);
            T result = call.on(sql);
            sql.connection().commit();
            return result;
        });
    }

    /** Tries a transaction until an outage has passed. It must be safe to repeat, since a commit's answer can be lost. */
    public <T> T patiently(Duration patience, Call<T> call) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            try {
                return transaction(call);
            } catch (OutageException e) {
                if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY_EVERY.toNanos());
            }
        }
    }

    /** Whether this process has run so long without seeing an outage. */
    public boolean hasBeenUpFor(Duration time) {
        return System.nanoTime() - lastOutage > time.toNanos();
    }

    RuntimeException translate(SQLException e) {
        String state = String.valueOf(e.getSQLState());
        if (!(e instanceof SQLTransientException) && PASSING.stream().noneMatch(state::startsWith)) {
            return new IllegalStateException("The database refused a statement", e);
        }
        long now = System.nanoTime();
        // Without a state, the pool was merely busy.
        if (e.getSQLState() != null) {
            lastOutage = now;
        }
        if (now - lastWarning > WARN_EVERY.toNanos()) {
            lastWarning = now;
            LOG.warn("The database is unavailable (SQLSTATE {}): {}", state, e.getMessage());
        }
        return new OutageException("The service cannot reach its database just now. Try again shortly.", RETRY_AFTER);
    }
}
