package dev.pdeservice.pde.solve;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the solver warns of, refuses and fails with. */
class MessagesTest {
    private static final Job ROD = Job.rod(10).from("sin(pi*x)", "end: 0.1, step: 0.001");
    private static final Job PLATE = ROD.with("/domain/y", "{to: 1, intervals: 8}");
    private static final Job WAVE = ROD.with("/equation", "{type: wave, speed: 1}");
    private static final Job HOLED = PLATE.with("/domain/cutouts", "{hole: (x - 0.5)^2 + (y - 0.5)^2 < 0.05}");
    private static final Job FAST_FLOW = Job.rod(10).with("/equation/velocity", "{x: 50}");

    private static final Job MIXED = Job.of("""
            domain: {x: {to: 1, intervals: 10}}, time: {end: 0.1, step: 0.001}, fields: {
              a: {equation: {type: heat, diffusivity: 1, source: b}, initial: 1, boundaries: {others: %1$s}},
              b: {equation: {type: poisson, rhs: a}, boundaries: {others: %1$s}}}
            """, fixed(0));

    static Stream<Arguments> warnings() {
        return Stream.of(
                arguments(ROD.by("crank-nicolson").with("/time/step", 0.05), Warning.Code.OSCILLATION, "rings"),
                arguments(ROD.by("explicit").with("/time/step", 0.004), Warning.Code.OSCILLATION, "-0.6"),
                arguments(FAST_FLOW.with("/method/advection", "central"), Warning.Code.HIGH_PECLET, "reaches 5"),
                arguments(PLATE.with("/equation/velocity/x", 50).by("adi"), Warning.Code.ORDER_REDUCED, "first order"),
                arguments(
                        Job.rod(10)
                                .withFormula("/equation/source", "1 - 50*u_x")
                                .from(0, "end: 0.01")
                                .by("stiff"),
                        Warning.Code.HIGH_PECLET,
                        "as a 'velocity'"),
                arguments(
                        ROD.by("compact").with("/boundaries/others", INSULATED), Warning.Code.ORDER_REDUCED, "compact"),
                arguments(
                        ROD.by("implicit").with("/equation/decay", -3000).with("/time/end", 0.001),
                        Warning.Code.UNRESOLVED,
                        "multiply u by e"),
                arguments(
                        PLATE.with("/domain/cutouts", "{far: x > 2}"),
                        Warning.Code.UNRESOLVED,
                        "'far' does not touch"));
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource("warnings")
    void aDoubtfulResultSaysWhy(Job job, Warning.Code code, String words) {
        assertThat(job.solve().summary().warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.detail()).contains(words);
        });
    }

    static Stream<Arguments> unsupported() {
        return Stream.of(
                arguments(ROD.by("leapfrog"), "scheme", "crank-nicolson"),
                arguments(WAVE.by("explicit"), "scheme", "newmark"),
                arguments(ROD.by("adi"), "scheme", "crank-nicolson"),
                arguments(HOLED.by("adi"), "scheme", "crank-nicolson"),
                arguments(PLATE.by("adi").withFormula("/equation/source", "u^2"), "scheme", "auto"),
                arguments(
                        PLATE.with("/domain/z", "{to: 1, intervals: 3}")
                                .with("/equation/velocity", "{x: 1}")
                                .by("adi"),
                        "scheme",
                        "auto"),
                arguments(PLATE.by("compact"), "scheme", "crank-nicolson"),
                arguments(ROD.by("compact").with("/equation/decay", 1), "scheme", "auto"),
                arguments(ROD.by("compact").with("/boundaries/others", film(100, 0)), "scheme", "crank-nicolson"),
                arguments(MIXED.by("explicit"), "scheme", "stiff"),
                arguments(MIXED.by("rk45"), "scheme", "auto"),
                arguments(HOLED.with("/method/solver", "fft"), "solver", "multigrid"),
                arguments(PLATE.withFormula("/equation/source", "u^2").with("/method/solver", "fft"), "solver", "auto"),
                arguments(
                        PLATE.withFormula("/equation/diffusivity", "1 + x*y").with("/method/solver", "fft"),
                        "solver",
                        "multigrid"),
                arguments(
                        ROD.with("/domain/layout", "cell")
                                .with("/boundaries/xMin", INSULATED)
                                .with("/method/neumann", "one-sided"),
                        "neumann",
                        "ghost"));
    }

    @ParameterizedTest(name = "{index}: {1} {2}")
    @MethodSource("unsupported")
    void aMethodThatCannotServeNamesOneThatDoes(Job job, String key, String cure) {
        Fault fault = job.refusal();
        assertThat(fault.code()).isEqualTo(Fault.Code.UNSUPPORTED);
        assertThat(fault.pointer()).isEqualTo("/method/" + key);
        assertThat(fault.detail()).contains("'" + cure + "'");
        assertThat(job.with("/method/" + key, cure).solve().summary().time()).isEqualTo(0.1);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(
                        ROD.withFormula("/equation/diffusivity", "x - 0.5"),
                        Fault.Code.ILL_POSED,
                        "/equation/diffusivity"),
                arguments(
                        ROD.with("/equation", "{type: heat, conductivity: 1, capacity: 0.5 - x}"),
                        Fault.Code.ILL_POSED,
                        "/equation/capacity"),
                arguments(HOLED.probing("x: 0.5, y: 0.5"), Fault.Code.INVALID_VALUE, "/output/probes/p"),
                arguments(PLATE.with("/domain/cutouts", "{all: x > -1}"), Fault.Code.INVALID_VALUE, "/domain/cutouts"),
                arguments(
                        PLATE.with("/domain/cutouts", "{pin: (x - 0.55)^2 + (y - 0.57)^2 < 0.0004}"),
                        Fault.Code.INVALID_VALUE,
                        "/domain/cutouts/pin"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("refusals")
    void aFaultThatOnlyTheGridShowsIsRefusedAtItsPlace(Job job, Fault.Code code, String pointer) {
        assertThat(job.refusal()).extracting(Fault::code, Fault::pointer).containsExactly(code, pointer);
    }

    static Stream<Arguments> notFinite() {
        Job adaptive = ROD.with("/time", "{end: 2}");
        return Stream.of(
                arguments(ROD.withFormula("/equation/source", "1/(x - 0.5)"), "/equation/source", "x = 0.5"),
                arguments(
                        ROD.by("explicit").withFormula("/equation/source", "sqrt(0.0505 - t)"),
                        "/equation/source",
                        "t = 0.051"),
                arguments(adaptive.withFormula("/equation/source", "sqrt(1 - t)"), "/equation/source", "t = 1"),
                arguments(ROD.withFormula("/initial", "log(x - 0.35)"), "/initial", "x = 0.1"),
                arguments(ROD.withFormula("/exact", "1/x"), "/exact", "x = 0"),
                arguments(
                        ROD.with("/boundaries/xMax", fixed("log(0.0505 - t)")), "/boundaries/xMax/value", "t = 0.051"),
                arguments(
                        PLATE.with("/boundaries/xMax", film(1, "1/(y - 0.5)")), "/boundaries/xMax/ambient", "y = 0.5"),
                arguments(
                        ROD.with("/materials", "[{name: m, where: x > 0.5, source: sqrt(0.75 - x)}]"),
                        "/materials/0/source",
                        "x = 0.8"));
    }

    @ParameterizedTest(name = "{1} at {2}")
    @MethodSource("notFinite")
    void aFormulaWithNoValueIsNamedWithThePlaceOrTime(Job job, String pointer, String place) {
        SolveFailedException failure = job.failure();
        assertThat(failure.code()).isEqualTo(SolveFailedException.Code.NOT_FINITE);
        assertThat(failure).hasMessageContainingAll(pointer, place);
    }

    @Test
    void aBlowUpIsPlacedInTime() {
        Job job = ROD.with("/boundaries/others", INSULATED)
                .withFormula("/equation/source", "u^2")
                .from(1, "end: 2");
        assertThat(job.failure()).hasMessageContaining("blows up").hasMessageFindingMatch("t = (1|0.9999)");
    }

    @Test
    void aRunawaySourceFailsWithTheResidualAndAdvice() {
        SolveFailedException failure =
                Job.rod(20).withFormula("/equation/source", "4*exp(u)").failure();
        assertThat(failure.code()).isEqualTo(SolveFailedException.Code.NOT_CONVERGED);
        assertThat(failure).hasMessageContainingAll("residual", "no steady state");
    }

    @Test
    void radiationFromBelowZeroAsksForKelvinEvenIfTheBodyWarmsPastIt() {
        Job job = ROD.with("/boundaries/others", "{type: radiation, emissivity: 1, ambient: 300}")
                .from("-20 + x", "end: 1");
        assertThatThrownBy(job::solve).hasMessageContaining("kelvin");
    }
}
