package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client of a running service. Headers are given as names and values in turn. */
public record Api(String url, List<String> usualHeaders) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    Api(String url) {
        this(url, List.of());
    }

    /** A client that sends these headers with every request. */
    public Api with(String... headers) {
        return new Api(url, List.of(headers));
    }

    public Reply get(String path, String... headers) {
        return send("GET", path, BodyPublishers.noBody(), headers);
    }

    public Reply post(String path, String body, String... headers) {
        return send("POST", path, BodyPublishers.ofString(body), headers);
    }

    public Reply delete(String path) {
        return send("DELETE", path, BodyPublishers.noBody());
    }

    /** The job once it has ended, or the refusal. */
    Reply finish(String spec) {
        Instant deadline = Instant.now().plus(PATIENCE);
        Reply reply = post("/v1/jobs", spec, "Content-Type", "application/json", "Prefer", "wait=30");
        while (reply.status() < 300 && !reply.json().has("finishedAt")) {
            assertThat(Instant.now()).as("the job ends in time").isBefore(deadline);
            reply = get(reply.self(), "Prefer", "wait=30");
        }
        return reply;
    }

    /** The job, which must succeed. */
    public Reply solve(String spec) {
        Reply job = finish(spec);
        assertThat(job.text("/status")).as(job.body()).isEqualTo("succeeded");
        return job;
    }

    public Reply send(String method, String path, BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .method(method, body)
                .timeout(PATIENCE);
        if (!usualHeaders.isEmpty()) {
            request.headers(usualHeaders.toArray(String[]::new));
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    public record Reply(HttpResponse<String> response) {
        public int status() {
            return response.statusCode();
        }

        public String body() {
            return response.body();
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        public JsonNode json() {
            return JsonMapper.shared().readTree(body());
        }

        public String text(String pointer) {
            return json().at(pointer).asString();
        }

        /** The path of the job in this reply. */
        public String self() {
            return text("/links/self");
        }

        /** Asserts problem details, and returns their detail. */
        public String refusal(int status, String code) {
            assertThat(status()).as(body()).isEqualTo(status);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(text("/code")).isEqualTo(code);
            assertThat(json().get("status").intValue()).isEqualTo(status);
            assertThat(body()).doesNotContain("Exception");
            return text("/detail");
        }
    }
}
