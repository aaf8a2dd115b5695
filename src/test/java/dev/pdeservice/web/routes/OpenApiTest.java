package dev.pdeservice.web.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.web.Api;
import dev.pdeservice.web.Specs;
import dev.pdeservice.web.WithService;
import dev.pdeservice.web.openapi.OpenApiConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@WithService
class OpenApiTest {
    private static final Path COMMITTED = Path.of("openapi/openapi.yaml");

    @Test
    void theCommittedDocumentIsTheServedOne(Api api) throws IOException {
        String served = api.get("/v3/api-docs.yaml").body().replace(api.url(), "http://127.0.0.1:8080");
        if (Boolean.getBoolean("openapi.update")) {
            Files.writeString(COMMITTED, served);
        }

        assertThat(Files.readAllLines(COMMITTED))
                .withFailMessage("%s is stale. Run: mvn test -Dtest=OpenApiTest -Dopenapi.update", COMMITTED)
                .isEqualTo(served.lines().toList());
    }

    @Test
    void everyReferenceLeadsSomewhere(Api api) {
        JsonNode document = api.get("/v3/api-docs").json();

        assertThat(document.findValuesAsString("$ref"))
                .contains(OpenApiConfiguration.SPEC)
                .allSatisfy(ref -> assertThat(document.at(ref.substring(1)).isObject())
                        .as(ref)
                        .isTrue());
    }

    @Test
    void everyKeyOfAJobAndItsSummaryIsDescribed(Api api) {
        JsonNode schemas = api.get("/v3/api-docs").json().at("/components/schemas");
        JsonNode job = api.solve(Specs.ROD).json();

        assertThat(schemas.at("/Job/properties").propertyNames()).containsAll(job.propertyNames());
        assertThat(schemas.at("/Summary/properties").propertyNames())
                .containsAll(job.get("summary").propertyNames());
    }

    @Test
    void swaggersExamplesAreTheServedExamples(Api api) {
        JsonNode examples = api.get("/v3/api-docs")
                .json()
                .at("/paths/~1v1~1jobs/post/requestBody/content/application~1json/examples");

        assertThat(examples.properties())
                .isNotEmpty()
                .allSatisfy(example -> assertThat(example.getValue().get("value"))
                        .isEqualTo(api.get("/v1/examples/" + example.getKey()).json()));
    }

    @Test
    void swaggersYamlSampleRunsAndIsTheExampleOfItsName(Api api) {
        String sample = api.get("/v3/api-docs")
                .text("/paths/~1v1~1jobs/post/requestBody/content/application~1yaml/examples/steel-rod/value");

        Api.Reply job = api.post("/v1/jobs", sample, "Content-Type", "application/yaml", "Prefer", "wait=50");

        assertThat(job.text("/status")).isEqualTo("succeeded");
        assertThat(api.get(job.text("/links/spec")).json())
                .isEqualTo(api.get("/v1/examples/steel-rod").json());
    }

    @Test
    void everyRouteListsTheRefusalsOfTheFiltersAndTheStore(Api api) {
        for (JsonNode path : api.get("/v3/api-docs").json().get("paths")) {
            path.forEachEntry((method, operation) -> {
                assertThat(operation.get("responses").propertyNames()).contains("401", "503");
                assertThat(operation.get("responses").has("403")).isEqualTo(!method.equals("get"));
            });
        }
    }

    @Test
    void aFigureThatCanOverflowMayBeNull(Api api) {
        JsonNode schemas = api.get("/v3/api-docs").json().at("/components/schemas");

        for (String figure : List.of(
                "/Summary/properties/integral",
                "/Balance/properties/stored",
                "/ProbeReading/properties/flux/additionalProperties")) {
            assertThat(schemas.at(figure + "/type")).as(figure).hasToString("[\"number\",\"null\"]");
        }
        assertThat(schemas.at("/Job/properties/progress/type").asString()).isEqualTo("number");
    }

    @Test
    void swaggerUiIsServed(Api api) {
        assertThat(api.get(api.get("/swagger-ui.html").header("Location")).body())
                .contains("swagger-ui");
    }
}
