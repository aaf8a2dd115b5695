package dev.pdeservice.pde;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.solve.Analysis;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.PdeClass;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextEquationsTest {
    private static Job plate(String equation) {
        return Job.plate(8, 6).withFormula("/equation", equation).from("x*y + sin(3*x)", "end: 0.01, step: 0.001");
    }

    private static Analysis analysis(Job job) {
        return Analysis.of(job.problem(), Limits.ofThisMachine());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u_t = 0.7*lap(u)                       | {type: heat, diffusivity: 0.7}                         | explicit
            ∂u/∂t = 0.7∇²u                         | {type: heat, diffusivity: 0.7}                         | adi
            0.7*(u_xx + u_yy) - u_t = 0            | {type: heat, diffusivity: 0.7}                         | auto
            3*∂_t u = ∇·((1 + u^2)∇u) + x          | {type: heat, conductivity: 1 + u^2, capacity: 3, source: x} | stiff
            u_t + 30*u_x = (2*u_x)_x + ∂²u/∂y²     | {type: heat, diffusivity: {x: 2, y: 1}, velocity: {x: 30}} | crank-nicolson
            u_tt + 2*u_t = 9*Δu                    | {type: wave, speed: 3, damping: 2}                     | leapfrog
            u_t = div([[2, 1], [1, 2]]*grad(u))    | {type: heat, diffusivity: {x: 2, y: 2, xy: 1}}         | rk4
            """)
    void textGivesTheDigitsOfItsTypedTwinByTheSameMethod(String text, String typed, String scheme) {
        Job job = plate(text).with("/boundaries/xMax", Job.film(4, 2)).by(scheme);
        Result twin = job.with("/equation", typed).solve();
        Result result = job.with("/boundaries/others", "u = 0").solve();
        assertThat(result.values()).containsExactly(twin.values());
        assertThat(result.summary().method()).isEqualTo(twin.summary().method());
    }

    @Test
    void aFilmAsTextIsTheConvectionCondition() {
        Job job = plate("u_t = div(2*grad(u))");
        assertThat(job.with("/boundaries/xMax", "-2*u_x = 4*(u - 10)").solve().values())
                .containsExactly(
                        job.with("/boundaries/xMax", Job.film(4, 10)).solve().values());
    }

    @Test
    void aSpecsOwnNamesWinOverTheNotation() {
        Job job = plate("u_t = div*lap(u) + dt*u_y")
                .with("/parameters", "{div: 2, dt: 3, u_yy: 1, n: 5}")
                .with("/boundaries/others", "u_n = n*u_yy");
        assertThat(job.solve().values())
                .containsExactly(plate("u_t = 2*lap(u) + 3*u_y")
                        .with("/boundaries/others", "u_n = 5")
                        .solve()
                        .values());
    }

    @ParameterizedTest
    @CsvSource({"'\"div(alpha*grad(u)) = 0\"'", "'{type: laplace, conductivity: alpha}'"})
    void aParameterFollowsThoseThatAMaterialSets(String equation) {
        Job job = Job.rod(10)
                .with("/equation", equation)
                .with("/parameters", "{k: 2, alpha: k/2}")
                .with("/materials", "[{where: 0 < x < 0.25, parameters: {k: 3*k}}]")
                .with("/boundaries/xMin", "-alpha*u_x = 6");
        assertThat(job.solve().u().max()).isCloseTo(6 * (0.25 / 3 + 0.75), within(1e-9));
    }

    @Test
    void aFactorOutsideTheDerivativeLeavesTheSlopeContinuous() {
        Job job = Job.rod(10)
                .withFormula("/equation", "if(x < 0.33, 1, 5)*u_xx = 0")
                .with("/boundaries/others", "u = x")
                .withFormula("/exact", "x");
        assertThat(job.solve().error()).isLessThan(1e-12);
    }

    @Test
    void aSeedFixesTheDraws() {
        Job job = plate("u_t = lap(u)").withFormula("/initial", "rand() + randn()");
        assertThat(job.solve().values())
                .containsExactly(job.with("/seed", 0).solve().values())
                .isNotEqualTo(job.with("/seed", 1).solve().values());
    }

    @Test
    void definitionsThatDoubleAreRefusedAtOnce() {
        Job job = plate("u_t = lap(u) + d60").withFormula("/definitions/d0", "u");
        for (int level = 1; level <= 60; level++) {
            job = job.withFormula("/definitions/d" + level, "d%1$d*d%1$d".formatted(level - 1));
        }
        Job doubling = job;
        assertThat(assertThrows(InvalidProblemException.class, doubling::problem)
                        .faults())
                .extracting(Fault::code)
                .containsOnly(Fault.Code.TOO_LARGE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2*u_t = 6*lap(u) + 1      | PARABOLIC  | 2*u_t = div(6*grad(u)) + 1
            u_t + (u^2/2)_x = 0       | HYPERBOLIC | u_t = div(-(u*u/2))
            u_t + u_xxx = 0           | DISPERSIVE | u_t = div(-u_xx)
            u_tt = u_xx               | HYPERBOLIC | u_tt = div(grad(u))
            """)
    void theAnalysisGivesTheClassAndWhatWasUnderstood(String text, PdeClass expected, String understood) {
        Analysis analysis = analysis(Job.rod(8)
                .withFormula("/equation", text)
                .with("/boundaries/others", PERIODIC)
                .from("x", "end: 1"));
        assertThat(analysis.pdeClass()).isEqualTo(expected);
        assertThat(analysis.equation()).isEqualTo(understood);
    }

    @ParameterizedTest
    @CsvSource({"u_t = -u_xxxx, explicit, 1.25e-5", "u_tt = -u_xxxx, leapfrog, 5e-3", "u_t = -u_xxx, explicit, 0"})
    void aNamedSchemeHasVonNeumannsLimit(String text, String scheme, double limit) {
        Job job = Job.rod(10)
                .withFormula("/equation", text)
                .with("/boundaries/others", PERIODIC)
                .from("x", "end: 1, step: 0.1")
                .by(scheme);
        assertThat(job.refusal().maxStableStep()).isCloseTo(limit, within(1e-12));
    }

    @Test
    void forwardEulerIsRefusedForSchroedingersEquation() {
        Job job = Job.of("domain: {x: {to: 1, intervals: 10}}, time: {end: 1, step: 1e-4}")
                .with("/fields/a", "{equation: a_t = -b_xx, initial: sin(pi*x), boundaries: {others: a = 0}}")
                .with("/fields/b", "{equation: b_t = a_xx, initial: 0, boundaries: {others: b = 0}}");
        assertThat(job.by("explicit").refusal().maxStableStep()).isZero();
    }

    @Test
    void theFluxOfATensorHasItsCrossTerms() {
        Result result = Job.plate(8, 8)
                .with("/equation", "{type: laplace, conductivity: {x: 2, y: 3, xy: 1}}")
                .with("/boundaries/others", "u = x + 2*y")
                .probing("x: 0.3, y: 1")
                .solve();
        assertThat(List.of(
                        result.flux("x") + 4,
                        result.flux("y") + 7,
                        result.inflow("xMax") - 4,
                        result.inflow("yMin") + 7))
                .allSatisfy(miss -> assertThat(miss).isCloseTo(0, within(1e-8)));
    }

    @Test
    void aDriftAgainstAWallEndsInBoltzmannsProfileOnAnyGrid() {
        Result result = Job.rod(10)
                .withFormula("/equation", "u_t + div(-30*u) = u_xx")
                .with("/boundaries/others", INSULATED)
                .from("1", "end: 5")
                .solve();
        assertThat(result.values()[1] / result.values()[0]).isCloseTo(Math.exp(-3), within(1e-6));
        assertThat(result.u().integral()).isCloseTo(1, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void aThirdDerivativeBetweenTwoEndsIsSecondOrder(String layout) {
        double order = Job.order(
                20,
                n -> Job.rod(n)
                        .with("/domain/layout", layout)
                        .withFormula("/equation", "u_t + u_xxx = 0")
                        .with("/boundaries", "{xMin: u = sin(t), xMax: u = sin(1 + t); u_x = cos(1 + t)}")
                        .withFormula("/exact", "sin(x + t)")
                        .from("sin(x)", "end: 1, tolerance: 1e-8")
                        .solve()
                        .error());
        assertThat(order).isGreaterThan(1.8);
    }

    @Test
    void aFrontMovesAlongItsNormal() {
        Result result = Job.plate(40, 40)
                .withFormula("/equation", "u_t + abs(grad(u)) = 0")
                .with("/boundaries/others", "{type: outflow}")
                .from("sqrt((x - 0.5)^2 + (y - 0.5)^2) - 0.1", "end: 0.2")
                .probing("x: 0.68, y: 0.74")
                .solve();
        assertThat(result.probe()).isCloseTo(0, within(2e-3));
    }

    /** Whichever way round it is written, it gives the distance and not its negative. */
    @ParameterizedTest
    @ValueSource(strings = {"abs(grad(u)) = 1", "1 = u_x^2 + u_y^2"})
    void theEikonalEquationGivesTheDistanceToSecondOrder(String equation) {
        String distance = "sqrt((x + 0.5)^2 + (y + 0.5)^2)";
        double order = Job.order(
                10,
                n -> Job.plate(n, n)
                        .withFormula("/equation", equation)
                        .with(
                                "/boundaries",
                                "{xMin: 'u = %s', yMin: 'u = %s', others: {type: outflow}}",
                                distance,
                                distance)
                        .withFormula("/exact", distance)
                        .solve()
                        .error());
        assertThat(order).isGreaterThan(1.7);
    }
}
