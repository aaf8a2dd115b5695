package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.JobSettings;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Takes jobs away from their clients and frees their room in the accounts, by making them expire now. That is quick
 * whatever their size, so it may happen under the lock on {@link Admission}. {@link Sweeper} removes their rows later.
 */
public final class Expiry {
    /** The expiry of a job that its owner has deleted, which then gets 404 and not 410. */
    public static final Instant DELETED = Instant.EPOCH;

    private static final int FIRST_LOOK = 100;

    private final Clock clock;
    private final Duration keptAtLeast;

    public Expiry(JobSettings settings, Clock clock) {
        this.clock = clock;
        keptAtLeast = Collections.min(List.of(settings.minRetention(), settings.retention()));
    }

    /** For jobs that have ended. */
    static void expire(Sql sql, List<String> ids) throws SQLException {
        retire(sql, ids, DELETED.plusSeconds(1));
    }

    /** False unless the job is there and has ended. */
    public static boolean delete(Sql sql, String id) throws SQLException {
        return retire(sql, List.of(id), DELETED) > 0;
    }

    /**
     * Drops the jobs that ended first, but none within the minimum retention. Needs the lock on {@link Admission}.
     *
     * @param owner null for anybody's
     * @return the bytes that were freed; or empty, with nothing dropped, if they would be too few
     */
    OptionalLong free(Sql sql, @Nullable Client owner, long bytes) throws SQLException {
        if (bytes <= 0) {
            return OptionalLong.of(0);
        }
        for (long limit = FIRST_LOOK; ; limit *= 16) {
            List<Old> oldestFirst = sql.list(
                    """
                    select id, record_bytes + result_bytes from pde_job
                    where ended_at <= ? and owner = coalesce(?, owner) and record_bytes + result_bytes > 0
                    order by ended_at limit ? for update skip locked""",
                    row -> new Old(row.getString(1), row.getLong(2)),
                    clock.instant().minus(keptAtLeast),
                    owner == null ? null : owner.id(),
                    limit);
            List<String> chosen = new ArrayList<>();
            long freed = 0;
            for (Old old : oldestFirst) {
                chosen.add(old.id());
                freed += old.bytes();
                if (freed >= bytes) {
                    expire(sql, chosen);
                    return OptionalLong.of(freed);
                }
            }
            if (oldestFirst.size() < limit) {
                return OptionalLong.empty();
            }
        }
    }

    /** The account follows {@code record_bytes + result_bytes}, but only when the latter changes: so it cancels both. */
    private static int retire(Sql sql, List<String> ids, Instant longAgo) throws SQLException {
        return sql.update("""
                update pde_job set expires_at = ?, idempotency_key = null, result_bytes = -record_bytes
                where id = any(?) and ended_at is not null""", longAgo, ids);
    }

    private record Old(String id, long bytes) {}
}
