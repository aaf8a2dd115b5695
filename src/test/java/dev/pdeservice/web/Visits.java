package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.web.Api.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The soak's clients. Each visit submits one job, behaves as its seed says, and sees the job to its end. */
final class Visits {
    static final List<String> CLIENTS = List.of("ada", "bob", "cy", "di");

    private static final String HEAT = "{\"type\": \"heat\", \"diffusivity\": 0.2}";
    private static final String ROW = "[" + "0.123456,".repeat(400) + "1]";

    /** The kinds of job, with their shares of a hundred. */
    enum Size {
        TINY(43),
        SMALL(25),
        LONG(17),
        HUNGRY(4),
        SEARCHING(2),
        WORDY(2),
        TEXT(1),
        TABLE(1),
        SWEEP(1),
        FIT(1),

        /** Any of the service's own, so that each new kind of job joins the mix with its example. This and the next can take many seconds. */
        EXAMPLE(2),
        ORDEAL(1);

        private final int percent;

        Size(int percent) {
            this.percent = percent;
        }

        static Size draw(SplittableRandom random) {
            int rest = random.nextInt(100);
            for (Size size : values()) {
                rest -= size.percent;
                if (rest < 0) {
                    return size;
                }
            }
            throw new IllegalStateException("The shares do not add up");
        }
    }

    /** Any answer that a client should not have had. */
    final Queue<String> faults = new ConcurrentLinkedQueue<>();

    final AtomicInteger accepted = new AtomicInteger();
    /** What sweeps add to the service's count of ends, which takes each case for a job. */
    final AtomicInteger furtherEnds = new AtomicInteger();

    final AtomicInteger finished = new AtomicInteger();

    /** The paths of jobs whose visits are under way, with their owners. */
    final Map<String, Api> open = new ConcurrentHashMap<>();

    private final boolean lengthy;
    private final List<Api> clients;
    private final List<String> examples = new ArrayList<>();
    private final Map<Size, Integer> acceptedBySize = new ConcurrentHashMap<>();
    private final Map<Size, Integer> refusedBySize = new ConcurrentHashMap<>();

    /** @param lengthy whether the mix has the examples and the ordeals */
    Visits(Api api, boolean lengthy) throws IOException {
        this.lengthy = lengthy;
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                examples.add(Files.readString(file));
            }
        }
        clients = CLIENTS.stream().map(name -> api.with("X-API-Key", key(name))).toList();
    }

    static String key(String name) {
        return name + "-0123456789abcdef";
    }

    List<Api> clients() {
        return clients;
    }

    void startTally() {
        acceptedBySize.clear();
        refusedBySize.clear();
    }

    int accepted(Size size) {
        return acceptedBySize.getOrDefault(size, 0);
    }

    int refused(Size size) {
        return refusedBySize.getOrDefault(size, 0);
    }

    void visit(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Api client = clients.get(random.nextInt(clients.size()));
        try {
            Size drawn = Size.draw(random);
            Size size = lengthy || drawn.compareTo(Size.EXAMPLE) < 0 ? drawn : Size.TINY;
            Ordeal ordeal = Ordeal.values()[random.nextInt(Ordeal.values().length)];
            String spec = spec(size, ordeal, random);
            if (random.nextInt(20) == 0) {
                abandonUpload(client, spec);
            }
            String key = "visit-" + seed;
            Reply reply = expect(
                    client.post("/v1/jobs", spec, "Idempotency-Key", key, "Prefer", "wait=" + random.nextInt(2)),
                    200,
                    202,
                    429,
                    size == Size.ORDEAL && ordeal == Ordeal.MANY_FRAMES ? 422 : 429);
            if (reply.status() == 422) {
                return;
            }
            if (reply.status() == 429) {
                refusedBySize.merge(size, 1, Integer::sum);
                return;
            }
            accepted.incrementAndGet();
            acceptedBySize.merge(size, 1, Integer::sum);
            String job = reply.self();
            open.put(job, client);
            try {
                if (random.nextInt(10) == 0) {
                    Reply retry = expect(client.post("/v1/jobs", spec, "Idempotency-Key", key), 202, 429);
                    assertThat(retry.status() == 429 || retry.self().equals(job))
                            .as("a retry's job")
                            .isTrue();
                }
                if (size == Size.ORDEAL && ordeal.isEndless()) {
                    Thread.sleep(random.nextInt(3000));
                    expect(client.delete(job), 204);
                } else {
                    follow(client, job, size, spec.contains("\"sweep\""), random);
                }
            } finally {
                open.remove(job);
            }
            finished.incrementAndGet();
        } catch (IOException | InterruptedException | RuntimeException | AssertionError e) {
            faults.add("Visit " + seed + ": " + e);
        }
    }

    private void follow(Api client, String job, Size size, boolean sweep, SplittableRandom random)
            throws IOException, InterruptedException {
        // A sweep is not deleted unseen, since its cases must be counted.
        int whim = random.nextInt(sweep ? 1 : 0, 20);
        if (whim < 3) {
            Thread.sleep(random.nextInt(300));
        }
        switch (whim) {
            case 0 -> {
                expect(client.delete(job), 204);
                return;
            }
            case 1, 2 -> expect(client.post(job + "/cancel", ""), 200);
            case 3 -> vanish(new Wire(client, "GET", job + "/events"));
            case 4 -> new Wire(client, "GET", job, "Prefer: wait=2").close();
            case 5 -> expect(client.get(job + "/events"), 200, 429);
            default -> {}
        }
        Reply ended = end(client, job);
        boolean cancelled = ended.text("/status").equals("cancelled");
        assertThat(ended.text("/status")).as(ended.body()).isEqualTo(cancelled && whim < 3 ? "cancelled" : "succeeded");
        assertThat(expect(client.post(job + "/cancel", ""), 200).body())
                .as("an ended job")
                .isEqualTo(ended.body());
        if (sweep) {
            furtherEnds.addAndGet(casesSolved(client, job) - (cancelled ? 0 : 1));
        }
        if (size == Size.FIT || size == Size.EXAMPLE || size == Size.ORDEAL) {
            // They differ in what can be downloaded, and some would fill their client's quota.
            expect(client.get(job + "/summary"), cancelled ? 409 : 200);
            expect(client.delete(job), 204);
        } else if (!cancelled) {
            download(client, job, random);
        }
    }

    private static int casesSolved(Api client, String sweep) {
        int solved = 0;
        int status = 200;
        for (int number = 0; status != 400; number++) {
            status = expect(client.get(sweep + "/summary?case=" + number), 200, 400, 409)
                    .status();
            solved += status == 200 ? 1 : 0;
        }
        return solved;
    }

    private void download(Api client, String job, SplittableRandom random) throws IOException, InterruptedException {
        switch (random.nextInt(20)) {
            case 0 -> vanish(new Wire(client, "GET", job + "/flux"));
            case 1 -> {
                try (Wire slow = new Wire(client, "GET", job + "/solution?time=last")) {
                    int status = slow.status();
                    assertThat(status).isIn(200, 429);
                    expect(client.delete(job), 204);
                    Thread.sleep(random.nextInt(1000));
                    assertThat(status == 429 || slow.rest().strip().endsWith("]]}"))
                            .as("a whole download")
                            .isTrue();
                }
            }
            case 2 -> expect(client.get(job + "/plot"), 200, 429);
            case 3, 4, 5, 6, 7, 8 -> expect(client.get(job + "/solution?stride=16"), 200, 429);
            case 9, 10, 11, 12, 13 -> expect(client.delete(job), 204);
            default -> {}
        }
    }

    private static Reply end(Api client, String job) throws InterruptedException {
        while (true) {
            Reply reply = expect(client.get(job, "Prefer", "wait=20"), 200, 429);
            if (reply.status() == 429) {
                Thread.sleep(500);
            } else if (reply.json().has("finishedAt")) {
                return reply;
            }
        }
    }

    private static void vanish(Wire wire) throws IOException {
        try (wire) {
            assertThat(wire.status()).isIn(200, 429);
        }
    }

    private static void abandonUpload(Api client, String spec) throws IOException, InterruptedException {
        try (Wire wire = new Wire(client, "POST", "/v1/jobs", "Content-Length: " + 2 * spec.length())) {
            wire.send(spec.substring(0, 100));
            Thread.sleep(200);
        }
    }

    private static Reply expect(Reply reply, Integer... statuses) {
        assertThat(reply.status())
                .as(() -> reply.response().request() + " " + reply.body())
                .isIn((Object[]) statuses);
        return reply;
    }

    private String spec(Size size, Ordeal ordeal, SplittableRandom random) {
        return switch (size) {
            case TINY -> Specs.ROD;
            case SMALL -> plate(40 + random.nextInt(60), 200, "1", "");
            case LONG -> plate(300 + random.nextInt(200), 1500, "1", "");
            case HUNGRY -> plate(900 + random.nextInt(500), 2, "1", "").replace("explicit", "implicit");
            case SEARCHING ->
                plate(16, 20, "\"sin(pi*x/16)*sin(pi*y/16)\"", ", \"accuracy\": {\"tolerance\": 1e-4}")
                        .replace("explicit", "auto");
            case WORDY -> plate(400, 10, "{\"values\": [" + (ROW + ",").repeat(400) + ROW + "]}", "");
            case TEXT ->
                plate(40 + random.nextInt(60), 200, "1", "").replace(HEAT, "\"u_t = 0.1*lap(u) + 0.1*(u - u^3)\"");
            case TABLE ->
                plate(40, 200, "1", ", \"tables\": {\"power\": {\"csv\": \"t,W\\n0,0\\n50,2\\n200,1\"}}")
                        .replace("0.2}", "0.2, \"source\": \"power(t)\"}");
            case SWEEP ->
                plate(
                        40 + random.nextInt(60),
                        200,
                        "\"a\"",
                        ", \"parameters\": {\"a\": 1}, \"sweep\": {\"a\": [1, 2, 3, 4, 5]}");
            case FIT ->
                StudyContract.WALL.formatted(
                        "\"fit\": {\"parameters\": {\"k\": {\"min\": 0}}, \"measured\": {\"=middle\": 75}}");
            case EXAMPLE -> examples.get(random.nextInt(examples.size()));
            case ORDEAL -> ordeal.spec();
        };
    }

    private static String plate(int intervals, int steps, String initial, String more) {
        return """
                {"domain": {"x": {"to": %1$s, "intervals": %1$s}, "y": {"to": %1$s, "intervals": %1$s}},
                 "equation": %5$s, "initial": %3$s,
                 "boundaries": {"others": {"type": "dirichlet", "value": 0}},
                 "time": {"end": %2$s, "step": 1}, "method": {"scheme": "explicit"}%4$s}""".formatted(intervals, steps, initial, more, HEAT);
    }
}
