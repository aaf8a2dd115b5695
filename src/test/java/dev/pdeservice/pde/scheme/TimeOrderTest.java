package dev.pdeservice.pde.scheme;

import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solutions are quadratic in space, so the grid adds no error and what is left is the time scheme's. */
class TimeOrderTest {
    private static final String SOLUTION = "(1 + x^2)*sin(2*t + 1)";

    /** A moving value at one end, a moving inflow at the other, and a source. */
    private static Job drivenRod(int steps) {
        return Job.rod(4)
                .with("/equation", "{type: heat, diffusivity: 0.05}")
                .withFormula("/equation/source", "2*(1 + x^2)*cos(2*t + 1) - 0.1*sin(2*t + 1)")
                .with("/boundaries", "{xMin: %s, xMax: %s}", fixed(SOLUTION), inflow("0.1*sin(2*t + 1)"))
                .from("(1 + x^2)*sin(1)", "end: 1, step: %s", 1.0 / steps)
                .withFormula("/exact", SOLUTION);
    }

    private static Job drivenString(int steps) {
        return drivenRod(steps)
                .with("/equation", "{type: wave, speed: 0.5, damping: 0.3}")
                .withFormula("/equation/source", "(1 + x^2)*(0.6*cos(2*t + 1) - 4*sin(2*t + 1)) - 0.5*sin(2*t + 1)")
                .with("/boundaries/xMax", inflow("0.5*sin(2*t + 1)"))
                .withFormula("/initialRate", "2*(1 + x^2)*cos(1)");
    }

    static Stream<Arguments> schemes() {
        return Stream.of(
                arguments("scheme: explicit", 1),
                arguments("scheme: implicit", 1),
                arguments("scheme: theta, theta: 0.25", 1),
                arguments("scheme: theta, theta: 0.75", 1),
                arguments("scheme: crank-nicolson", 2),
                arguments("scheme: auto", 2),
                arguments("scheme: tr-bdf2", 2),
                arguments("scheme: rk4", 4),
                arguments("scheme: stiff", 4),
                arguments("scheme: rk45", 5));
    }

    private static double measured(IntFunction<Job> job) {
        // High orders reach round-off before low ones reach their asymptote.
        int steps = job.apply(20).solve().error() < 1e-5 ? 80 : 160;
        return order(steps, count -> job.apply(count).solve().error());
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void heatSchemesKeepTheirOrderUnderMovingData(String method, int order) {
        assertThat(measured(steps -> drivenRod(steps).with("/method", "{" + method + "}")))
                .isCloseTo(order, within(0.2));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void heatSchemesKeepTheirOrderWhenStepsAreShortened(String method, int order) {
        assertThat(measured(steps ->
                        drivenRod(steps).with("/method", "{" + method + "}").with("/output/every", 2.5 / steps)))
                .isCloseTo(order, within(0.3));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void heatSchemesKeepTheirOrderWhenCapacityFollowsU(String method, int order) {
        String source = "(1 + 0.2*%1$s)*2*(1 + x^2)*cos(2*t + 1) - 0.1*sin(2*t + 1) + (%1$s)^3 - u^3";
        assertThat(measured(steps -> drivenRod(steps)
                        .with("/equation", "{type: heat, conductivity: 0.05, capacity: 1 + 0.2*u}")
                        .withFormula("/equation/source", source.formatted(SOLUTION))
                        .with("/method", "{" + method + "}")))
                .isCloseTo(order, within(0.3));
    }

    @Test
    void theStabilisedSchemeIsSecondOrderUnderMovingData() {
        assertThat(measured(steps -> drivenRod(steps).by("rkc"))).isCloseTo(2, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"leapfrog", "newmark", "auto"})
    void waveSchemesAreSecondOrderWithDampingMovingDataAndShortenedSteps(String scheme) {
        assertThat(measured(steps -> drivenString(steps).by(scheme))).isCloseTo(2, within(0.1));
        assertThat(measured(steps -> drivenString(steps).by(scheme).with("/output/every", 2.5 / steps)))
                .isCloseTo(2, within(0.1));
    }

    @Test
    void theCompactSchemeIsFourthOrderWithASourceAndMovingEnds() {
        String exact = "sin(2*x + 1)*cos(3*t)";
        double order = order(
                10,
                n -> Job.rod(n)
                        .withFormula("/equation/source", "sin(2*x + 1)*(4*cos(3*t) - 3*sin(3*t))")
                        .with("/boundaries/others", fixed(exact))
                        .from("sin(2*x + 1)", "end: 0.2, step: %s", 0.4 / n / n)
                        .by("compact")
                        .withFormula("/exact", exact)
                        .solve()
                        .error());
        assertThat(order).isCloseTo(4, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"rk45, 1e-4", "rk45, 1e-9", "stiff, 1e-4", "stiff, 1e-9"})
    void adaptiveSchemesEndNearTheirTolerance(String scheme, double tolerance) {
        Result result = drivenRod(1)
                .with("/time", "{end: 10, tolerance: %s}", tolerance)
                .by(scheme)
                .solve();
        double range = 4;
        assertThat(result.error()).isLessThan(3 * tolerance * range);
        assertThat(result.summary().steps()).isLessThan(1000);
    }
}
