package dev.pdeservice.pde.diagnostics;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Warning;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
    /** Rough enough to hold every mode of the grid. */
    private static final String NOISE = "sin(12345*(x + 0.1)^2)";

    private static double limit(Job job) {
        Fault fault = job.with("/time", "{end: 100, step: 100}").refusal();
        assertThat(fault.code()).isEqualTo(Fault.Code.UNSTABLE_STEP);
        return fault.maxStableStep();
    }

    private static Job explicit(Job job) {
        return job.from(NOISE, "end: 1").by("explicit");
    }

    private static Job round(String coordinates) {
        return explicit(Job.rod(1))
                .with("/domain", "{coordinates: %s, r: {to: 1, intervals: 20}}", coordinates)
                .withFormula("/initial", NOISE.replace('x', 'r'));
    }

    private static Job disc(String layout, String condition) {
        return explicit(Job.plate(20, 20))
                .with("/domain/layout", layout)
                .with("/domain/cutouts", "{rim: (x - 0.5)^2 + (y - 0.5)^2 > 0.16001}")
                .with("/boundaries/others", condition);
    }

    /** Each with its limit by von Neumann's analysis. */
    static Stream<Arguments> limits() {
        Job rod = explicit(Job.rod(20));
        double square = 0.05 * 0.05;
        return Stream.of(
                arguments("rod", rod, square / 2),
                arguments("unequal spacings", explicit(Job.plate(20, 5)), 1 / (2.0 * (400 + 25))),
                arguments("theta", rod.by("theta").with("/method/theta", 0.25), square),
                arguments("rk4", rod.by("rk4"), 2.785293563 * square / 4),
                arguments("rk45", rod.by("rk45"), 3.306567893 * square / 4),
                arguments("decay", rod.with("/equation/decay", 400), 2.0 / (1600 + 400)),
                arguments("cell layout", rod.with("/domain/layout", "cell"), square / 2),
                arguments(
                        "central advection",
                        rod.with("/boundaries/others", PERIODIC)
                                .with("/equation/velocity", "{x: -100}")
                                .with("/method/advection", "central"),
                        2.0 / 100 / 100),
                arguments(
                        "upwind advection",
                        rod.with("/equation/velocity", "{x: 100}").with("/method/advection", "upwind"),
                        1.0 / (800 + 2000)),
                arguments(
                        "leapfrog",
                        explicit(Job.plate(20, 5))
                                .with("/equation", "{type: wave, speed: 2, damping: 1}")
                                .by("leapfrog"),
                        1 / (2 * Math.sqrt(400 + 25))));
    }

    /** Each with 2/λ for the largest eigenvalue of its matrix, by NumPy. The worst row's disc is 24 to 90% larger. */
    static Stream<Arguments> stiffNodes() {
        Job rod = explicit(Job.rod(20));
        return Stream.of(
                arguments("film", rod.with("/boundaries/others", film(40, 0)), 7.725425e-4),
                arguments("axis", round("cylindrical"), 1.0326435e-3),
                arguments("centre", round("spherical"), 7.853247e-4),
                arguments("graded", rod.with("/domain/x", "{points: [0, 0.3, 0.31, 0.33, 0.6, 1]}"), 1.896059e-4));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("stiffNodes")
    void aFewStiffNodesCostNoMoreThanTheyMust(String name, Job job, double expected) {
        assertThat(limit(job)).isBetween(0.999 * expected, expected);
        assertStableAt(job, limit(job));
    }

    private static void assertStableAt(Job job, double step) {
        FieldSummary u = job.with("/time", "{end: %s, step: %s}", 1000 * step, step)
                .solve()
                .u();
        assertThat(Math.max(u.max(), -u.min())).isLessThan(3);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("limits")
    void theLimitIsTheAnalyticalOneAndIsStable(String name, Job job, double expected) {
        assertThat(limit(job)).isCloseTo(expected, withinPercentage(1e-6));
        assertStableAt(job, limit(job));
    }

    @ParameterizedTest
    @CsvSource({"vertex, dirichlet", "cell, dirichlet", "vertex, insulated", "cell, insulated"})
    void sliversCostLessThanHalfTheStep(String layout, String type) {
        Job disc = disc(layout, type.equals("dirichlet") ? fixed(0) : INSULATED);
        assertThat(limit(disc)).isGreaterThan(0.05 * 0.05 / 4 / 2);
        assertStableAt(disc, limit(disc));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void aStrongFilmOnACutoutIsStableAtItsLimit(String layout) {
        Job disc = disc(layout, film(300, 0));
        assertStableAt(disc, limit(disc));
    }

    @Test
    void justPastTheLimitErrorsGrowAndTheSummarySaysSo() {
        Result result = explicit(Job.rod(20))
                .with("/time", "{end: 1.3, step: 0.0013}")
                .with("/method/allowUnstable", true)
                .solve();
        assertThat(result.u().max()).isGreaterThan(1e6);
        assertThat(result.warnings()).containsExactly(Warning.Code.UNSTABLE);
    }

    @Test
    void aLimitThatTightensDuringTheRunIsFollowedOrFailsTheJob() {
        Job job = Job.rod(20).withFormula("/equation/diffusivity", "1 + 100*t").by("explicit");
        Job given = job.from("sin(pi*x)", "end: 0.05, step: 0.001");
        assertThat(given.failure()).hasMessageContaining("became unstable at t = 0.003");

        Job chosen = job.from("sin(pi*x)", "end: 0.05").withFormula("/exact", "sin(pi*x)*exp(-pi^2*(t + 50*t^2))");
        assertThat(chosen.solve().error()).isLessThan(1e-3);
    }

    private static Job grayScott() {
        String field =
                "{equation: {type: diffusion, diffusivity: %s, source: '%s'}, initial: '%s', boundaries: {others: %s}}";
        String seed = "exp(-80*((x - 0.11)^2 + (y - 0.12)^2))";
        return Job.of("domain: {layout: cell, x: {to: 0.234375, intervals: 24}, y: {to: 0.234375, intervals: 24}}")
                .with("/fields/a", field, 2e-5, "-a*b^2 + 0.04*(1 - a)", "1 - 0.5*" + seed, PERIODIC)
                .with("/fields/b", field, 1e-5, "a*b^2 - 0.1*b", "0.25*" + seed, PERIODIC)
                .by("explicit");
    }

    private static Job fisher() {
        return explicit(Job.rod(20))
                .with("/equation", "{type: heat, diffusivity: 0.01, source: u*(1 - u)}")
                .with("/boundaries/others", INSULATED)
                .withFormula("/initial", "if(x < 0.12, 0.1, 0)");
    }

    static Stream<Arguments> tightening() {
        Job cold = explicit(Job.rod(10)).with("/initial", 0).with("/boundaries/others", fixed(1));
        return Stream.of(
                arguments("Gray-Scott", grayScott()),
                arguments("Fisher", fisher()),
                arguments("k(u)", cold.withFormula("/equation/diffusivity", "1 + 3*u")),
                arguments("radiation", cold.with("/boundaries/xMax", Job.inflow("-5*u^4"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tightening")
    void theStatedStepLastsThoughTheLimitTightens(String name, Job job) {
        assertStableAt(job, Double.parseDouble(Figures.atMost(limit(job))));
    }

    /** Gershgorin's bound falls to 1.07 on the way, but the stiffest place moves on before any wave has grown there. */
    @Test
    void aStepPastTheBoundStandsWhileItDoesNoHarm() {
        double[] means = DoubleStream.of(1, 1.12)
                .map(step -> grayScott()
                        .with("/time", "{end: 280, step: %s}", step)
                        .solve()
                        .u()
                        .mean())
                .toArray();
        assertThat(means[1]).isCloseTo(means[0], withinPercentage(0.1));
    }

    /** Behind the front λ is 16 + 1, so the limit is 0.1176. */
    @Test
    void aStepThatIsOnlyJustUnstableStillFails() {
        assertThat(fisher().with("/time", "{end: 100, step: 0.119}").failure()).hasMessageContaining("became unstable");
    }

    @Test
    void aGridTooLargeToAssembleWhilePlanningGetsTheSameLimit() {
        Job large = explicit(Job.plate(3000, 2000));
        assertThat(limit(large)).isCloseTo(1 / (2 * (9e6 + 4e6)), withinPercentage(1e-4));
        assertThat(limit(large.with("/boundaries/yMax", film(4000, 0))))
                .isCloseTo(2 / (4 * (9e6 + 4e6) + 2 * 4000 * 2000), withinPercentage(1e-4));
        double varying = limit(large.withFormula("/equation/diffusivity", "1 + sin(3*x)*sin(3*y)"));
        assertThat(varying).isBetween(0.95 / (4 * (9e6 + 4e6)), 1 / (4 * (9e6 + 4e6)));
    }
}
