package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.web.Api.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import org.junit.jupiter.api.Test;

/** RFC 9110, section 13, and RFC 7240, section 2. */
@WithService
class PreconditionsTest {
    @Test
    void everyTaggedAnswerHeedsBothConditions(Api api) {
        String job = api.solve(Specs.ROD).self();
        for (String path : List.of(
                job,
                job + "/spec",
                job + "/summary",
                job + "/history",
                job + "/solution",
                job + "/flux?format=csv",
                job + "/plot",
                "/v1/examples/steel-rod")) {
            String tag = api.get(path).header("ETag");

            for (String known : List.of("*", tag, tag.substring("W/".length()), "\"other\", " + tag)) {
                Reply unchanged = api.get(path, "If-None-Match", known);
                assertThat(unchanged.status()).as(path + " " + known).isEqualTo(304);
                assertThat(unchanged.header("ETag")).isEqualTo(tag);
            }
            assertThat(api.get(path, "If-None-Match", "\"other\"").status()).isEqualTo(200);
            assertThat(api.get(path, "If-Match", "*").status()).isEqualTo(200);
            api.get(path, "If-Match", "\"other\"").refusal(412, "PRECONDITION_FAILED");
            api.get(path, "If-Match", tag, "If-None-Match", tag).refusal(412, "PRECONDITION_FAILED");
        }
    }

    @Test
    void aChangeWhoseConditionFailsIsNotMade(Api api) {
        String job = api.post("/v1/jobs", Specs.ENDLESS).self();

        for (Api asking : List.of(api.with("If-Match", "\"stale\""), api.with("If-None-Match", "*"))) {
            asking.delete(job).refusal(412, "PRECONDITION_FAILED");
            asking.send("POST", job + "/cancel", BodyPublishers.noBody()).refusal(412, "PRECONDITION_FAILED");
        }

        assertThat(api.get(job).text("/status")).isIn("queued", "running");
        assertThat(api.with("If-Match", "*").delete(job).status()).isEqualTo(204);
        api.get(job, "If-Match", "\"stale\"").refusal(404, "NOT_FOUND");
    }

    @Test
    void answersThatAWaitMayChangeVaryByPreferWhetherOrNotItWasSent(Api api) {
        Reply submitted = api.post("/v1/jobs", Specs.ROD);

        for (Reply reply : List.of(
                submitted,
                api.get(submitted.self(), "Prefer", "wait=30"),
                api.get(submitted.self()),
                api.get(submitted.self(), "If-None-Match", "*"))) {
            assertThat(String.join(",", reply.response().headers().allValues("Vary")))
                    .containsIgnoringCase("Prefer");
        }
    }
}
