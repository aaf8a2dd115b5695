package dev.pdeservice.web.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.web.Api;
import dev.pdeservice.web.Service;
import dev.pdeservice.web.Specs;
import dev.pdeservice.web.WithService;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@WithService
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EventRoutesTest {
    @Test
    void aJobThatHasEndedGivesOnlyItsEnd(Api api) {
        Api.Reply job = api.solve(Specs.ROD);

        Api.Reply events = api.get(job.text("/links/events"), "Accept", "text/event-stream", "Accept-Encoding", "gzip");

        assertThat(events.header("Content-Type")).startsWith("text/event-stream");
        assertThat(events.header("X-Accel-Buffering")).isEqualTo("no");
        assertThat(events.body()).isEqualTo("event:end\nid:end\ndata: " + job.body() + "\n\n");
        assertThat(api.get(job.text("/links/events"), "Last-Event-ID", "end").status())
                .isEqualTo(204);
    }

    @Test
    void progressArrivesWhileTheJobRunsAndTheEndClosesTheStream(Api api) throws IOException {
        String job = api.post("/v1/jobs", Specs.ENDLESS).self();
        try (BufferedReader events = follow(api, job)) {
            JsonNode running = nextJob(events);
            while (running.get("progress").doubleValue() == 0) {
                running = nextJob(events);
            }
            api.post(job + "/cancel", "");
            List<String> rest = events.lines()
                    .filter(line -> line.matches("(event|data):.*"))
                    .toList();

            assertThat(running.get("status").asString()).isEqualTo("running");
            assertThat(rest).containsOnlyOnce("event:end");
            assertThat(rest.get(rest.size() - 1)).contains("\"status\":\"cancelled\"");
        } finally {
            api.delete(job);
        }
    }

    @Test
    void anUnknownJobIsRefusedAsAnywhereElse(Api api) {
        api.get("/v1/jobs/none/events", "Accept", "text/event-stream").refusal(404, "NOT_FOUND");
    }

    @Test
    void heartbeatsComeAndShutdownSaysHowTheJobEnded() throws IOException {
        Service service = Service.start(List.of("server.shutdown=graceful", "pde.events.heartbeat=20ms"));
        Api api = service.api();
        try (service;
                BufferedReader events =
                        follow(api, api.post("/v1/jobs", Specs.ENDLESS).self())) {
            assertThat(events.lines().anyMatch(":heartbeat"::equals)).isTrue();

            service.close();

            // A stream that was cut would throw here, for lack of its last chunk.
            assertThat(events.lines().toList()).contains("event:end").anyMatch(line -> line.contains("WORKER_LOST"));
        }
    }

    @Test
    void theStreamOfAJobThatOutlivesTheServiceClosesWholeWithoutAnEnd() throws IOException {
        try (Service service = Service.start(List.of());
                BufferedReader events = follow(
                        service.api(),
                        service.api().post("/v1/jobs", Specs.ENDLESS).self())) {
            service.context().getBean(EventStreams.class).finishAll();

            assertThat(events.lines().toList()).contains("event:progress").doesNotContain("event:end");
        }
    }

    private static BufferedReader follow(Api api, String job) throws IOException {
        return new BufferedReader(new InputStreamReader(
                URI.create(api.url() + job + "/events")
                        .toURL()
                        .openConnection(Proxy.NO_PROXY)
                        .getInputStream(),
                StandardCharsets.UTF_8));
    }

    private static JsonNode nextJob(BufferedReader events) {
        String data = events.lines()
                .filter(line -> line.startsWith("data:"))
                .findFirst()
                .orElseThrow();
        return JsonMapper.shared().readTree(data.substring("data:".length()));
    }
}
