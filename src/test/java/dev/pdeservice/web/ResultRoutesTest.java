package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.web.Api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@WithService
class ResultRoutesTest {

    @Test
    void aTimeFindsItsFrameDespiteRoundOff(Api api) {
        JsonNode frame =
                api.get(api.solve(Specs.ROD).self() + "/solution?time=0.3").json();

        assertNear(frame.get("times"), 0.3);
        assertThat(frame.get("values")).hasSize(1);
        assertNear(frame.at("/values/0"), 64, 29, 8, 1, 0);
    }

    @Test
    void withoutATimeEveryFrameComesAndLastIsTheLastOfThem(Api api) {
        String path = api.solve(Specs.ROD).text("/links/solution");

        JsonNode all = api.get(path).json();

        assertNear(all.get("times"), 0, 0.1, 0.2, 0.3, 0.4);
        assertThat(api.get(path + "?time=last").json().at("/values/0")).isEqualTo(all.at("/values/4"));
    }

    @Test
    void theHistoryHasEveryStep(Api api) {
        JsonNode history = api.get(api.solve(Specs.ROD).text("/links/history")).json();

        assertNear(history.get("times"), 0, 0.1, 0.2, 0.3, 0.4);
        assertNear(history.at("/probes/near"), 0, 16, 24, 29, 32.5);
    }

    @Test
    void theFluxHasComponentsAndAMagnitude(Api api) {
        JsonNode flux =
                api.get(api.solve(Specs.PLATE).self() + "/flux?stride=2").json();

        assertThat(flux.propertyNames()).containsExactly("axes", "dims", "components", "magnitude");
        assertNear(flux.at("/axes/x"), 0, 2, 3);
        assertNear(flux.at("/components/x/1"), -6, -6, -6);
        assertNear(flux.at("/components/y/0"), -8, -8, -8);
        assertNear(flux.at("/magnitude/1"), 10, 10, 10);
    }

    @Test
    void theSummaryIsTheJobsOwnAndLeavesOutWhatDoesNotApply(Api api) {
        Reply job = api.solve(Specs.PLATE);

        JsonNode summary = api.get(job.text("/links/summary")).json();

        assertThat(summary).isEqualTo(job.json().get("summary"));
        assertThat(summary.propertyNames())
                .contains("method", "nodes", "min", "boundaries", "balance", "warnings")
                .doesNotContain("fields", "time", "energy", "error");
    }

    @Test
    void aCoupledSystemsFiguresAndValuesStandUnderItsFieldsNames(Api api) {
        Reply job = api.solve(Specs.COUPLED);
        JsonNode summary = job.json().get("summary");

        JsonNode second = api.get(job.self() + "/solution?field=b").json();

        assertThat(summary.has("max")).isFalse();
        assertThat(summary.get("fields").propertyNames()).containsExactly("a", "b");
        assertThat(second.get("field").asString()).isEqualTo("b");
        assertNear(second.get("values"), 0, -3, 0);
        assertThat(api.get(job.self() + "/solution").text("/field")).isEqualTo("a");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time=0.12|The nearest is 0.1",
                "time=1e999|The nearest is 0.4",
                "time=0,1|a decimal point",
                "time=NaN|a decimal point",
                "stride=0|a whole number",
                "stride=1.5|a whole number",
                "stride=99999999999999999999|a whole number",
                "field=v|one of u",
                "format=xls|one of json"
            })
    void aBadParameterIsRefusedWithWhatWouldBeRight(String query, String cure, Api api) {
        Reply reply = api.get(api.solve(Specs.ROD).self() + "/solution?" + query);

        assertThat(reply.refusal(400, "INVALID_PARAMETER")).contains(cure);
    }

    @Test
    void aSteadyResultHasALastFrameButNoTimes(Api api) {
        String path = api.solve(Specs.PLATE).text("/links/solution");

        assertNear(api.get(path + "?time=last").json().at("/values/1"), 4, 7, 10, 13);
        assertThat(api.get(path + "?time=0").refusal(400, "INVALID_PARAMETER")).contains("steady");
    }

    @Test
    void theFormatComesFromAcceptUnlessItIsNamed(Api api) {
        String path = api.solve(Specs.PLATE).text("/links/solution");

        assertThat(api.get(path, "Accept", "text/html, */*;q=0.8").header("Content-Type"))
                .isEqualTo("application/json");
        assertThat(api.get(path + "?format=JSON", "Accept", "image/gif").status())
                .isEqualTo(200);
        assertThat(api.get(path, "Accept", "image/gif").refusal(406, "NOT_ACCEPTABLE"))
                .contains("application/json");
    }

    private static void assertNear(JsonNode array, double... expected) {
        assertThat(array.valueStream().mapToDouble(JsonNode::doubleValue).toArray())
                .containsExactly(expected, within(1e-9));
    }

    @Test
    void anUnknownParameterIsPassedOverAndNamed(Api api) {
        String job = api.solve(Specs.ROD).self();

        Api.Reply reply = api.get(job + "/solution?t=0.1&stride=2&format=json&a%0D%0Ab=1");

        assertThat(reply.body()).isEqualTo(api.get(job + "/solution?stride=2").body());
        assertThat(reply.header("X-Ignored-Parameters")).isEqualTo("t, a%0D%0Ab");
        assertThat(api.get(job + "/summary?time=last").header("X-Ignored-Parameters"))
                .isEqualTo("time");
        assertThat(api.get(job + "/preview?field=u").header("X-Ignored-Parameters"))
                .isNull();
    }
}
