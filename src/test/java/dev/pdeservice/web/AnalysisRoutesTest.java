package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@WithService
class AnalysisRoutesTest {
    @Test
    void anExplicitRodHasTheTextbookFigures(Api api) {
        JsonNode analysis = api.post("/v1/analyze", Specs.ROD).json();

        assertThat(analysis.get("class").asString()).isEqualTo("parabolic");
        assertThat(analysis.at("/method/scheme").asString()).isEqualTo("explicit");
        assertThat(analysis.get("steps").intValue()).isEqualTo(4);
        assertThat(analysis.get("order")).hasToString("{\"time\":1,\"space\":2}");
        assertThat(analysis.at("/stability/maxStableStep").doubleValue()).isCloseTo(0.2, within(1e-12));
        assertThat(analysis.at("/stability/fourier").doubleValue()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void aSteadyProblemIsStableAndHasNoLargestStep(Api api) {
        assertThat(api.post("/v1/analyze", Specs.PLATE).json().get("stability"))
                .hasToString("{\"stable\":true,\"maxStableStep\":null,\"oscillates\":false}");
    }

    @Test
    void aFaultySpecIsRefusedAsASubmissionIs(Api api) {
        String faulty = Specs.ROD.replace("diffusivity", "difusivity");
        Api.Reply refusal = api.post("/v1/analyze", faulty);

        refusal.refusal(422, "INVALID_SPEC");
        assertThat(refusal.json().get("errors"))
                .isEqualTo(api.post("/v1/jobs", faulty).json().get("errors"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": 1, "b": 0, "c": 1}              | {"discriminant":-4.0,"class":"elliptic"}
            {"a": 1, "b": 0, "c": "-1/4"}         | {"discriminant":1.0,"class":"hyperbolic"}
            {"a": 0.1, "b": 0.6, "c": 0.9}        | {"discriminant":0.0,"class":"parabolic"}
            {"a": 1e300, "b": 1e300, "c": 1e300}  | {"discriminant":null,"class":"elliptic"}
            """)
    void theDiscriminantGivesTheClass(String body, String answer, Api api) {
        assertThat(api.post("/v1/classify", body).body()).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": 1, "c": 1}                  | /b | MISSING
            {"a": 1, "b": 0, "c": 1, "d": 1}  | /d | UNKNOWN_KEY
            {"a": 1e999, "b": 0, "c": 1}      | /a | INVALID_VALUE
            {"a": null, "b": 0, "c": 1}       | /a | INVALID_VALUE
            {"a": "x", "b": 0, "c": 1}        | /a | BAD_FORMULA
            {"a": 0, "b": 0, "c": 0}          | '' | INVALID_VALUE
            [1, 0, 1]                         | '' | INVALID_VALUE
            """)
    void badCoefficientsAreRefusedAtTheirPlace(String body, String pointer, String code, Api api) {
        Api.Reply reply = api.post("/v1/classify", body);

        reply.refusal(422, "INVALID_SPEC");
        assertThat(reply.text("/errors/0/pointer")).isEqualTo(pointer);
        assertThat(reply.text("/errors/0/code")).isEqualTo(code);
    }

    @Test
    void eachFieldOfACoupledSystemHasItsOwnErrors(Api api) {
        String spec = Specs.COUPLED.replaceFirst("\\{", "{\"accuracy\": {\"estimate\": true},");
        JsonNode summary = api.solve(spec).json().get("summary");

        assertThat(summary.get("accuracy").propertyNames())
                .contains("estimate", "solves")
                .doesNotContain("probes", "levels");
        assertThat(summary.at("/fields/b/accuracy").propertyNames())
                .containsExactly("estimate", "probes", "boundaries", "extrapolated");
    }

    @Test
    void yamlIsConvertedWithoutBeingJudgedButNotIfAValueWouldBeLost(Api api) {
        assertThat(api.post("/v1/convert", "tables: {a: {csv: a.csv}} # unfinished", "Content-Type", "application/yaml")
                        .body())
                .isEqualTo("{\"tables\":{\"a\":{\"csv\":\"a.csv\"}}}");
        assertThat(api.post("/v1/convert", "{\"initial\": 1, \"initial\": 2}").text("/errors/0/pointer"))
                .isEqualTo("/initial");
    }
}
