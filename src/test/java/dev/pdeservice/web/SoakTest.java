package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.pdeservice.web.Api.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Overloads a service on a 512 MB heap for {@code -Dsoak.seconds}, as docs/operations.md describes. It asserts what must
 * hold on any machine, and prints what depends on one.
 */
class SoakTest {
    private static final int SECONDS = Integer.getInteger("soak.seconds", 5);

    /** They take longer than the whole of the short soak that every build runs. */
    private static final boolean ORDEALS =
            Boolean.parseBoolean(System.getProperty("soak.ordeals", "" + (SECONDS >= 60)));

    /** A short run would spend most of its time in the optimising compiler, without which vectors are slow. */
    private static final List<String> JVM_OPTIONS = ORDEALS || SECONDS >= 60
            ? List.of("-Xmx512m")
            : List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-Dpde.kernels=scalar");

    private static final int SATURATING_CLIENTS = 32;
    private static final long MB = 1 << 20;

    private final AtomicLong seeds = new AtomicLong(Long.getLong("soak.seed", 1) << 32);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private ServiceProcess service;
    private Visits visits;
    private volatile boolean overloading;

    @Test
    void anOverloadedServiceStaysUpEndsEveryJobOnceAndLeavesOnSigterm() throws Exception {
        // Short retention makes the store turn over many times, where the default would fill it once.
        List<String> settings = new ArrayList<>(List.of(
                "pde.jobs.min-retention=20s",
                "pde.jobs.retention=2m",
                "pde.jobs.shutdown-grace=2s",
                "pde.events.heartbeat=1s",
                "logging.structured.format.console=ecs"));
        Visits.CLIENTS.forEach(name -> settings.add("pde.security.api-keys." + name + "=" + Visits.key(name)));
        try (ServiceProcess started = new ServiceProcess(JVM_OPTIONS, Path.of("target/soak.log"), settings)) {
            service = started;
            visits = new Visits(service.api(), ORDEALS);
            if (ORDEALS) {
                long start = System.nanoTime();
                new Ordeals(service, visits).run(threads);
                print("The ordeals passed in %.0f s", (System.nanoTime() - start) / 1e9);
            }
            soak();
            assertLogCarriesIds();
            Future<Long> closing = threads.submit(this::serverErrorsUntilTheExit);
            assertSigtermEndsAJobThatOutlastsTheGrace();

            print("5xx answers, from the start to the exit: %d", closing.get());
            assertThat(closing.get()).isZero();
            assertThat(service.log()).doesNotContain("OutOfMemoryError", "\"level\":\"ERROR\"");
        } finally {
            threads.shutdownNow();
        }
    }

    private void soak() throws Exception {
        saturate(Math.max(1, SECONDS / 10));
        double capacity = saturate(Math.max(2, SECONDS / 15));
        long before = liveBytesAtRest();
        visits.startTally();

        overloading = true;
        Future<List<Double>> polling = threads.submit(this::pollMillis);
        Future<List<Long>> sampling = threads.submit(this::liveMegabytes);
        int offered = offer(2 * capacity);
        List<Double> polls = polling.get().stream().sorted().toList();
        List<Long> heap = sampling.get();

        print("Capacity: %.1f jobs/s. Offered: %d jobs in %d s", capacity, offered, SECONDS);
        for (Visits.Size size : Visits.Size.values()) {
            print("%s jobs accepted: %d. Refused with 429: %d", size, visits.accepted(size), visits.refused(size));
        }
        print(
                "Status polls: %d. Median %.1f ms, 99th percentile %.1f ms, slowest %.1f ms",
                polls.size(), quantile(polls, 0.5), quantile(polls, 0.99), quantile(polls, 1));
        long after = liveBytesAtRest();
        print("Wrong answers: %d", visits.faults.size());
        long ended = (long) service.metric("pde_jobs_ended_total") - visits.furtherEnds.get();
        print("With the warm-up, accepted: %d. Ended, with each sweep counted once: %d", visits.accepted.get(), ended);
        print("Live heap at rest: %d MB before, %d MB after. Under load: %s MB", before / MB, after / MB, heap);

        assertThat(visits.faults.stream().limit(10)).isEmpty();
        assertThat(ended).isPositive().isEqualTo(visits.accepted.get());
        // The container keeps the buffers of up to 200 requests, and those of its idle threads.
        assertThat(after - before).as("the heap's growth").isLessThan(48 * MB);
    }

    /**
     * Goes on listing jobs, and reading the service's own count of 5xx answers, until it has stopped listening. It submits
     * nothing, since a service that shuts down is meant to answer that with 503.
     */
    private long serverErrorsUntilTheExit() throws InterruptedException {
        long counted = -1;
        long uncounted = 0;
        try {
            while (true) {
                uncounted += visits.clients().get(0).get("/v1/jobs").status() >= 500 ? 1 : 0;
                Reply metrics = service.api().get("/actuator/prometheus");
                if (metrics.status() == 200) {
                    counted = serverErrors(metrics.body());
                    uncounted = 0;
                } else {
                    uncounted++;
                }
                Thread.sleep(50);
            }
        } catch (UncheckedIOException stoppedListening) {
            assertThat(counted).as("the count, which must have been read").isNotNegative();
            return counted + uncounted;
        }
    }

    private static long serverErrors(String metrics) {
        return metrics.lines()
                .filter(line -> line.startsWith("http_server_requests_seconds_count") && line.contains("status=\"5"))
                .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** The jobs a second that end while clients keep the service busy, each submitting when its last job is done. */
    private double saturate(int seconds) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        int before = visits.finished.get();
        Callable<Void> client = () -> {
            while (System.nanoTime() - start < seconds * 1e9) {
                visits.visit(seeds.incrementAndGet());
            }
            return null;
        };
        List<Future<Void>> clients = Stream.generate(() -> threads.submit(client))
                .limit(SATURATING_CLIENTS)
                .toList();
        // Counted while all are busy: the wait for the last long job would understate the rate.
        TimeUnit.SECONDS.sleep(seconds);
        double rate = (visits.finished.get() - before) * 1e9 / (System.nanoTime() - start);
        for (Future<Void> each : clients) {
            each.get();
        }
        // In a very short run, most jobs end only afterwards.
        return Math.max(rate, (visits.finished.get() - before) * 1e9 / (System.nanoTime() - start));
    }

    /** Starts visits at a steady rate, however the service copes, and waits for them all. */
    private int offer(double perSecond) throws Exception {
        List<Future<?>> started = new ArrayList<>();
        long start = System.nanoTime();
        for (int visit = 0; visit < perSecond * SECONDS; visit++) {
            TimeUnit.NANOSECONDS.sleep(start + (long) (1e9 * visit / perSecond) - System.nanoTime());
            long seed = seeds.incrementAndGet();
            started.add(threads.submit(() -> visits.visit(seed)));
        }
        overloading = false;
        for (Future<?> visit : started) {
            visit.get(10, TimeUnit.MINUTES);
        }
        return started.size();
    }

    private List<Double> pollMillis() throws InterruptedException {
        List<Double> millis = new ArrayList<>();
        while (overloading) {
            visits.open.entrySet().stream().findAny().ifPresent(job -> {
                long start = System.nanoTime();
                Reply reply = job.getValue().get(job.getKey());
                millis.add((System.nanoTime() - start) / 1e6);
                assertThat(reply.status()).isIn(200, 404);
            });
            Thread.sleep(20);
        }
        return millis;
    }

    private List<Long> liveMegabytes() throws IOException, InterruptedException {
        List<Long> samples = new ArrayList<>();
        int every = Math.max(10, SECONDS / 10);
        for (int second = 1; overloading; second++) {
            Thread.sleep(1000);
            if (second % every == every / 2 && overloading) {
                samples.add(service.liveBytes() / MB);
            }
        }
        return samples;
    }

    /** Once every job is deleted, nothing may remain charged or open. */
    private long liveBytesAtRest() throws IOException {
        for (Api client : visits.clients()) {
            JsonNode jobs;
            do {
                jobs = client.get("/v1/jobs?limit=1000").json().get("jobs");
                jobs.forEach(job -> client.delete(job.at("/links/self").asString()));
            } while (!jobs.isEmpty());
        }
        List<String> gauges = new ArrayList<>(List.of("pde_store_bytes", "pde_memory_claimed", "pde_queue_depth"));
        for (String kind : List.of("waiting", "event-streams", "downloads", "uploads")) {
            gauges.add("pde_requests_open{kind=\"" + kind);
        }
        for (String gauge : gauges) {
            await(gauge).pollDelay(Duration.ZERO).atMost(Duration.ofMinutes(1)).until(() -> service.metric(gauge) == 0);
        }
        return service.liveBytes();
    }

    private void assertLogCarriesIds() throws IOException {
        String diverging = Specs.ROD
                .replace("\"end\": 0.4, \"step\": 0.1", "\"end\": 1e4, \"step\": 10")
                .replace("\"every\": 0.1, ", "")
                .replace("\"explicit\"", "\"explicit\", \"allowUnstable\": true");
        String id = visits.clients()
                .get(0)
                .post("/v1/jobs", diverging, "X-Request-Id", "traced")
                .text("/id");

        await().atMost(Duration.ofMinutes(1))
                .until(() -> service.log().contains(id) && service.log().endsWith("\n"));
        JsonNode line = JsonMapper.shared()
                .readTree(service.log()
                        .lines()
                        .filter(text -> text.contains(id))
                        .findFirst()
                        .orElseThrow());
        assertThat(line.path("jobId").asString()).isEqualTo(id);
        assertThat(line.path("requestId").asString()).isEqualTo("traced");
    }

    private void assertSigtermEndsAJobThatOutlastsTheGrace() throws IOException, InterruptedException {
        Api client = visits.clients().get(0);
        try (Wire events =
                new Wire(client, "GET", client.post("/v1/jobs", Specs.ENDLESS).self() + "/events")) {
            assertThat(events.status()).isEqualTo(200);
            Process process = service.terminate();

            assertThat(events.rest()).contains("event:end", "WORKER_LOST");
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    private static double quantile(List<Double> sorted, double share) {
        return sorted.isEmpty() ? Double.NaN : sorted.get((int) Math.ceil(share * sorted.size()) - 1);
    }

    private static void print(String format, Object... figures) {
        System.out.println("Soak: " + String.format(Locale.ROOT, format, figures));
    }
}
