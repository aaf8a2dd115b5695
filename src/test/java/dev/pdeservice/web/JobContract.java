package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.web.Api.Reply;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What clients may rely on, whatever queue and store stand behind the API. Each store has a subclass. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JobContract implements StudyContract {
    private static final String JOBS = "/v1/jobs";
    private static final String KEY = "Idempotency-Key";
    private static final String[] CLIENTS = {
        "pde.security.api-keys.ada=ada-0123456789abcdef", "pde.security.api-keys.bob=bob-0123456789abcdef"
    };

    private Service service;
    private Api ada;
    private Api bob;

    /** The settings that choose the store. Each call must give an empty one. */
    abstract List<String> emptyStore();

    @Override
    public Api ada() {
        return ada;
    }

    @BeforeAll
    void startWithOneWorker() {
        service = start("pde.jobs.workers=1", "pde.jobs.queue-capacity=4", "pde.jobs.client-jobs=4");
        ada = as("ada", service);
        bob = as("bob", service);
    }

    @AfterEach
    void deleteAllJobs() {
        for (Api client : List.of(ada, bob)) {
            ids(client).forEach(id -> client.delete(JOBS + "/" + id));
        }
    }

    @AfterAll
    void stop() {
        service.close();
    }

    @Test
    void aJobGivesItsSpecAndItsResultUntilItIsDeleted() {
        String job = ada.solve(Specs.ROD).self();

        assertThat(ada.get(job + "/spec").text("/name")).isEqualTo("Stab <b>π</b>");
        assertThat(ada.get(job + "/solution?time=0.1").json().at("/values/0/1").doubleValue())
                .isEqualTo(16);
        assertThat(ada.delete(job).status()).isEqualTo(204);
        ada.get(job).refusal(404, "NOT_FOUND");
    }

    @Test
    void aResultComesOnTheGridThatItsAccuracyChose() {
        for (String accuracy : List.of("\"levels\": 3", "\"tolerance\": 1e-6")) {
            String job = ada.solve("""
                    {"domain": {"x": {"to": 1, "intervals": 4}}, "equation": {"type": "poisson", "rhs": 2},
                     "boundaries": {"others": {"type": "dirichlet", "value": "x^2"}}, "accuracy": {%s}}
                    """.formatted(accuracy)).self();
            var solution = ada.get(job + "/solution").json();

            assertThat(solution.get("values").size()).isGreaterThan(5);
            for (int node = 0; node < solution.get("values").size(); node++) {
                double x = solution.at("/axes/x").get(node).doubleValue();
                assertThat(solution.get("values").get(node).doubleValue()).isCloseTo(x * x, within(1e-12));
            }
        }
    }

    @Test
    void anotherClientsJobLooksLikeNoneAtAll() {
        Reply solved = ada.solve(Specs.ROD);
        String running = running(ada);
        String unknown = bob.get(JOBS + "/none").refusal(404, "NOT_FOUND");

        solved.json().get("links").properties().stream()
                .filter(link -> !link.getKey().equals("cancel"))
                .forEach(link -> assertThat(bob.get(link.getValue().asString()).refusal(404, "NOT_FOUND"))
                        .isEqualTo(unknown));
        bob.post(running + "/cancel", "").refusal(404, "NOT_FOUND");
        bob.delete(running).refusal(404, "NOT_FOUND");

        assertThat(ids(bob)).isEmpty();
        assertThat(ids(ada)).hasSize(2);
        assertThat(status(ada, running)).isEqualTo("running");
    }

    @Test
    void everyLinkServesTheOwner() {
        ada.solve(Specs.ROD).json().get("links").properties().stream()
                .filter(link -> !link.getKey().equals("cancel"))
                .forEach(link -> assertThat(ada.get(link.getValue().asString()).status())
                        .as(link.getKey())
                        .isEqualTo(200));
    }

    @Test
    void pagesRunFromTheNewestJobAndHoldOnlyOnesOwn() {
        String first = ada.solve(Specs.ROD).text("/id");
        bob.solve(Specs.ROD);
        String second = ada.solve(Specs.ROD).text("/id");

        Reply page = ada.get(JOBS + "?limit=1");
        Reply last = ada.get(JOBS + "?limit=1&cursor=" + page.text("/next"));

        assertThat(List.of(page.text("/jobs/0/id"), last.text("/jobs/0/id"))).containsExactly(second, first);
        assertThat(last.json().get("next").isNull()).isTrue();
    }

    @Test
    void aSearchByNameTakesAnyLetterCaseAndNoWildcardAndKeepsItsPages() {
        List<String> found = Stream.of("Große Wand 1", "Decke 100%", "GROSSE WAND 2")
                .map(name -> ada.solve(Specs.ROD.replace("Stab <b>π</b>", name)).text("/id"))
                .toList();
        ada.solve(Specs.PLATE);

        Reply page = ada.get(JOBS + "?name=gro%C3%9Fe+wand&limit=1");
        Reply last = ada.get(JOBS + "?name=gro%C3%9Fe+wand&limit=1&cursor=" + page.text("/next"));

        assertThat(List.of(page.text("/jobs/0/id"), last.text("/jobs/0/id")))
                .containsExactly(found.get(2), found.get(0));
        assertThat(last.json().get("next").isNull()).isTrue();
        assertThat(ada.get(JOBS + "?name=%25").json().get("jobs").findValuesAsString("id"))
                .containsExactly(found.get(1));
    }

    @Test
    void aRunningJobShowsItsFieldThinnedAndKeepsItWhenCancelled() {
        String job = running(ada);
        ada.get(queued(ada) + "/preview").refusal(409, "NOT_READY");
        eventually(() -> ada.get(job + "/preview").status() == 200);
        var first = ada.get(job + "/preview").json();
        eventually(() -> ada.get(job + "/preview").json().at("/times/0").doubleValue()
                > first.at("/times/0").doubleValue());

        ada.post(job + "/cancel", "");

        assertThat(first.get("dims").toString()).isEqualTo("[\"t\",\"y\",\"x\"]");
        assertThat(first.at("/values/0").size()).isEqualTo(first.at("/axes/y").size());
        assertThat(first.at("/values/0/0").size())
                .isEqualTo(first.at("/axes/x").size())
                .isLessThan(302);
        assertThat(first.at("/values/0").size() * first.at("/values/0/0").size())
                .isBetween(10_000, 1 << 15);
        assertThat(ada.get(job + "/preview").status()).isEqualTo(200);
    }

    /** At a Fourier number of 1 the shortest wave on a ring triples and changes sign at each step. */
    @Test
    void aDivergedJobShowsItsLastStateAndASolvedOneItsLastFrame() {
        Reply failed = ada.finish("""
{"domain": {"x": {"to": 8, "intervals": 8}}, "equation": {"type": "heat", "diffusivity": 1},
 "initial": "cos(pi*x)", "boundaries": {"others": {"type": "periodic"}},
 "time": {"end": 1000, "step": 1}, "method": {"scheme": "explicit", "allowUnstable": true}}""");
        String solved = ada.solve(Specs.ROD).self();

        var last = ada.get(failed.text("/links/preview")).json();

        assertThat(failed.text("/error/code")).isEqualTo("DIVERGED");
        double amplitude = Math.pow(-3, last.at("/times/0").doubleValue());
        assertThat(Math.abs(amplitude)).isGreaterThan(1e150);
        assertThat(last.at("/values/0/2").doubleValue() / amplitude).isCloseTo(1, within(1e-9));
        assertThat(last.at("/values/0/3").doubleValue() / amplitude).isCloseTo(-1, within(1e-9));
        assertThat(ada.get(solved + "/preview").json())
                .isEqualTo(ada.get(solved + "/solution?time=last").json());
    }

    @Test
    void concurrentRetriesMakeOneJob() throws Exception {
        int retries = 12;
        CyclicBarrier together = new CyclicBarrier(retries);
        Callable<Reply> retry = () -> {
            together.await();
            return ada.post(JOBS, Specs.ENDLESS, KEY, "once");
        };
        ExecutorService threads = Executors.newFixedThreadPool(retries);
        List<Future<Reply>> replies =
                threads.invokeAll(Stream.generate(() -> retry).limit(retries).toList());
        threads.shutdown();

        for (Future<Reply> reply : replies) {
            assertThat(reply.get().status()).isEqualTo(202);
            assertThat(ids(ada)).containsExactly(reply.get().text("/id"));
        }
    }

    @Test
    void aKeyIsItsClientsOwnAndStandsForOneSpecWhileItsJobIsKept() {
        Reply first = ada.post(JOBS, Specs.ROD, KEY, "k");

        assertThat(ada.post(JOBS, Specs.ROD.replace("\n", ""), KEY, "k").self()).isEqualTo(first.self());
        assertThat(ada.post(JOBS, Specs.PLATE, KEY, "k").refusal(422, "KEY_REUSED"))
                .contains(first.text("/id"));
        assertThat(bob.post(JOBS, Specs.ROD, KEY, "k").self()).isNotEmpty().isNotEqualTo(first.self());

        ada.delete(first.self());
        assertThat(ada.post(JOBS, Specs.PLATE, KEY, "k").status()).isEqualTo(202);
    }

    @Test
    void aClientAtItsQuotaIsRefusedButItsRetriesAndOtherClientsAreNot() {
        running(ada);
        String retried = ada.post(JOBS, Specs.ENDLESS, KEY, "k").self();
        queued(ada);
        String last = queued(ada);

        Reply refused = ada.post(JOBS, Specs.ENDLESS, KEY, "new");

        assertThat(refused.refusal(429, "BUSY")).contains("pde.jobs.client-jobs");
        assertThat(Integer.parseInt(refused.header("Retry-After"))).isPositive();
        assertThat(ada.post(JOBS, Specs.ENDLESS, KEY, "k").self()).isEqualTo(retried);
        bob.solve(Specs.ROD);
        ada.post(last + "/cancel", "");
        assertThat(ada.post(JOBS, Specs.ENDLESS, KEY, "new").status()).isEqualTo(202);
    }

    @Test
    void aFullQueueRefusesAJobAndKeepsNoTraceOfIt() {
        running(ada);
        Stream.of(ada, ada, bob, bob).forEach(JobContract::queued);

        assertThat(bob.post(JOBS, Specs.ENDLESS).refusal(429, "BUSY")).contains("pde.jobs.queue-capacity");
        assertThat(ids(bob)).hasSize(2);
    }

    @Test
    void oneClientsBacklogDoesNotHoldUpAnothersFirstJob() {
        String first = running(ada);
        String second = queued(ada);
        queued(ada);
        String latecomer = queued(bob);

        ada.post(first + "/cancel", "");

        eventually(() -> status(bob, latecomer).equals("running"));
        assertThat(status(ada, second)).isEqualTo("queued");
    }

    @Test
    void aCancellationReachesTheWaitingClientAndFreesTheWorker() {
        String job = running(ada);
        CompletableFuture<Reply> waiting = CompletableFuture.supplyAsync(() -> ada.get(job, "Prefer", "wait=50"));

        ada.post(job + "/cancel", "");

        assertThat(waiting.join().text("/status")).isEqualTo("cancelled");
        ada.get(job + "/solution").refusal(409, "NOT_READY");
        running(bob);
    }

    @Test
    void aJobThatCannotFitYetWaitsThoughAWorkerIsIdle() {
        // Each takes over half of the budget.
        String hungry = Specs.ENDLESS.replace("300", "1200");
        try (Service tight = start("pde.jobs.workers=2", "pde.jobs.memory-budget=80MB")) {
            Api client = as("ada", tight);
            String first = client.post(JOBS, hungry).self();
            eventually(() -> status(client, first).equals("running"));
            String second = client.post(JOBS, hungry).self();

            assertThat(client.get(second, "Prefer", "wait=1").text("/status")).isEqualTo("queued");
            client.delete(first);
            eventually(() -> status(client, second).equals("running"));
            assertThat(client.post(JOBS, hungry.replace("1200", "2400")).text("/errors/0/code"))
                    .isEqualTo("TOO_LARGE");
            client.delete(second);
        }
    }

    @Test
    void whatFitsOvertakesAJobThatWaitsForMemoryUntilOnlyOvertakersAreInItsWay() {
        try (Service tight = start("pde.jobs.workers=3", "pde.jobs.memory-budget=100MB")) {
            Api first = as("ada", tight);
            Api second = as("bob", tight);
            String older = running(first, endless(first, 45));
            String hungry = queued(first, endless(first, 62));

            String overtaker = running(second, endless(second, 45));
            first.delete(older);
            eventually(() -> tight.context().getBean(MemoryBudget.class).claimed() < 50 << 20);
            String heldBack = queued(second, endless(second, 10));

            second.solve(Specs.ROD);
            assertThat(second.get(heldBack, "Prefer", "wait=1").text("/status")).isEqualTo("queued");
            second.delete(overtaker);
            eventually(() -> status(first, hungry).equals("running"));
            eventually(() -> status(second, heldBack).equals("running"));
        }
    }

    @Test
    void theLargestJobThereCanBeWaitsBehindItsClientsOwnAndKeepsNobodyOut() {
        try (Service tight =
                start("pde.jobs.workers=2", "pde.jobs.memory-budget=40MB", "pde.jobs.client-store-size=4MB")) {
            Api first = as("ada", tight);
            Api second = as("bob", tight);
            String small = running(first, Specs.ENDLESS.replace("300", "100"));
            String largest = queued(first, largestEndless(first));

            second.solve(Specs.ROD);
            // The room that is promised to the largest job is over its client's quota.
            first.solve(Specs.ROD);
            assertThat(status(first, largest)).isEqualTo("queued");
            first.delete(small);
            eventually(() -> status(first, largest).equals("running"));
        }
    }

    @Test
    void freshResultsAreKeptAndNewJobsRefusedWhenAQuotaOrTheStoreIsFull() {
        // 8 · 401² bytes, which is 1.2 MB.
        String plate = Specs.PLATE.replaceAll("\"intervals\": \\d", "\"intervals\": 400");
        try (Service small = start("pde.jobs.store-size=2MB", "pde.jobs.client-store-size=1MB")) {
            Api first = as("ada", small);
            Api second = as("bob", small);
            String kept = first.solve(plate).self();

            assertThat(first.post(JOBS, Specs.ROD).refusal(429, "BUSY")).contains("pde.jobs.client-store-size");
            assertThat(second.post(JOBS, plate).refusal(429, "BUSY")).contains("pde.jobs.store-size");
            assertThat(first.get(kept + "/solution?stride=100").status()).isEqualTo(200);

            String neverFits = plate.replace("400", "600");
            for (String route : List.of(JOBS, "/v1/analyze")) {
                assertThat(second.post(route, neverFits).text("/errors/0/detail"))
                        .contains("pde.jobs.store-size");
            }

            first.delete(kept);
            second.delete(second.solve(plate).self());

            // Each is promised over half of the quota, and the largest does not count.
            String endless = Specs.ENDLESS.replace("300", "185");
            queued(first, endless);
            queued(first, endless);
            assertThat(first.post(JOBS, endless).refusal(429, "BUSY")).contains("pde.jobs.client-store-size");
        }
    }

    @Test
    void anExpiredJobIsGoneForItsOwnerAndUnknownToOthers() {
        try (Service forgetful = start("pde.jobs.retention=200ms")) {
            Api owner = as("ada", forgetful);
            String job = owner.post(JOBS, Specs.ROD, KEY, "k").self();

            eventually(() -> owner.get(job).status() != 200);

            owner.get(job).refusal(410, "EXPIRED");
            owner.get(job + "/solution").refusal(410, "EXPIRED");
            as("bob", forgetful).get(job).refusal(404, "NOT_FOUND");
            assertThat(ids(owner)).isEmpty();
            assertThat(owner.post(JOBS, Specs.ROD, KEY, "k").self())
                    .isNotEmpty()
                    .isNotEqualTo(job);
        }
    }

    @Test
    void aServiceThatShutsDownIsNotReadyAndRefusesNewJobsButServesThoseThatItHas() {
        Service leaving = start("pde.jobs.shutdown-grace=1m");
        Api client = as("ada", leaving);
        String job = client.post(JOBS, Specs.ENDLESS, KEY, "k").self();
        eventually(() -> status(client, job).equals("running"));

        CompletableFuture<Void> closed = CompletableFuture.runAsync(leaving::close);

        eventually(() -> client.post(JOBS, Specs.ROD).status() != 202);
        Reply refused = client.post(JOBS, Specs.ROD);
        refused.refusal(503, "UNAVAILABLE");
        assertThat(Integer.parseInt(refused.header("Retry-After"))).isPositive();
        assertThat(client.get("/actuator/health/readiness").status()).isEqualTo(503);
        assertThat(client.get("/actuator/health/liveness").status()).isEqualTo(200);
        assertThat(client.post(JOBS, Specs.ENDLESS, KEY, "k").self()).isEqualTo(job);
        assertThat(client.post(job + "/cancel", "").text("/status")).isEqualTo("cancelled");
        closed.join();
    }

    private Service start(String... settings) {
        return Service.start(Stream.of(emptyStore(), List.of(CLIENTS), List.of(settings))
                .flatMap(List::stream)
                .toList());
    }

    private static Api as(String name, Service service) {
        return service.api().with("X-API-Key", name + "-0123456789abcdef");
    }

    /** A job that runs for hours in about so many megabytes. */
    private static String endless(Api client, double megabytes) {
        double ofThousand = client.post("/v1/analyze", Specs.ENDLESS.replace("300", "1000"))
                .json()
                .get("memoryBytes")
                .doubleValue();
        return Specs.ENDLESS.replace("300", "" + (int) (1000 * Math.sqrt(megabytes * (1 << 20) / ofThousand)));
    }

    /** With one more interval along each axis, it would be refused as too large. */
    private static String largestEndless(Api client) {
        int intervals = 0;
        for (int more = 1024; more > 0; more /= 2) {
            String larger = Specs.ENDLESS.replace("300", "" + (intervals + more));
            intervals += client.post("/v1/analyze", larger).status() == 200 ? more : 0;
        }
        return Specs.ENDLESS.replace("300", "" + intervals);
    }

    private static String queued(Api client) {
        return queued(client, Specs.ENDLESS);
    }

    private static String queued(Api client, String spec) {
        Reply job = client.post(JOBS, spec);
        assertThat(job.status()).as(job.body()).isEqualTo(202);
        return job.self();
    }

    private static String running(Api client) {
        return running(client, Specs.ENDLESS);
    }

    private static String running(Api client, String spec) {
        String job = queued(client, spec);
        eventually(() -> status(client, job).equals("running"));
        return job;
    }

    private static String status(Api client, String job) {
        return client.get(job).text("/status");
    }

    private static List<String> ids(Api client) {
        return client.get(JOBS)
                .json()
                .get("jobs")
                .valueStream()
                .map(job -> job.get("id").asString())
                .toList();
    }

    static void eventually(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .until(condition);
    }
}
