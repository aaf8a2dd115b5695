package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.web.Api.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The part of the {@link JobContract} that is about sweeps and fits. Its service has one worker a lane. */
interface StudyContract {
    /** The flow is 100/(L/k + 1/10), which the scheme gives to round-off. */
    String WALL = """
            {"name": "Wall", "parameters": {"k": 1, "L": 0.2, "half": "L/2"},
             "domain": {"x": {"to": "L", "intervals": 4}},
             "equation": {"type": "heat", "conductivity": "k"},
             "boundaries": {"xMin": {"type": "dirichlet", "value": 100},
                            "xMax": {"type": "convection", "coefficient": 10, "ambient": 0}},
             "output": {"probes": {"=middle": {"x": "half"}}}, %s}""";

    Api ada();

    @Test
    default void everyResultRouteGivesTheCaseThatItIsAskedFor() {
        Reply job = ada().solve(WALL.formatted("\"sweep\": {\"k\": [-1, 2], \"L\": [0.2, 0.4]}"));
        String self = job.self();

        assertThat(job.json().at("/summary/sweep").findValuesAsString("status"))
                .containsExactly("failed", "failed", "succeeded", "succeeded");
        assertThat(job.text("/summary/sweep/1/parameters/L")).isEqualTo("0.4");
        assertThat(job.text("/summary/sweep/1/error/detail")).contains("/equation/conductivity");
        assertThat(number(job, "/summary/boundaries/xMin/inflow")).isCloseTo(500, within(1e-9));
        assertThat(number(ada().get(self + "/flux"), "/components/x/2")).isCloseTo(500, within(1e-9));

        assertThat(number(ada().get(self + "/summary?case=3"), "/boundaries/xMin/inflow"))
                .isCloseTo(1000.0 / 3, within(1e-9));
        assertThat(number(ada().get(self + "/flux?case=3"), "/components/x/2")).isCloseTo(1000.0 / 3, within(1e-9));
        for (String route : List.of("/solution", "/preview")) {
            assertThat(number(ada().get(self + route + "?case=3"), "/axes/x/4")).isEqualTo(0.4);
            assertThat(number(ada().get(self + route), "/axes/x/4")).isEqualTo(0.2);
        }
        for (String route : List.of("/summary", "/solution", "/flux", "/history", "/plot", "/preview")) {
            Reply last = ada().get(self + route + "?case=3");
            assertThat(last.status()).isEqualTo(200);
            assertThat(last.header("X-Ignored-Parameters")).isNull();
            ada().get(self + route + "?case=0").refusal(409, "NOT_READY");
            assertThat(ada().get(self + route + "?case=4").refusal(400, "INVALID_PARAMETER"))
                    .contains("from 0 to 3");
        }
        assertThat(ada().get("/v1/jobs").json().get("jobs")).hasSize(1);

        List<List<String>> table = ada().get(self + "/summary?format=csv")
                .body()
                .lines()
                .map(line -> List.of(line.split(",")))
                .toList();
        assertThat(table).hasSize(5);
        assertThat(table.get(0)).startsWith("case", "k", "L", "status").contains("error.code");
        assertThat(table.get(4)).startsWith("3", "2.0", "0.4", "succeeded");
        assertThat(Double.parseDouble(table.get(4).get(table.get(0).indexOf("probes.=middle.value"))))
                .isCloseTo(200.0 / 3, within(1e-9));
    }

    /** The middle is at 100 − q·L/(2k), so 75 needs k = 10·L, and then q = 500. */
    @Test
    default void theFluxOfAFitIsThatOfItsFittedValuesInASweepToo() {
        String fit = "\"fit\": {\"parameters\": {\"k\": {\"min\": 0}}, \"measured\": {\"=middle\": 75}}";

        Reply alone = ada().solve(WALL.formatted(fit));
        String swept = ada().solve(WALL.formatted(fit + ", \"sweep\": {\"L\": [0.2, 0.5]}"))
                .self();

        assertThat(number(alone, "/summary/fit/parameters/k/value")).isCloseTo(2, within(1e-6));
        assertThat(number(ada().get(alone.self() + "/flux"), "/components/x/2")).isCloseTo(500, within(1e-3));
        assertThat(number(ada().get(swept + "/summary?case=1"), "/fit/parameters/k/value"))
                .isCloseTo(5, within(1e-6));
        assertThat(number(ada().get(swept + "/flux?case=1"), "/components/x/2")).isCloseTo(500, within(1e-3));
    }

    @Test
    default void aSweepFailsOnlyIfEveryCaseDoes() {
        String runaway = Specs.ROD
                .replace("2.5}", "2.5, \"source\": \"1/(t - 0.2)^n\"}")
                .replace("\"initial\"", "\"parameters\": {\"n\": 1}, \"sweep\": {\"n\": [1, 2]}, \"initial\"");

        Reply job = ada().finish(runaway);

        assertThat(job.text("/error/code")).as(job.body()).isEqualTo("NOT_FINITE");
        assertThat(job.text("/error/detail")).startsWith("Every case failed. With n = 1: ");
        assertThat(ada().get(job.self() + "/preview?case=1").status()).isEqualTo(200);
        ada().finish(WALL.formatted("\"sweep\": {\"k\": [-1, -2]}")).refusal(422, "INVALID_SPEC");
    }

    @Test
    default void aSweepGoesToTheBackOfTheQueueAfterEachCaseAndIsCancelledAsOne() {
        String first = started(Specs.ENDLESS);
        String sweep = ada().post("/v1/jobs", sweepOfEnds("0.2, 0.4, 2e7, 2e7")).self();
        String later = ada().post("/v1/jobs", Specs.ENDLESS).self();

        ada().delete(first);
        awaitStatus(later, "running");
        assertThat(ada().get(sweep).text("/status")).isEqualTo("running");
        assertThat(number(ada().get(sweep), "/progress")).isEqualTo(0.25);
        ada().get(sweep + "/summary?case=1").refusal(409, "NOT_READY");

        ada().delete(later);
        JobContract.eventually(() ->
                ada().get(sweep + "/preview?case=2").status() == 200 && number(ada().get(sweep), "/progress") > 0.5);
        assertThat(number(ada().get(sweep + "/preview"), "/times/0")).isGreaterThan(0.4);

        assertThat(ada().post(sweep + "/cancel", "").text("/status")).isEqualTo("cancelled");
        started(Specs.ENDLESS);
        assertThat(number(ada().get(sweep + "/summary?case=1"), "/time")).isEqualTo(0.4);
        assertThat(ada().get(sweep + "/summary?case=3").refusal(409, "NOT_READY"))
                .contains("cancelled");
    }

    /** {@link Specs#ENDLESS}, ending at each of these times. */
    static String sweepOfEnds(String ends) {
        return Specs.ENDLESS
                .replace("2e7", "\"end\"")
                .replace(
                        "\"initial\"",
                        "\"parameters\": {\"end\": 1}, \"sweep\": {\"end\": [" + ends + "]}, \"initial\"");
    }

    private String started(String spec) {
        String job = ada().post("/v1/jobs", spec).self();
        awaitStatus(job, "running");
        return job;
    }

    private void awaitStatus(String job, String status) {
        JobContract.eventually(() -> ada().get(job).text("/status").equals(status));
    }

    private static double number(Reply reply, String pointer) {
        assertThat(reply.json().at(pointer).isNumber())
                .as("%s in %.300s", pointer, reply.body())
                .isTrue();
        return reply.json().at(pointer).doubleValue();
    }
}
