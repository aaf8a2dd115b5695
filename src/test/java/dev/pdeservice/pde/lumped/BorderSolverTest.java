package dev.pdeservice.pde.lumped;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.Solution;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BorderSolverTest {
    private static final Job EVEN = Job.rod(4).with("/boundaries/others", INSULATED);

    /** Crank, The Mathematics of Diffusion, 4.3.5: a bath as large as the slab, with tan q = −q. */
    private static double bathAt(double time) {
        double bath = 0.5;
        for (int n = 1; n < 20; n++) {
            double q = n * Math.PI;
            for (int pass = 0; pass < 50; pass++) {
                q = n * Math.PI - Math.atan(q);
            }
            bath += 2 * Math.exp(-q * q * time) / (2 + q * q);
        }
        return bath;
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void aStirredBathIsSecondOrderAndConserves(String layout) {
        IntFunction<Result> bath = n -> Job.rod(n)
                .with("/domain/layout", layout)
                .with("/boundaries", "{xMin: %s, xMax: %s}", INSULATED, fixed("bath"))
                .from(0, "end: 0.1")
                .withScalar("bath", "bath_t = -inflow(xMax)", 1)
                .solve();
        Result result = bath.apply(20);
        assertThat(order(20, n -> bath.apply(n).scalar("bath") - bathAt(0.1))).isCloseTo(2, within(0.1));
        assertThat(result.scalar("bath") + result.u().integral()).isCloseTo(1, within(1e-8));
        assertThat(result.solution().history().scalars().get("bath"))
                .startsWith(1)
                .endsWith(result.scalar("bath"));
    }

    /** The mean and the scalar swing as cos t and −sin t. */
    @ParameterizedTest
    @CsvSource({"explicit, 1", "implicit, 1", "crank-nicolson, 2", "adi, 2", "auto, 2", "rk4, 4", "stiff, 4", "rk45, 5"
    })
    void everySchemeKeepsItsOrder(String scheme, double expected) {
        Job swing = EVEN.with("/domain/y", "{to: 1, intervals: 2}")
                .with("/equation", "{type: heat, diffusivity: 0.01, source: s}")
                .withScalar("s", "s_t = -mean(u)", 0)
                .by(scheme);
        assertThat(order(16, n -> {
                    Result result = swing.from(1, "end: 1, step: %s", 1.0 / n).solve();
                    return Math.hypot(
                            result.scalar("s") + Math.sin(1), result.u().mean() - Math.cos(1));
                }))
                .isCloseTo(expected, within(0.2));
    }

    /** A string with a mass at its end has the mode sin(ωx)·cos(ωt) where mω·tan ω = 1. */
    @ParameterizedTest
    @ValueSource(strings = {"leapfrog", "newmark"})
    void aMassOnAStringIsSecondOrder(String scheme) {
        assertThat(order(
                        16,
                        n -> Job.rod(n)
                                        .with("/equation", "{type: wave, speed: 1}")
                                        .with("/boundaries/xMax", fixed("bob"))
                                        .from("sin(x)", "end: 2, step: %s", 0.5 / n)
                                        .withScalar("bob", "bob_tt/tan(1) = -inflow(xMax)", Math.sin(1))
                                        .by(scheme)
                                        .solve()
                                        .scalar("bob")
                                - Math.sin(1) * Math.cos(2)))
                .isCloseTo(2, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1, 1e20})
    void aScalarIsControlledOnItsOwnScale(double unit) {
        Result result =
                EVEN.from(300, "end: 10").withScalar("s", "s_tt = -25*s", unit).solve();
        assertThat(result.scalar("s") / unit).isCloseTo(Math.cos(50), within(1e-3));
    }

    @Test
    void aStiffScalarCostsFewSteps() {
        Result result = EVEN.withFormula("/equation/source", "cos(t)")
                .from(0, "end: 3")
                .probing("x: 0.5")
                .withScalar("sensor", "1e-9*sensor_t = probe(p) - sensor", 5)
                .solve();
        assertThat(result.scalar("sensor")).isCloseTo(Math.sin(3), within(1e-5));
        assertThat(result.summary().steps()).isLessThan(150);
    }

    @Test
    void aScalarThatWakesFromZeroIsFollowed() {
        assertThat(EVEN.from(0, "end: 10")
                        .withScalar("s", "s_t = exp(-100*(t - 5)^2)", 0)
                        .solve()
                        .scalar("s"))
                .isCloseTo(Math.sqrt(Math.PI) / 10, within(1e-5));
        // The time lag of a membrane is L²/6D.
        Result membrane = Job.rod(100)
                .with("/boundaries/xMin", fixed(1))
                .from(0, "end: 3")
                .withScalar("passed", "passed_t = -inflow(xMax)", 0)
                .solve();
        assertThat(membrane.scalar("passed")).isCloseTo(3 - 1.0 / 6, within(1e-4));
        assertThat(membrane.summary().steps()).isLessThan(250);
    }

    @Test
    void aScalarCountsTheHalfCellBehindAValueThatJumps() {
        Result result = EVEN.with("/boundaries/xMax", fixed("if(t < 0.1, 1, 3)"))
                .from(0, "end: 0.2")
                .withScalar("meter", "meter_t = inflow(xMax)", 0)
                .solve();
        assertThat(result.scalar("meter")).isCloseTo(result.u().integral(), within(1e-7));
    }

    @Test
    void anExactSolutionMayReadAScalar() {
        assertThat(EVEN.withFormula("/equation/source", "2*t")
                        .from(0, "end: 1")
                        .withScalar("s", "s_t = 2*t", 0)
                        .withFormula("/exact", "s")
                        .solve()
                        .error())
                .isLessThan(1e-9);
    }

    @Test
    void anExplicitSchemeKnowsOfAStiffScalar() {
        Job job = EVEN.withScalar("s", "s_t = 5000*(mean(u) - s)", 0).by("explicit");
        assertThat(job.from(1, "end: 1, step: 0.001").refusal().maxStableStep())
                .isCloseTo(2.0 / 5000, withinPercentage(6));
        assertThat(job.from(1, "end: 0.5").solve().scalar("s")).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e12})
    void aSteadyScalarMeetsItsCondition(double conductivity) {
        Result result = Job.rod(10)
                .with("/equation", "{type: heat, conductivity: '%s*(1 + u/100)', source: q}", conductivity)
                .withFormula("/scalars/q/equation", "highest(u) = 80")
                .solve();
        // Kirchhoff's potential is a parabola: u + u²/200 = q/8k at the middle.
        assertThat(result.scalar("q") / conductivity).isCloseTo(8 * 112, within(1e-5));
        assertThat(result.summary().residual()).isLessThan(1e-8);
    }

    @Test
    void aReadingMayFeedBackEvenIfItIsZeroBySymmetry() {
        // u = c·x(1 − x)/2 with c = 1 − 120·mean(u), and the mean is c/12.
        assertThat(Job.rod(100)
                        .withFormula("/equation/source", "1 - 120*mean(u)")
                        .solve()
                        .u()
                        .mean())
                .isCloseTo(1.0 / 132, within(1e-6));
        Job odd = Job.rod(40).withFormula("/equation/source", "sin(2*pi*x) + mean(u)");
        assertThat(odd.solve().u().mean()).isCloseTo(0, within(1e-12));
        assertThat(odd.from(0, "end: 1").solve().u().max()).isCloseTo(0.25 / Math.PI / Math.PI, withinPercentage(0.3));
    }

    /** The mean of u is a twelfth of an even source, so a gain above 12 runs away. */
    @ParameterizedTest
    @CsvSource({"11, false", "13, true"})
    void feedbackThatOutgrowsTheLossesIsWarnedOf(int gain, boolean unstable) {
        Job direct = Job.rod(20).withFormula("/equation/source", "1 + " + gain + "*mean(u)");
        Job lagging = Job.rod(20)
                .withFormula("/equation/source", "1 + " + gain + "*s")
                .withScalar("s", "s_t = mean(u) - s", 0);
        for (Job job : List.of(direct, lagging)) {
            assertThat(job.solve().warnings().contains(Warning.Code.UNSTABLE_STEADY_STATE))
                    .isEqualTo(unstable);
        }
    }

    @Test
    void aScalarMayHoldAProbeToACourse() {
        Result result = EVEN.withFormula("/equation/source", "power - u")
                .from(0, "end: 1")
                .probing("x: 0.5")
                .withFormula("/scalars/power/equation", "probe(p) = t^2")
                .solve();
        assertThat(result.scalar("power")).isCloseTo(3, within(1e-3));
    }

    @Test
    void aSteadyFieldDrainsAScalar() {
        Result result = Job.rod(5)
                .with("/equation", "{type: laplace}")
                .with("/boundaries/xMax", fixed("v"))
                .with("/time", "{end: 3}")
                .withScalar("v", "2*v_t = -inflow(xMax)", 1)
                .solve();
        assertThat(result.scalar("v")).isCloseTo(Math.exp(-1.5), within(1e-6));
    }

    @Test
    void eachFramesFluxHasItsOwnNumbers() {
        Solution solution = Job.rod(4)
                .with("/boundaries/xMax", fixed(1))
                .withFormula("/equation/diffusivity", "k")
                .from("x", "end: 2")
                .with("/output/every", 1)
                .withScalar("k", "k_t = 1", 3)
                .solve()
                .solution();
        double[] flux = new double[5];
        for (int frame = 0; frame < 3; frame++) {
            solution.flux(0, frame).readRow(0, 0, flux);
            assertThat(flux[2]).isCloseTo(-3.0 - frame, within(1e-8));
        }
    }

    @Test
    void textAndDefinitionsUseThemToo() {
        Result result = EVEN.withFormula("/equation", "u_t = u_xx + drive")
                .with("/definitions", "{drive: 's - mean(u)'}")
                .from(0, "end: 1")
                .withScalar("s", "dt(s) = 1", 0)
                .solve();
        assertThat(result.u().mean()).isCloseTo(Math.exp(-1), within(1e-6));
    }

    @Test
    void theyReachTermsThatOnlyTextCanState() {
        // A sine decays under −s·u_xxxx by exp(−∫s), and s = 1 + t.
        Result result = Job.of("domain: {x: {to: 2*pi, intervals: 64}}, boundaries: {others: %s}", Job.PERIODIC)
                .withFormula("/equation", "u_t = -(s*u_xx)_xx")
                .from("sin(x)", "end: 1")
                .withScalar("s", "s_t = 1", 1)
                .solve();
        assertThat(result.u().max()).isCloseTo(Math.exp(-1.5), withinPercentage(0.5));
    }

    @Test
    void textIsNotJudgedByAReadingThatIsNotKnownYet() {
        assertThat(EVEN.withFormula("/equation", "u_t = (mean(u) - 9)*u_xx")
                        .from("10 + cos(pi*x)", "end: 3")
                        .solve()
                        .u()
                        .max())
                .isCloseTo(10, within(1e-5));
    }

    @Test
    void aStoredAmountMayReadAScalarThatHasARate() {
        Job job = EVEN.from(10, "end: 1").withScalar("s", "s_t = 1", 1);
        assertThat(job.withFormula("/equation", "dt(s*u^2) = u_xx").solve().u().max())
                .isCloseTo(Math.sqrt(50), within(1e-5));
        for (Job rateless : List.of(
                job.withScalar("s", "s = 1 + t", 1).withFormula("/equation", "dt(s*u) = u_xx"),
                job.withFormula("/equation", "u*dt(mean(u)*u) = s*u_xx"))) {
            assertThat(rateless.refusal().code()).isEqualTo(Fault.Code.UNSUPPORTED);
        }
        assertThat(job.withFormula("/equation", "s*u_t + s_t*u = u_xx")
                        .solve()
                        .u()
                        .max())
                .isCloseTo(5, within(1e-5));
    }

    @Test
    void equationsWithNoAnswerSaySo() {
        assertThat(Job.rod(4)
                        .withFormula("/scalars/q/equation", "mean(u) = 1")
                        .failure()
                        .code())
                .isEqualTo(SolveFailedException.Code.ILL_POSED);
        assertThat(Job.rod(4)
                        .withFormula("/scalars/q/equation", "q^2 = -1")
                        .failure()
                        .getMessage())
                .contains("q");
        assertThat(EVEN.from(0, "end: 2")
                        .withScalar("s", "s_t = s^2", 1)
                        .failure()
                        .getMessage())
                .contains("t = 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /scalars/s | "{equation: 's_t = -s'}"                 | /scalars/s/initial
            /scalars/s | "{equation: '-s', initial: 1}"           | /scalars/s/equation
            /scalars/s | "{equation: 's_t = u', initial: 1}"      | /scalars/s/equation
            /scalars/u | "{equation: 'u_t = 1', initial: 1}"      | /scalars/u
            /scalars   | "{a: {equation: 'a = b_t'}, b: {equation: 'b = t'}}" | /scalars/a/equation
            /initial   | "'mean(u)'"                              | /initial
            /switches/w | "{initial: 1}"                          | /switches/w/on
            /switches/w | "{'on': 'mean(u)'}"                     | /switches/w/on
            /switches/w | "{'on': 't > 1', initial: 2}"           | /switches/w/initial
            """)
    void aSlipIsRefusedAtItsPlace(String key, String value, String pointer) {
        assertThat(EVEN.from(0, "end: 1").with(key, value).refusal().pointer()).isEqualTo(pointer);
    }
}
