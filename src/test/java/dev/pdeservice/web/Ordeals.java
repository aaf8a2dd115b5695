package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.pdeservice.web.Api.Reply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The soak's opening: two clients put an idle service through each {@link Ordeal} in its worst order. Under load the
 * largest would only get 429.
 */
final class Ordeals {
    private static final int FLOODERS = 6;

    private final ServiceProcess service;
    private final Visits visits;
    private final Api ada;
    private final Api bob;

    Ordeals(ServiceProcess service, Visits visits) {
        this.service = service;
        this.visits = visits;
        ada = visits.clients().get(0);
        bob = visits.clients().get(1);
    }

    void run(ExecutorService threads) throws InterruptedException, ExecutionException {
        String rod = succeeded(ada, submit(ada, Ordeal.STORED_ROD.spec()));
        solve(bob, Ordeal.PLATE_AFTER_THE_ROD.spec());
        solve(bob, Ordeal.PLATE_AFTER_THE_ROD.spec());
        ada.delete(rod);
        solve(ada, Ordeal.BANDED_PLATE.spec());
        solve(ada, Ordeal.THOUSAND_DISCS.spec());
        for (String route : List.of("/v1/analyze", "/v1/jobs")) {
            assertThat(ada.post(route, Ordeal.MANY_FRAMES.spec()).text("/errors/0/code"))
                    .isEqualTo("TOO_LARGE");
        }
        stop(running(Ordeal.LONG_ROW));
        overtake(Ordeal.LONG_AND_SMALL, Ordeal.LARGE, Ordeal.MEDIUM.spec());
        overtake(Ordeal.LONG_AND_LARGE, Ordeal.QUICK, Specs.ROD);
        outlastFlood(threads);
    }

    /** One client's second job may have to wait for the memory of its first. Another's must not, and it must run in the end. */
    private void overtake(Ordeal endless, Ordeal waiting, String others) {
        String first = running(endless);
        String second = submit(ada, waiting.spec());

        String passing = succeeded(bob, submit(bob, others));
        ada.delete(first);
        ada.delete(succeeded(ada, second));
        bob.delete(passing);
    }

    private void outlastFlood(ExecutorService threads) throws InterruptedException, ExecutionException {
        AtomicBoolean flooding = new AtomicBoolean(true);
        AtomicInteger solved = new AtomicInteger();
        List<Future<?>> flooders = new ArrayList<>();
        for (int number = 0; number < FLOODERS; number++) {
            flooders.add(threads.submit(() -> {
                while (flooding.get()) {
                    solve(ada, Ordeal.FLOOD.spec());
                    solved.incrementAndGet();
                }
            }));
        }
        try {
            await().atMost(Duration.ofMinutes(1)).until(() -> solved.get() > FLOODERS);
            solve(bob, Ordeal.STARVED.spec());
        } finally {
            flooding.set(false);
        }
        for (Future<?> flooder : flooders) {
            flooder.get();
        }
    }

    private String running(Ordeal endless) {
        String job = submit(ada, endless.spec());
        await().atMost(Duration.ofMinutes(1))
                .until(() -> ada.get(job).text("/status").equals("running"));
        return job;
    }

    private void stop(String job) {
        ada.delete(job);
        await().atMost(Duration.ofMinutes(1)).until(() -> service.metric("pde_jobs_running") == 0);
    }

    private void solve(Api client, String spec) {
        client.delete(succeeded(client, submit(client, spec)));
    }

    /** Tries again after a 429, as a client does. */
    private String submit(Api client, String spec) {
        Reply job = await().pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(2))
                .until(() -> client.post("/v1/jobs", spec), reply -> reply.status() != 429);
        assertThat(job.status()).as(job.body()).isEqualTo(202);
        visits.accepted.incrementAndGet();
        return job.self();
    }

    private static String succeeded(Api client, String job) {
        Reply ended = await().pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(3))
                .until(
                        () -> client.get(job, "Prefer", "wait=20"),
                        reply -> reply.json().has("finishedAt"));
        assertThat(ended.text("/status")).as(ended.body()).isEqualTo("succeeded");
        return job;
    }
}
