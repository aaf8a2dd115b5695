package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.Solutions;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.web.Api.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node that only serves the API, and workers that come and go. {@link ThreeNodeTrial} does the like to real processes. */
class PostgresClusterTest {
    private static final String JOBS = "/v1/jobs";

    private static TestDatabase database;
    private static Service front;
    private static Api api;

    @BeforeAll
    static void startTheFront() {
        database = TestDatabase.create();
        front = Service.start(database.settings("pde.postgres.worker=false", "pde.jobs.queue-capacity=2"));
        api = front.api();
    }

    @AfterEach
    void leaveNothingBehind() {
        api.get(JOBS)
                .json()
                .get("jobs")
                .forEach(job -> api.delete(job.at("/links/self").asString()));

        assertThat(database.number("select sum(bytes) from pde_account")).isZero();
        assertThat(rows("pde_spec", "pde_result", "pde_chunk", "pde_small_task", "pde_large_task"))
                .isZero();
    }

    @AfterAll
    static void stop() {
        front.close();
    }

    @Test
    void anyNodeAnswersForAnyJobAndAWorkerThatLeavesHandsItsJobBack() {
        String job = api.post(JOBS, Specs.ENDLESS, "Idempotency-Key", "k").self();
        assertThat(api.get(job, "Prefer", "wait=1").text("/status")).isEqualTo("queued");
        try (Service leaving = worker()) {
            eventually(() -> api.get(job).json().get("progress").doubleValue() > 0);
            assertThat(leaving.api()
                            .post(JOBS, Specs.ENDLESS, "Idempotency-Key", "k")
                            .self())
                    .isEqualTo(job);
        }
        assertThat(api.get(job).text("/status")).isEqualTo("queued");

        try (Service next = worker("pde.jobs.queue-capacity=2")) {
            awaitStatus(job, "running");
            assertThat(database.number("select losses from pde_job")).isZero();
            CompletableFuture<Reply> events = meanwhile(() -> next.api().get(job + "/events"));
            String second = api.post(JOBS, Specs.ENDLESS).self();
            next.api().post(JOBS, Specs.ENDLESS);
            api.post(JOBS, Specs.ENDLESS).refusal(429, "BUSY");

            api.post(job + "/cancel", "");

            assertThat(events.join().body()).contains("event:end", "\"cancelled\"");
            awaitStatus(second, "running");
            api.solve(Specs.ROD);
        }
    }

    @Test
    void aJobRunsAgainWhenItsWorkerIsLostButIsStartedOnlyThreeTimes() {
        String survivor = abandonedAfter(1);
        String doomed = abandonedAfter(2);

        try (Service worker = worker("pde.postgres.heartbeat=500ms")) {
            awaitStatus(survivor, "succeeded");
            awaitStatus(doomed, "failed");
            assertThat(worker.api().get(doomed).text("/error/code")).isEqualTo("WORKER_LOST");
        }
    }

    @Test
    void aSweepSpreadsOverTheNodesAndALostNodeCostsOnlyItsCaseInHand() {
        Reply job = api.post(JOBS, StudyContract.sweepOfEnds("0.2, 2e7, 2e7"));
        String attempts = "select sum(attempt * 10 ^ (2 - case_number)) from pde_job";

        try (Service staying = worker("pde.postgres.heartbeat=500ms")) {
            try (Service leaving = worker("pde.postgres.heartbeat=500ms")) {
                eventually(() -> database.number(attempts) == 111);
                for (Service node : List.of(staying, leaving)) {
                    eventually(
                            () -> node.api().get("/actuator/prometheus").body().contains("pde_jobs_running 1.0"));
                }
                // The case is left as a node that is killed leaves it: running, and with a pick that nobody keeps
                // alive.
                database.execute("update pde_large_task set version = version + 1 where task_instance like '%/2'");
                eventually(() -> database.number(attempts) == 112);
            }
            assertThat(database.number("select losses from pde_job where case_number = 2"))
                    .isEqualTo(1);
            assertThat(api.get(job.self()).text("/status")).isEqualTo("running");
            assertThat(api.get(job.self() + "/summary?case=0").text("/time")).isEqualTo("0.2");
        }
    }

    @Test
    void aWorkerThatWakesTooLateChangesNothing() {
        Reply job = api.post(JOBS, Specs.ROD);
        String id = job.text("/id");
        JobStore store = front.context().getBean(JobStore.class);
        store.change(id, any -> true, queued -> queued.started(Instant.now()));

        // The first attempt freezes in its last frame, after some of its chunks are in the database.
        Solution stale = constant(1, () -> {
            assertThat(rows("pde_chunk")).isPositive();
            store.change(id, any -> true, lost -> lost.handedBack().started(Instant.now()));
            assertThat(complete(store, id, 2, constant(2, () -> {}))).isPresent();
        });

        assertThat(complete(store, id, 1, stale)).isEmpty();
        assertThat(api.get(job.self() + "/solution?stride=10000000")
                        .json()
                        .get("values")
                        .toString())
                .isEqualTo("[[2.0,2.0],[2.0,2.0]]");
        eventually(() -> database.number("select count(*) from pde_chunk where attempt <> 2") == 0);
    }

    @Test
    void requestsGet503WhileTheDatabaseIsDownAndASolveOutlivesIt() {
        try (Service worker = worker()) {
            String job = api.post(JOBS, Specs.ENDLESS).self();
            awaitStatus(job, "running");
            database.goDown();
            try {
                // Each waits seconds for a connection, so they wait together.
                CompletableFuture<Reply> health = meanwhile(() -> api.get("/actuator/health"));
                CompletableFuture<Reply> metrics = meanwhile(() -> worker.api().get("/actuator/prometheus"));
                for (CompletableFuture<Reply> request : List.of(
                        meanwhile(() -> api.post(JOBS, Specs.ROD)),
                        meanwhile(() -> api.get(job)),
                        meanwhile(() -> api.get(job + "/events")))) {
                    Reply refused = request.join();
                    refused.refusal(503, "UNAVAILABLE");
                    assertThat(Integer.parseInt(refused.header("Retry-After"))).isPositive();
                }
                assertThat(health.join().status()).isEqualTo(503);
                assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
                assertThat(metrics.join().body()).contains("pde_jobs_running 1.0");
            } finally {
                database.comeBack();
            }

            eventually(
                    () -> api.get(job).status() == 200 && worker.api().get(job).status() == 200);
            double reached = api.get(job).json().get("progress").doubleValue();
            eventually(() -> api.get(job).json().path("progress").asDouble(0) > reached);
            api.solve(Specs.ROD);
        }
    }

    @Test
    void aWorkerLeavesWhatIsTooLargeForItAndMovesOnWhatProvesSlow() {
        String hungry = api.post(JOBS, Specs.ENDLESS.replace("300", "2400")).self();
        Reply slow = api.post(JOBS, Specs.ENDLESS);
        String id = "'" + slow.text("/id") + "'";
        database.execute("""
                update pde_job set lane = 'small' where id = %1$s;
                insert into pde_small_task select * from pde_large_task where task_instance = %1$s;
                delete from pde_large_task where task_instance = %1$s""".formatted(id));

        try (Service modest = worker("pde.jobs.memory-budget=80MB")) {
            eventually(() -> database.number("select attempt from pde_job where id = " + id) == 2);

            assertThat(rows("pde_small_task")).isZero();
            assertThat(modest.api().get(hungry).text("/status")).isEqualTo("queued");
            database.execute("update pde_job set created_at = created_at - interval '1 hour'");
            api.delete(slow.self());
            awaitStatus(hungry, "failed");
            assertThat(api.get(hungry).text("/error/code")).isEqualTo("TOO_LARGE");
        }
    }

    /** Statistics of a nearly empty table once made a pick ignore its limit. */
    @Test
    void aWorkerTakesOneTaskAtATimeWhateverTheStatisticsSay() {
        String first = api.post(JOBS, Specs.ENDLESS).self();
        database.execute("vacuum analyze pde_large_task");
        assertThat(api.post(JOBS, Specs.ENDLESS).status()).isEqualTo(202);

        try (Service worker = worker()) {
            awaitStatus(first, "running");
            worker.api().solve(Specs.ROD);
            assertThat(rows("pde_large_task where picked")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"schema=theirs", "data-source-properties.currentSchema=theirs"})
    void theMigrationConnectsAsThePoolDoes(String setting) {
        TestDatabase shared = TestDatabase.create();
        shared.execute("create schema theirs");
        try (Service node = Service.start(shared.settings("spring.datasource.hikari." + setting))) {
            node.api().solve(Specs.ROD);
        }

        assertThat(shared.number("select count(*) from theirs.pde_job")).isEqualTo(1);
        assertThat(shared.number("select count(*) from pg_tables where schemaname = 'public'"))
                .isZero();
    }

    /** These share a worker. */
    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class WithASmallStore {
        private Service small;

        @BeforeAll
        void startTheWorker() {
            small = worker("pde.jobs.store-size=3MB", "pde.jobs.min-retention=0");
        }

        @AfterAll
        void stopTheWorker() {
            small.close();
        }

        @Test
        void aFullStoreDropsTheOldestResultAndExpiryCleansUpTheRest() {
            // 8 · 401² bytes, which is 1.2 MB.
            String plate = Specs.PLATE.replaceAll("\"intervals\": \\d", "\"intervals\": 400");

            List<String> jobs = Stream.generate(() -> small.api().solve(plate).self())
                    .limit(3)
                    .toList();

            assertThat(jobs.stream().map(job -> api.get(job).status())).containsExactly(410, 200, 200);
            database.execute("update pde_job set expires_at = ended_at");
            eventually(() -> rows("pde_job", "pde_chunk") == 0);
            api.get(jobs.get(2)).refusal(410, "EXPIRED");
        }

        /** The trigger stands in for gigabytes: it fails any transaction that would take too long, or hold up admission. */
        @ParameterizedTest
        @ValueSource(strings = {"expired", "deleted", "dropped for room"})
        void aLargeResultGoesInBatchesThatCommitApartAndOutsideTheLockOnAdmission(String how) {
            database.execute("""
                create or replace function bounded() returns trigger language plpgsql as $$
                declare total bigint := (select count(*) from gone)
                    + coalesce(nullif(current_setting('test.gone', true), ''), '0')::bigint;
                begin
                    perform set_config('test.gone', total::text, true);
                    assert total <= 256, 'too many chunks in one transaction';
                    assert not exists (select from pg_locks where locktype = 'advisory' and pid = pg_backend_pid());
                    return null;
                end $$;
                create trigger bounded after delete on pde_chunk referencing old table as gone
                    for each statement execute function bounded()""");
            try {
                String job = small.api().solve(Specs.ROD).self();
                database.execute("""
                    insert into pde_chunk select id, 1, generate_series(1, 1000), '' from pde_job;
                    update pde_job set result_bytes = 3 << 20""");

                switch (how) {
                    case "expired" -> database.execute("update pde_job set expires_at = ended_at");
                    case "deleted" -> assertThat(api.delete(job).status()).isEqualTo(204);
                    default -> api.delete(small.api().solve(Specs.ROD).self());
                }

                int gone = how.equals("deleted") ? 404 : 410;
                assertThat(api.get(job).status()).isEqualTo(gone);
                eventually(() -> rows("pde_job", "pde_chunk") == 0);
                assertThat(api.get(job).status()).isEqualTo(gone);
            } finally {
                database.execute("drop trigger bounded on pde_chunk");
            }
        }
    }

    private static Service worker(String... settings) {
        List<String> all = new ArrayList<>(database.settings(settings));
        all.add("pde.jobs.workers=1");
        return Service.start(all);
    }

    /** Leaves a job as a worker does that is killed, after so many others were. */
    private static String abandonedAfter(int losses) {
        Reply job = api.post(JOBS, Specs.ROD);
        database.execute("""
                update pde_job set status = 'running', started_at = now(), attempt = %2$d + 1, losses = %2$d
                where id = '%1$s';
                update pde_small_task set picked = true, last_heartbeat = now(), version = 2
                where task_instance = '%1$s'""".formatted(job.text("/id"), losses));
        return job.self();
    }

    private static Solution constant(double value, Runnable beforeLastFrame) {
        return Solutions.of(
                Grid.of(new Axis.Uniform("x", 0, 4, 600_000)), List.of(0.0, 1.0), (unknown, frame, row, into) -> {
                    if (frame == 1) {
                        beforeLastFrame.run();
                    }
                    Arrays.fill(into, value);
                });
    }

    private static Optional<Job> complete(JobStore store, String id, int attempt, Solution solution) {
        Summary summary = new Summary(
                new Summary.MethodUsed(null, null, "scalar", 1),
                0,
                null,
                null,
                null,
                null,
                null,
                0,
                null,
                null,
                null,
                Map.of("u", new FieldSummary(0, 0, 0, 0, Map.of(), Map.of(), null, null, null)),
                null,
                List.of());
        return store.complete(
                id,
                job -> job.attempt() == attempt && !job.hasEnded(),
                job -> job.ended(new Outcome.Success(summary, false), Instant.now(), Duration.ofHours(1)),
                solution);
    }

    private static long rows(String... tables) {
        return Stream.of(tables)
                .mapToLong(table -> database.number("select count(*) from " + table))
                .sum();
    }

    private static CompletableFuture<Reply> meanwhile(Supplier<Reply> request) {
        return CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
    }

    private static void awaitStatus(String job, String status) {
        eventually(() -> api.get(job).text("/status").equals(status));
    }

    private static void eventually(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofMinutes(2))
                .until(condition);
    }
}
