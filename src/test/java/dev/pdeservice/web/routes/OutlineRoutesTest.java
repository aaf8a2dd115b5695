package dev.pdeservice.web.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.web.Api;
import dev.pdeservice.web.WithService;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@WithService
class OutlineRoutesTest {
    private static final String PLATE = """
            {"domain": {"x": {"to": 2, "intervals": 20}, "y": {"to": 1, "intervals": 10},
                        "cutouts": {"hole": "(x - 0.5)^2 + (y - 0.5)^2 < 0.09"}},
             "equation": {"type": "heat", "conductivity": 1},
             "materials": [{"name": "brick", "where": "x > 1", "conductivity": 2},
                           {"name": "steel", "where": "x > 1.5 and y < 0.5", "conductivity": 50},
                           {"name": "foil", "where": "0.9003 < y < 0.9004", "conductivity": 200}],
             "boundaries": {"yMin": [{"where": "x < 0.5", "type": "dirichlet", "value": 7}, {"type": "insulated"}],
                            "hole": {"type": "convection", "coefficient": 5, "ambient": 20},
                            "others": {"type": "insulated"}}}""";

    private static final String BOX = """
            {"domain": {"x": {"to": 1, "intervals": 4}, "y": {"to": 1, "intervals": 4}, "z": {"to": 1, "intervals": 4}},
             "equation": {"type": "heat", "conductivity": 1},
             "materials": [{"name": "wedge", "where": "x < z", "conductivity": 1}],
             "boundaries": {"others": {"type": "dirichlet", "value": "x + 10*y + 100*z"}}}""";

    @Test
    void areasAndLengthsAreThoseOfTheShapes(Api api) {
        JsonNode outline = api.post("/v1/outline", PLATE).json();

        assertThat(area(outline.get("body"))).isCloseTo(2 - Math.PI * 0.09, within(3e-3));
        assertThat(area(outline.at("/materials/0/loops"))).isCloseTo(0.75, within(2e-3));
        assertThat(area(outline.at("/materials/1/loops"))).isCloseTo(0.25, within(1e-12));
        assertThat(length(outline.at("/materials/2/loops"))).isCloseTo(4, within(0.01));
        assertThat(length(lines(outline, "u = 7"))).isCloseTo(0.5, within(1e-12));
        assertThat(length(lines(outline, "convection to 20, h = 5"))).isCloseTo(0.6 * Math.PI, within(0.01));
    }

    @Test
    void aWindowShowsFinerDetailAndNoSideOfItsOwn(Api api) {
        JsonNode outline = api.post(
                        "/v1/outline?window=x:1:1.1,y:0.9:0.901",
                        PLATE,
                        "Content-Type",
                        "application/x-www-form-urlencoded")
                .json();

        assertThat(area(outline.at("/materials/2/loops"))).isCloseTo(1e-5, within(2e-7));
        assertThat(outline.get("boundaries"))
                .allMatch(border -> border.get("lines").isEmpty());
    }

    @Test
    void aBoxIsCutWhereTheWindowHasNoWidth(Api api) {
        assertThat(area(api.post("/v1/outline", BOX).json().at("/materials/0/loops")))
                .isCloseTo(0.5, within(1e-12));
        assertThat(area(api.post("/v1/outline?window=x:0.25:0.25", BOX).json().at("/materials/0/loops")))
                .isCloseTo(0.75, within(1e-12));
    }

    @Test
    void aLayerOfAWallIsItsTwoEnds(Api api) {
        JsonNode outline = api.post("/v1/outline", """
                {"domain": {"x": {"to": 1, "intervals": 4}}, "equation": {"type": "heat", "conductivity": 1},
                 "materials": [{"name": "wool", "where": "0.25 < x < 0.5", "conductivity": 0.04}],
                 "boundaries": {"xMin": "u = 1", "xMax": "u = 2"}}""").json();

        assertThat(outline.at("/materials/0/loops")).hasToString("[[[0.25],[0.5]]]");
        assertThat(lines(outline, "u = 2").at("/0/0/0").asDouble()).isEqualTo(1);
    }

    @Test
    void aWindowOfASolutionHasTheNodesThatCoverIt(Api api) {
        String job = api.post("/v1/jobs", BOX, "Prefer", "wait=50").self();
        JsonNode part = api.get(job + "/solution?window=x:0.3:0.75,y:0.5:9&slice=z:1&stride=2")
                .json();

        assertThat(part.get("axes")).hasToString("{\"x\":[0.25,0.75],\"y\":[0.5,1.0],\"z\":[0.25]}");
        assertThat(part.at("/values/0/0/1").asDouble()).isCloseTo(30.75, within(1e-6));
    }

    @Test
    void whatCannotBeOutlinedIsRefused(Api api) {
        for (String window : new String[] {"z:0:1", "x:1:0", "x:3:4", "x:1:1", "x:0:1,x:0:1", "x:0"}) {
            api.post("/v1/outline?window=" + window, PLATE).refusal(400, "INVALID_PARAMETER");
        }
        api.post("/v1/outline", PLATE.replace("x > 1\"", "sin(700*x) > 0\"")).refusal(422, "INVALID_SPEC");
    }

    private static JsonNode lines(JsonNode outline, String condition) {
        return outline.get("boundaries")
                .valueStream()
                .filter(border -> border.get("condition").asString().equals(condition))
                .findFirst()
                .orElseThrow()
                .get("lines");
    }

    /** By the shoelace formula, in which a hole counts against the loop around it. */
    private static double area(JsonNode loops) {
        return sum(loops, (x0, y0, x1, y1) -> (x0 * y1 - x1 * y0) / 2);
    }

    private static double length(JsonNode lines) {
        return sum(lines, (x0, y0, x1, y1) -> Math.hypot(x1 - x0, y1 - y0));
    }

    private static double sum(JsonNode lines, Share share) {
        double sum = 0;
        for (JsonNode line : lines) {
            for (int i = 1; i < line.size(); i++) {
                JsonNode a = line.get(i - 1);
                JsonNode b = line.get(i);
                sum += share.of(
                        a.get(0).asDouble(),
                        a.get(1).asDouble(),
                        b.get(0).asDouble(),
                        b.get(1).asDouble());
            }
        }
        return sum;
    }

    private interface Share {
        double of(double x0, double y0, double x1, double y1);
    }
}
