package dev.pdeservice.jobs.postgres;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.jobs.postgres.tables.Admission;
import dev.pdeservice.jobs.postgres.tables.CaseRows;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.Expiry;
import dev.pdeservice.jobs.postgres.tables.JobRows;
import dev.pdeservice.jobs.postgres.tables.Listing;
import dev.pdeservice.jobs.postgres.tables.News;
import dev.pdeservice.jobs.postgres.tables.Progress;
import dev.pdeservice.jobs.postgres.tables.StoredPreview;
import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.pde.solve.Solution;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Jobs in PostgreSQL. Any method throws {@link OutageException} while the database is away. */
final class PostgresStore implements JobStore, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PostgresStore.class);
    private static final Duration SEND_PROGRESS_EVERY = Duration.ofMillis(200);
    private static final Duration SWEEP_EVERY = Duration.ofSeconds(1);

    /** What is not shaped as an id is no job, and might be text that the database refuses. */
    private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}(/\\d{1,9})?");

    private final Database database;
    private final News news;
    private final JobSettings settings;
    private final Clock clock;
    private final Progress progress;
    private final Results results;
    private final Sweeper sweeper;

    /** Apart, so that a long sweep delays no progress and no cancellation. */
    private final ScheduledExecutorService reporting = thread("pde-progress");

    private final ScheduledExecutorService sweeping = thread("pde-sweeper");

    PostgresStore(Database database, News news, JobSettings settings, Clock clock) {
        this.settings = settings;
        this.database = database;
        this.news = news;
        this.clock = clock;
        progress = new Progress(database);
        results = new Results(database);
        sweeper = new Sweeper(database, clock);
        repeat(reporting, progress::send, SEND_PROGRESS_EVERY);
        repeat(sweeping, sweeper::sweep, SWEEP_EVERY);
    }

    @Override
    public Optional<Job> find(String id) {
        return ID.matcher(id).matches()
                ? database.call(sql ->
                        sql.first(JobRows.SELECT + "where id = ?" + JobRows.KEPT, JobRows::read, id, clock.instant()))
                : Optional.empty();
    }

    @Override
    public Optional<Job> findByKey(Client owner, String key) {
        return database.call(sql -> sql.first(
                JobRows.SELECT + "where owner = ? and idempotency_key = ?" + JobRows.KEPT,
                JobRows::read,
                owner.id(),
                key,
                clock.instant()));
    }

    @Override
    public boolean hasExpired(Client owner, String id) {
        return ID.matcher(id).matches()
                && database.call(sql -> sql.any("""
                select from pde_job where id = ? and owner = ? and expires_at <= ? and expires_at <> ?
                union all select from pde_expired where id = ? and owner = ?""", id, owner.id(), clock.instant(), Expiry.DELETED, id, owner.id()));
    }

    @Override
    public Optional<String> spec(String id) {
        return database.call(sql -> Specs.read(sql, id)).map(body -> new String(body, StandardCharsets.UTF_8));
    }

    @Override
    public Optional<Solution> solution(String id) {
        return find(id).map(Job::end)
                .map(Job.End::outcome)
                .flatMap(outcome -> outcome instanceof Outcome.Success success
                        ? results.open(id, success.summary())
                        : Optional.empty());
    }

    @Override
    public List<Outcome> outcomesOfCases(String id) {
        return database.call(sql -> CaseRows.outcomes(sql, id));
    }

    @Override
    public Optional<CaseId> leadingCase(String id) {
        return database.call(sql -> CaseRows.leading(sql, id));
    }

    @Override
    public Page list(Client owner, Query query) {
        return database.call(sql -> new Listing(owner, query, clock.instant()).page(sql));
    }

    @Override
    public Optional<Job> change(String id, Predicate<Job> condition, UnaryOperator<Job> change) {
        Optional<Job> changed = database.transaction(sql -> {
            Optional<Job> job = JobRows.lock(sql, id).filter(condition).map(change);
            if (job.isPresent()) {
                progress.flushPreview(sql, id, job.get().attempt());
                JobRows.update(sql, job.get(), job.get().hasEnded() ? StoredPreview.bytes(sql, id) : 0);
            }
            return job;
        });
        changed.filter(job -> job.hasEnded() && job.attempt() > 0 && job.sweep() == null)
                .ifPresent(this::tidyLater);
        return changed;
    }

    @Override
    public boolean report(String id, int attempt, double fraction) {
        return progress.report(id, attempt, fraction);
    }

    @Override
    public void show(String id, int attempt, Preview preview) {
        progress.show(id, attempt, preview);
    }

    @Override
    public Optional<Preview> preview(String id) {
        return database.call(sql -> StoredPreview.read(sql, id));
    }

    @Override
    public Optional<Job> complete(String id, Predicate<Job> condition, UnaryOperator<Job> change, Solution solution) {
        Optional<Job> changed = results.save(id, condition, change, solution);
        changed.filter(job -> job.attempt() > 1).ifPresent(this::tidyLater);
        return changed;
    }

    /** A job's rows go at once if one batch does it. The sweep removes the rest. */
    @Override
    public void remove(String id) {
        database.call(sql -> Expiry.delete(sql, id));
        sweeper.removeSome(List.of(id));
    }

    @Override
    public Watch watch(String id, Consumer<Job> listener) {
        return news.watch(id, listener);
    }

    @Override
    public void checkSize(String spec, long memoryBytes, long resultBytes) {
        Admission.checkSize(spec.getBytes(StandardCharsets.UTF_8).length, resultBytes, settings);
    }

    @Override
    public long bytes() {
        return database.call(sql -> sql.number("select sum(bytes) from pde_account"));
    }

    @Override
    public void close() {
        reporting.shutdownNow();
        sweeping.shutdownNow();
    }

    /** Should this fail, the chunks go when the job does. */
    private void tidyLater(Job ended) {
        sweeping.execute(guarded(() -> sweeper.removeStrayChunks(ended.id())));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void repeat(ScheduledExecutorService thread, Runnable chore, Duration every) {
        thread.scheduleWithFixedDelay(guarded(chore), every.toMillis(), every.toMillis(), TimeUnit.MILLISECONDS);
    }

    private Runnable guarded(Runnable chore) {
        return () -> {
            try {
                chore.run();
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!reporting.isShutdown() && !(e instanceof OutageException)) {
                    LOG.error("A chore of the store failed", e);
                }
            }
        };
    }

    /** It drops the chores that come once it is shut down. */
    private static ScheduledExecutorService thread(String name) {
        return new ScheduledThreadPoolExecutor(
                1, chore -> new Thread(chore, name), new ThreadPoolExecutor.DiscardPolicy());
    }
}
