package dev.pdeservice.pde.lumped;

import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.SolveFailedException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetersTest {
    /** u = x + 2y, with a block that ends between the grid lines in x and on one in y. */
    private static final Job PLANE = Job.plate(8, 10)
            .with("/boundaries/others", fixed("x + 2*y"))
            .with(
                    "/materials",
                    "[{name: block, where: 'x < 0.3 and y < 0.5'}, {name: hidden, where: 'x > 0.9'}, {name: cap, where: 'x > 0.8'}]")
            .with("/output/probes/hot spot", "{x: 0.3, y: 0.45}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            probe('hot spot')           | 1.2    | 1e-9
            inflow(yMax)                | 2      | 1e-9
            mean(u)                     | 1.5    | 1e-9
            integral(1, block)          | 0.15   | 1e-9
            mean(u, block)              | 0.65   | 0.01
            highest(u, block)           | 1.3    | 1e-6
            lowest(u, cap)              | 0.8    | 1e-6
            highest(u) - lowest(u)      | 3      | 0.2
            mean(u, xMax)               | 2      | 1e-9
            integral(u*y, xMin)         | 0.6667 | 0.004
            highest(u, yMin)            | 1      | 0.07
            mean(u_x + u_y)             | 3      | 1e-9
            mean((u - mean(u))^2)       | 0.4167 | 0.01
            """)
    void eachReadingOfAPlaneHasItsClosedForm(String formula, double expected, double error) {
        for (String layout : List.of("vertex", "cell")) {
            Result result =
                    PLANE.with("/domain/layout", layout).watching(formula).solve();
            assertThat(result.monitor().value()).as(layout).isCloseTo(expected, within(error));
            assertThat(result.monitor().course()).isNull();
        }
    }

    @Test
    void aMeanOverPartOfASphereIsSecondOrder() {
        // u = 1 − r², whose mean within r = a is 1 − 3a²/5.
        Job ball = Job.of(
                        "equation: {type: heat, diffusivity: 1, source: 6}, boundaries: {rMax: %s}, materials: [{name: core, where: 'r < 0.5'}]",
                        fixed(0))
                .watching("mean(u, core)");
        assertThat(order(
                        20,
                        n -> ball.with("/domain", "{coordinates: spherical, r: {to: 1, intervals: %s}}", n)
                                        .solve()
                                        .monitor()
                                        .value()
                                - 0.85))
                .isCloseTo(2, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"dirichlet, value, 1.3", "flux, inflow, 0.1"})
    void aCutoutHasItsAreaToACellIfFixedAndElseToSecondOrder(String type, String key, double percent) {
        Job plate = Job.plate(40, 40)
                .with("/domain/cutouts/hole", "'(x - 0.5)^2 + (y - 0.5)^2 < 0.09'")
                .with("/boundaries/hole", "{type: %s, %s: 1}", type, key);
        assertThat(plate.watching("integral(1, hole)").solve().monitor().value())
                .isCloseTo(0.6 * Math.PI, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            probe(hot spot)     | single quotes
            probe(nowhere)      | there is no probe 'nowhere'
            inflow(xmax)        | xMax
            mean(u, blok)       | block
            mean(u_x, xMin)     | inflow(xMin)
            mean()              | write mean(formula)
            u                   | needs a reading
            """)
    void aSlipIsRefusedWithItsCure(String formula, String cure) {
        Fault fault = PLANE.watching(formula).refusal();
        assertThat(fault.pointer()).isEqualTo("/output/monitors/m");
        assertThat(fault.detail()).contains("At column", cure);
    }

    @Test
    void aReadingWithNoPlaceOrNoValueFails() {
        assertThatThrownBy(() -> PLANE.watching("mean(u, hidden)").solve())
                .hasMessageContaining("covers none of the body");
        assertThat(PLANE.watching("mean(log(u - 1))").failure().code()).isEqualTo(SolveFailedException.Code.NOT_FINITE);
    }

    @Test
    void withSeveralFieldsAReadingNamesItsOwn() {
        String field = "{equation: {type: laplace}, boundaries: {xMin: " + fixed(0) + ", xMax: %s}}";
        Job two = Job.of("domain: {x: {to: 1, intervals: 10}}")
                .with("/fields/a", field, fixed(1))
                .with("/fields/b", field, fixed(3))
                .probing("x: 0.5");
        assertThat(two.watching("probe(p, b) + inflow(xMax, a) + mean(a*b, xMax)")
                        .solve()
                        .monitor()
                        .value())
                .isCloseTo(5.5, within(1e-9));
        assertThat(two.watching("probe(p)").refusal().detail()).contains("probe(p, a)");
    }

    @Test
    void theSummarySaysWhereTheExtremesLie() {
        FieldSummary u = PLANE.solve().u();
        assertThat(u.minAt()).isEqualTo(Map.of("x", 0.0, "y", 0.0));
        assertThat(u.maxAt()).isEqualTo(Map.of("x", 1.0, "y", 1.0));
        assertThat(u.boundaries().get("yMax").range())
                .isEqualTo(new FieldSummary.SurfaceRange(2, 3, Map.of("x", 0.0, "y", 1.0), Map.of("x", 1.0, "y", 1.0)));
        assertThat(u.boundaries().get("yMax").total()).isNull();
    }
}
