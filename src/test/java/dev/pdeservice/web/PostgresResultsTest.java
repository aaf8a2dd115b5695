package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.web.Api.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What comes back from the database is what went in. */
@WithService
class PostgresResultsTest {
    /** Eleven frames of 201² nodes, each over two chunks long. u = x + t, which the scheme gives to round-off. */
    private static final String FRAMES = """
            {"domain": {"x": {"to": 200, "intervals": 200}, "y": {"to": 200, "intervals": 200}},
             "equation": {"type": "heat", "diffusivity": 1, "source": 1},
             "initial": "x",
             "boundaries": {"others": {"type": "dirichlet", "value": "x + t"}},
             "time": {"end": 10, "step": 0.125},
             "method": {"scheme": "explicit"},
             "output": {"every": 1}}""";

    private static TestDatabase database;
    private static Service service;
    private static Api api;

    @BeforeAll
    static void startOnWhatEachFormatStored() throws IOException {
        database = TestDatabase.create();
        database.migrateTo("1");
        database.execute(Files.readString(Path.of("src/test/resources/stored/format-1.sql")));
        database.migrateTo("2");
        database.execute(Files.readString(Path.of("src/test/resources/stored/format-2.sql")));
        service = Service.start(database.settings());
        api = service.api();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    /** The job is {@link Specs#ROD}, whose first two steps give 64, 16, 0, … and 64, 24, 4, …. */
    @Test
    void aResultOfTheFirstFormatOpens() {
        String job = "/v1/jobs/00000000-0000-4000-8000-000000000001";

        assertThat(api.get(job).text("/name")).isEqualTo("Stab <b>π</b>");
        assertThat(api.get(job + "/summary").json().at("/max").doubleValue()).isEqualTo(64);
        assertThat(numbers(api.get(job + "/solution?time=0.2"), "/values/0")).containsExactly(64, 24, 4, 0, 0);
        assertThat(numbers(api.get(job + "/history"), "/probes/near")).containsExactly(0, 16, 24, 29, 32.5);
        // −2.5 · (4 − 64) / 2
        assertThat(numbers(api.get(job + "/flux?time=0.2"), "/components/x/0")[1])
                .isEqualTo(75);
    }

    /** The job is u = 3x + 4y with k = 2, on a graded x, after a study of three levels. */
    @Test
    void aStudyOfTheFirstFormatOpensOnItsOwnGrid() {
        String job = "/v1/jobs/00000000-0000-4000-8000-000000000002";
        Reply solution = api.get(job + "/solution");

        assertThat(numbers(solution, "/axes/x")).containsExactly(0, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3);
        assertThat(numbers(solution, "/values/4")[5]).isCloseTo(8.5, within(1e-9));
        assertThat(numbers(api.get(job + "/flux"), "/magnitude/4")[5]).isCloseTo(10, within(1e-9));
        assertThat(api.get(job + "/summary").json().at("/accuracy/levels").size())
                .isEqualTo(3);
    }

    @Test
    void aJobThatTheFirstReleaseQueuedIsSolved() {
        String job = "/v1/jobs/00000000-0000-4000-8000-000000000003";

        assertThat(api.get(job, "Prefer", "wait=50").text("/status")).isEqualTo("succeeded");
    }

    /** The jobs are {@link StudyContract#WALL} with k = −1, 1 and 2. The second was still queued. */
    @ParameterizedTest
    @ValueSource(strings = {"21", "25"})
    void aSweepOfTheSecondFormatOpensOrRuns(String id) {
        String job = "/v1/jobs/00000000-0000-4000-8000-0000000000" + id;

        assertThat(api.get(job, "Prefer", "wait=50").json().at("/summary/sweep").findValuesAsString("status"))
                .containsExactly("failed", "succeeded", "succeeded");
        assertThat(numbers(api.get(job + "/flux"), "/components/x")[2]).isCloseTo(1000.0 / 3, within(1e-9));
        assertThat(numbers(api.get(job + "/flux?case=2"), "/components/x")[2]).isCloseTo(500, within(1e-9));
    }

    /** The middle is at 50 + 50/(1 + 2/k), so 75 ± 0.1 gives k = 2 ± 0.016. */
    @Test
    void aFitOfTheSecondFormatOpensAtItsFittedValue() {
        String job = "/v1/jobs/00000000-0000-4000-8000-000000000022";

        assertThat(api.get(job)
                        .json()
                        .at("/summary/fit/parameters/k/standardError")
                        .doubleValue())
                .isCloseTo(0.016, within(1e-4));
        assertThat(numbers(api.get(job + "/flux"), "/components/x")[2]).isCloseTo(500, within(0.1));
    }

    /** Both are {@link Specs#ROD}: one with a source that has no value from 0.25 on, and one that doubles its probe. */
    @Test
    void aPreviewAndAMonitorOfTheSecondFormatOpen() {
        String monitored = "/v1/jobs/00000000-0000-4000-8000-000000000024";

        assertThat(numbers(api.get("/v1/jobs/00000000-0000-4000-8000-000000000023/preview"), "/values/0"))
                .containsExactly(64, 29, 8, 1, 0);
        assertThat(numbers(api.get(monitored + "/history"), "/monitors/twice")).containsExactly(0, 32, 48, 58, 65);
        assertThat(api.get(monitored).text("/summary/monitors/twice/value")).isEqualTo("65.0");
        assertThat(api.get(monitored).text("/summary/units/u")).isEqualTo("degC");
    }

    @Test
    void everyAnswerIsTheInMemoryStoresToTheByte(Api inMemory) throws IOException {
        List<String> specs = new ArrayList<>(List.of(Specs.ROD, Specs.COUPLED, FRAMES));
        for (String name : List.of(
                "core/cell-layout",
                "core/box-poisson",
                "models/disc",
                "models/tube-wall",
                "models/string-leapfrog",
                "models/brusselator",
                "models/high-peclet",
                "accuracy/convergence-study")) {
            specs.add(JsonMapper.shared()
                    .readTree(Path.of("src/test/resources/acceptance", name + ".json"))
                    .get("spec")
                    .toString());
        }
        for (String spec : specs) {
            String expected = inMemory.solve(spec).self();
            String stored = api.solve(spec).self();
            for (String part : List.of("/spec", "/summary", "/solution", "/flux?time=last", "/flux", "/history")) {
                assertThat(withoutTimings(api.get(stored + part)))
                        .as("%s of %s", part, spec)
                        .isEqualTo(withoutTimings(inMemory.get(expected + part)));
            }
        }
    }

    @Test
    void aNameStaysText() {
        Reply job = api.solve(Specs.ROD.replace("Stab <b>π</b>", "a'; --😀"));

        assertThat(api.get(job.self()).text("/name")).isEqualTo("a'; --😀");
    }

    @Test
    void oneFrameIsReadWithoutTheRestAndADownloadThatLosesItsResultBreaksOff() {
        Reply job = api.solve(FRAMES);
        database.execute("delete from pde_chunk where number between 5 and 23 and job_id = '" + job.text("/id") + "'");

        assertThat(numbers(api.get(job.self() + "/solution?time=last"), "/values/0/100")[50])
                .isCloseTo(60, within(1e-10));
        api.get(job.self() + "/solution?time=5").refusal(404, "NOT_FOUND");
        assertThatThrownBy(() -> api.get(job.self() + "/solution?format=npy")).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aResultOfALaterFormatIsLeftToAnotherNode() {
        Reply job = api.solve(Specs.ROD);
        database.execute("update pde_result set manifest = '{\"format\": 99, \"axes\": 1}' where job_id = '"
                + job.text("/id") + "'");

        assertThat(api.get(job.self() + "/solution").refusal(503, "UNAVAILABLE"))
                .contains("later release");
    }

    private static double[] numbers(Reply reply, String pointer) {
        return reply.json()
                .at(pointer)
                .valueStream()
                .mapToDouble(JsonNode::doubleValue)
                .toArray();
    }

    private static String withoutTimings(Reply reply) {
        return reply.status() + reply.body().replaceAll("\"(solveSeconds|cost|threads)\":[^,}]+", "");
    }
}
