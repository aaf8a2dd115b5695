package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A JSON file with a {@code spec} and any of these:
 *
 * <ul>
 *   <li>{@code expect}: {@link Expectation}s of the job's summary, solution, flux and history, and of its analysis;
 *   <li>{@code orWarns}: the code of a warning that serves in place of those;
 *   <li>{@code order}: with the entries in {@code refine} scaled, the largest error falls by a power of two between
 *       {@code atLeast} and {@code atMost};
 *   <li>{@code honest}: the error estimate lies between these two multiples of the true error;
 *   <li>{@code refused}: the code and pointer of a fault, to which {@code expect} then applies;
 *   <li>{@code fails}: the codes with which the spec may be refused or its job may fail.
 * </ul>
 */
final class AcceptanceCase {
    private static final Set<String> KEYS =
            Set.of("about", "spec", "expect", "orWarns", "order", "honest", "refused", "fails");

    private final Api api;
    private final JsonNode file;
    private final String spec;
    private final Map<String, JsonNode> documents = new HashMap<>();
    private String jobPath;

    AcceptanceCase(Api api, JsonNode file) {
        this.api = api;
        this.file = file;
        this.spec = file.get("spec").toString();
    }

    void judge() {
        assertThat(file.propertyNames()).isSubsetOf(KEYS);
        if (file.has("refused") || file.has("fails")) {
            JsonNode fault = expectedFault();
            file.path("expect").forEach(rule -> new Expectation(rule).check(name -> fault));
            return;
        }
        if (file.has("orWarns")
                && document("summary").get("warnings").findValues("code").contains(file.get("orWarns"))) {
            return;
        }
        file.path("expect").forEach(rule -> new Expectation(rule).check(this::document));
        if (file.has("order")) {
            checkOrder(file.get("order"));
        }
        if (file.has("honest")) {
            assertThat(document("summary").at("/accuracy/estimate").doubleValue() / trueError())
                    .as("the estimate over the true error")
                    .isBetween(
                            file.at("/honest/0").doubleValue(),
                            file.at("/honest/1").doubleValue());
        }
    }

    private JsonNode expectedFault() {
        Api.Reply reply = api.finish(spec);
        List<JsonNode> faults = reply.status() == 422
                ? reply.json().get("errors").valueStream().toList()
                : List.of(reply.json().path("error"));
        return faults.stream()
                .filter(this::isExpected)
                .findFirst()
                .orElseThrow(() -> new AssertionError("The expected fault is not in " + reply.body()));
    }

    private boolean isExpected(JsonNode fault) {
        if (file.has("fails")) {
            return file.get("fails").valueStream().anyMatch(fault.path("code")::equals);
        }
        return fault.path("code").equals(file.at("/refused/code"))
                && fault.path("pointer").equals(file.at("/refused/pointer"));
    }

    private void checkOrder(JsonNode order) {
        JsonNode finer = file.get("spec").deepCopy();
        order.get("refine").forEachEntry((path, factor) -> {
            JsonPointer pointer = JsonPointer.compile(path);
            double scaled = finer.at(pointer).doubleValue() * factor.doubleValue();
            ((ObjectNode) finer.at(pointer.head())).put(pointer.last().getMatchingProperty(), scaled);
        });
        double finerError =
                api.solve(finer.toString()).json().at("/summary/error/max").doubleValue();
        assertThat(Math.log(trueError() / finerError) / Math.log(2))
                .as("the observed order")
                .isBetween(
                        order.get("atLeast").doubleValue(), order.path("atMost").asDouble(Double.POSITIVE_INFINITY));
    }

    private double trueError() {
        return document("summary").at("/error/max").doubleValue();
    }

    private JsonNode document(String name) {
        return documents.computeIfAbsent(name, key -> switch (key) {
            case "analyze" ->
                api.post("/v1/analyze", spec, "Content-Type", "application/json")
                        .json();
            case "job" -> api.get(jobPath()).json();
            default -> api.get(jobPath() + "/" + key).json();
        });
    }

    private String jobPath() {
        if (jobPath == null) {
            jobPath = api.solve(spec).self();
        }
        return jobPath;
    }
}
