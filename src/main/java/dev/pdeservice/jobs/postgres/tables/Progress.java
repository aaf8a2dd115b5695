package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.pde.solve.Preview;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Carries progress and previews to the database, and word of cancellation back, away from the solver's threads. So a slow or absent
 * database does not slow a solve.
 */
public final class Progress {
    /** By then a run has either been told, or had ended by itself. */
    private static final Duration REMEMBERED = Duration.ofMinutes(5);

    private final Database database;
    private final Map<Run, Double> unsent = new ConcurrentHashMap<>();
    private final Map<Run, Preview> unshown = new ConcurrentHashMap<>();
    private final Map<Run, Long> unwantedSince = new ConcurrentHashMap<>();

    public Progress(Database database) {
        this.database = database;
    }

    /** See {@link JobStore#report}. */
    public boolean report(String id, int attempt, double fraction) {
        Run run = new Run(id, attempt);
        unsent.put(run, fraction);
        return !unwantedSince.containsKey(run);
    }

    /** See {@link JobStore#show}. */
    public void show(String id, int attempt, Preview preview) {
        unshown.put(new Run(id, attempt), preview);
    }

    /** Writes a run's preview now, if one is waiting. Needs the lock on its job. */
    public void flushPreview(Sql sql, String id, int attempt) throws SQLException {
        Preview preview = unshown.remove(new Run(id, attempt));
        if (preview != null) {
            StoredPreview.write(sql, id, preview);
        }
    }

    public void send() {
        unwantedSince.values().removeIf(since -> System.nanoTime() - since > REMEMBERED.toNanos());
        for (Run run : List.copyOf(unsent.keySet())) {
            Double fraction = unsent.remove(run);
            if (fraction != null && !database.call(sql -> write(sql, run, fraction))) {
                unwantedSince.put(run, System.nanoTime());
            }
        }
        for (Run run : List.copyOf(unshown.keySet())) {
            database.transaction(sql -> {
                if (JobRows.lock(sql, run.id())
                        .filter(job -> job.isRunning(run.attempt()))
                        .isPresent()) {
                    flushPreview(sql, run.id(), run.attempt());
                } else {
                    unshown.remove(run);
                }
                return true;
            });
        }
    }

    private static boolean write(Sql sql, Run run, double fraction) throws SQLException {
        int changed = sql.update(
                "update pde_job set progress = greatest(progress, ?) where id = ? and attempt = ? and status = 'running'",
                fraction,
                run.id(),
                run.attempt());
        String submitted = CaseId.submitted(run.id());
        if (changed > 0 && !submitted.equals(run.id())) {
            CaseRows.addUpProgress(sql, submitted);
        }
        News.send(sql, submitted);
        return changed > 0;
    }

    private record Run(String id, int attempt) {}
}
