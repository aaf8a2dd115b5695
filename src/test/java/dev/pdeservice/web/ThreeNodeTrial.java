package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.web.Api.Reply;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.awaitility.Awaitility;
import org.springframework.util.FileSystemUtils;

/**
 * Runs jobs over three processes while one is killed, another is frozen and the database restarts, and then kills
 * one more in a sweep. Every job and case must end once, with the bits that a lone in-memory node gives. The argument is
 * the number of jobs; bench/postgres runs it.
 */
final class ThreeNodeTrial {
    private static final String JOBS = "/v1/jobs";
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** Counts what the service cannot be asked: how often each job's end was written. */
    private static final String AUDIT = """
            create table ending (id text);
            create function note_ending() returns trigger language plpgsql as
                $$ begin insert into ending values (new.id); return null; end $$;
            create trigger note_ending after update on pde_job
                for each row when (new.ended_at is not null) execute function note_ending()""";

    private final TestDatabase database;
    private final List<NodeProcess> nodes = new ArrayList<>();
    private final List<NodeProcess> reachable = new ArrayList<>();
    private final Map<String, String> specsByResult = new LinkedHashMap<>();
    private int requests;
    private int refusals;

    private ThreeNodeTrial(TestDatabase database) {
        this.database = database;
    }

    public static void main(String[] arguments) throws Exception {
        int count = arguments.length == 0 ? 200 : Integer.parseInt(arguments[0]);
        assertThat(count).as("the number of jobs").isGreaterThanOrEqualTo(16);
        Path data = Files.createTempDirectory("pde-trial");
        int port = NodeProcess.freePort();
        EmbeddedPostgres postgres = NodeProcess.startPostgres(data, port);
        ThreeNodeTrial trial = new ThreeNodeTrial(TestDatabase.createOn("127.0.0.1:" + port));
        try {
            trial.startNodes();
            trial.submit(count / 2);
            trial.killOneAndFreezeAnother();
            trial.submit((count - trial.specsByResult.size()) / 2);

            postgres.close();
            trial.reachable.get(0).api().post(JOBS, Specs.ROD).refusal(503, "UNAVAILABLE");
            postgres = NodeProcess.startPostgres(data, port);

            trial.submit(count - trial.specsByResult.size());
            trial.judgeEnds(count);
            trial.killOneInASweep();
            trial.compareWithALoneNode();
        } finally {
            trial.nodes.forEach(NodeProcess::close);
            postgres.close();
            FileSystemUtils.deleteRecursively(data);
        }
    }

    private void startNodes() throws IOException {
        for (int number = 1; number <= 3; number++) {
            nodes.add(NodeProcess.start(
                    "node-" + number, database.settings("pde.jobs.workers=2", "pde.limits.threads=1")));
        }
        nodes.forEach(node -> reachable.add(node.awaitReady()));
        database.execute(AUDIT);
    }

    private void killOneAndFreezeAnother() throws Exception {
        awaitAllEnded();
        // Enough to fill every node's large lane, so that the faults strike solves under way.
        for (int slow = 0; slow < 6; slow++) {
            submit(spec(specsByResult.size(), 60_000));
        }
        awaitNone("select count(*) from pde_job where status = 'queued'");
        NodeProcess frozen = nodes.get(1);
        nodes.get(0).close();
        frozen.signal("STOP");
        reachable.removeAll(nodes.subList(0, 2));
        long struck = System.nanoTime();

        awaitNone("select greatest(0, 4 - sum(losses)) from pde_job");
        say("The four jobs of the killed and the frozen node were taken back after %.1f s.", secondsSince(struck));
        awaitNone("select greatest(0, 2 - count(*)) from pde_job where attempt > 1");
        say("The last node's two workers were running them after %.1f s.", secondsSince(struck));

        frozen.signal("CONT");
        reachable.add(frozen);
    }

    /** Two quick cases end, four slow ones fill the workers of the two nodes that are left, and two more are to come. */
    private void killOneInASweep() {
        List<Integer> steps = List.of(500, 1000, 30_000, 30_005, 30_010, 30_015, 1500, 2000);
        List<Integer> ends = steps.stream().map(each -> each / 5).toList();
        String spec = spec(0, 500)
                .replace("\"end\": 100,", "\"end\": \"end\",")
                .replace(
                        "\"initial\"", "\"parameters\": {\"end\": 1}, \"sweep\": {\"end\": " + ends + "}, \"initial\"");
        String sweep = retrying(api -> api.post(JOBS, spec, "Idempotency-Key", "sweep"))
                .self();
        String cases = " from pde_job where sweep_id is not null";
        awaitNone("select count(*) - 4" + cases + " and case_number between 2 and 5 and status = 'running'");
        reachable.remove(0).close();
        awaitAllEnded();

        assertThat(retrying(api -> api.get(sweep)).json().at("/summary/sweep").findValuesAsString("status"))
                .hasSameSizeAs(steps)
                .containsOnly("succeeded");
        assertThat(database.number("select count(*) from ending where id like '%/%'"))
                .isEqualTo(steps.size());
        assertThat(database.number("select sum(attempt - 1)" + cases))
                .as("the runs that were lost")
                .isEqualTo(2);
        assertThat(database.number("select count(*)" + cases + " and losses = 1 and case_number between 2 and 5"))
                .isEqualTo(2);
        for (int number = 0; number < steps.size(); number++) {
            specsByResult.put(sweep + "/solution?case=" + number, spec(0, steps.get(number)));
        }
        say("A sweep's %d cases succeeded once. Only the 2 that the killed node had in hand ran again.", steps.size());
    }

    private void submit(int count) {
        for (int made = 0; made < count; made++) {
            submit(spec(specsByResult.size(), specsByResult.size() % 10 == 0 ? 4000 : 100));
        }
    }

    private void submit(String spec) {
        String key = "job-" + specsByResult.size();
        Reply job = retrying(api -> api.post(JOBS, spec, "Idempotency-Key", key));
        assertThat(job.status()).as(job.body()).isEqualTo(202);
        specsByResult.put(job.self() + "/solution", spec);
    }

    /** Each has its own answer, and the field is far from steady at its end. */
    private static String spec(int number, int steps) {
        return """
                {"domain": {"x": {"to": 400, "intervals": 400}, "y": {"to": %d, "intervals": %<d}},
                 "equation": {"type": "heat", "diffusivity": 1},
                 "initial": "%d + sin(x/30) * y",
                 "boundaries": {"others": {"type": "dirichlet", "value": 0}},
                 "time": {"end": %d, "step": 0.2},
                 "method": {"scheme": "explicit"}}""".formatted(steps > 100 ? 300 : 20, number, steps / 5);
    }

    private void judgeEnds(int count) {
        awaitAllEnded();
        assertThat(database.number("select count(*) from pde_job where status = 'succeeded'"))
                .isEqualTo(count);
        assertThat(database.number("select count(*) from pde_job")).isEqualTo(count);
        assertThat(database.number("select count(*) from ending")).isEqualTo(count);
        assertThat(database.number("select count(*) from (table pde_small_task union all table pde_large_task) tasks"))
                .isZero();
        say(
                "All %d jobs succeeded once. %d ran more than once; %d requests were retried.",
                count, database.number("select count(*) from pde_job where attempt > 1"), refusals);
    }

    private void compareWithALoneNode() throws IOException {
        try (NodeProcess alone = NodeProcess.start("alone", List.of()).awaitReady()) {
            specsByResult.forEach((result, spec) -> {
                Reply expected = alone.api().get(alone.api().solve(spec).self() + "/solution");
                Reply actual = retrying(api -> api.get(result));
                assertThat(actual.status()).isEqualTo(200);
                assertThat(actual.body().equals(expected.body()))
                        .as("%s has the lone node's bits", result)
                        .isTrue();
            });
        }
        say("All %d results have a lone node's bits.", specsByResult.size());
    }

    /** As a client behind a load balancer would. */
    private Reply retrying(Function<Api, Reply> request) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            Reply reply =
                    request.apply(reachable.get(requests++ % reachable.size()).api());
            if (reply.status() != 503 && reply.status() != 429 || System.nanoTime() - deadline > 0) {
                return reply;
            }
            refusals++;
            LockSupport.parkNanos(Duration.ofSeconds(Long.parseLong(reply.header("Retry-After")))
                    .toNanos());
        }
    }

    private void awaitAllEnded() {
        awaitNone("select count(*) from pde_job where ended_at is null");
    }

    private void awaitNone(String count) {
        Awaitility.await(count).atMost(PATIENCE).until(() -> database.number(count) == 0);
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
