package dev.pdeservice.pde.operator.term;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The advection {@code auto}. */
class AdvectionTest {
    private static Job channel(int intervals, Object diffusivity) {
        return Job.rod(intervals)
                .with("/equation/diffusivity", diffusivity)
                .with("/boundaries", "{xMin: %s, xMax: %s}", fixed(1), INSULATED);
    }

    @ParameterizedTest
    @CsvSource({"0, ''", "0.001, ''", "0.02, ''", "0, 'step: %s'"})
    void aTravellingSineIsSecondOrderAtAnyPecletNumber(double diffusivity, String step) {
        double order = Job.order(
                40,
                n -> channel(n, diffusivity)
                        .with("/equation/velocity", 1)
                        .with("/boundaries", "{others: %s}", PERIODIC)
                        .from("sin(2*pi*x)", "end: 0.5, " + step, 0.5 / n)
                        .withFormula("/exact", "exp(-4*pi^2*" + diffusivity + "*t)*sin(2*pi*(x - t))")
                        .solve()
                        .u()
                        .error()
                        .l2());
        assertThat(order).isGreaterThan(1.85);
    }

    /** The exponent is constant along the flow, and the source cancels its diffusion. */
    @ParameterizedTest
    @CsvSource({"1, vertex, 0", "1, cell, 0.002", "2, vertex, 0.002", "2, cell, 0", "3, vertex, 0"})
    void steadyFlowAcrossTheGridIsSecondOrder(int axes, String layout, double diffusivity) {
        String exact = new String[] {"exp(x)", "exp(x + y)", "exp(x + y + z)"}[axes - 1];
        double[] speeds = {1, 0.6, 0.3};
        double order = Job.order(axes == 3 ? 8 : 16, n -> {
            Job job = Job.of("domain: {layout: %s}, equation: {type: heat, diffusivity: %s}", layout, diffusivity);
            double rate = 0;
            for (int axis = 0; axis < axes; axis++) {
                char name = "xyz".charAt(axis);
                job = job.with("/domain/" + name, "{to: 1, intervals: %s}", n)
                        .with("/equation/velocity/" + name, speeds[axis])
                        .with("/boundaries/" + name + "Min", fixed(exact))
                        .with("/boundaries/" + name + "Max", Job.inflow(diffusivity + "*" + exact));
                rate += speeds[axis] - diffusivity;
            }
            return job.withFormula("/equation/source", rate + "*" + exact)
                    .withFormula("/exact", exact)
                    .solve()
                    .error();
        });
        assertThat(order).isGreaterThan(1.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void aBoundaryLayerThinnerThanACellIsExactAtTheNodes(String layout) {
        Result result = channel(10, 0.02)
                .with("/domain/layout", layout)
                .with("/equation/velocity", 1)
                .with("/boundaries", "{xMin: %s, xMax: %s}", fixed(0), fixed(1))
                .withFormula("/exact", "(exp(50*x) - 1)/(exp(50) - 1)")
                .solve();
        assertThat(result.error()).isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"auto, 0.1", "auto, 0.025", "explicit, 0.01", "rk4, 0.01", "implicit, 0.1"})
    void aSquarePulseNeitherRingsNorLeaks(String scheme, double step) {
        Result result = channel(50, 0)
                .with("/equation/velocity", 1)
                .with("/boundaries", "{others: %s}", PERIODIC)
                .from("if(abs(x - 0.31) < 0.2, 1, 0)", "end: 1, step: %s", step)
                .by(scheme)
                .solve();
        assertThat(result.u().min()).isGreaterThan(-1e-6);
        assertThat(result.u().max()).isLessThan(1 + 1e-6);
        assertThat(result.u().integral()).isCloseTo(0.4, within(1e-7));
    }

    /** The pulse is back where it began after one tide. */
    @Test
    void aTideThatStartsSlackIsSteppedExplicitly() {
        Result result = channel(100, 0)
                .withFormula("/equation/velocity", "0.5*sin(2*pi*t)")
                .with("/boundaries/xMin", fixed(0))
                .from("exp(-((x - 0.4)/0.06)^2)", "end: 1")
                .solve();
        assertThat(result.summary().method().scheme()).isEqualTo("rk45");
        assertThat(result.u().max()).isBetween(0.9, 1.0);
    }

    /** By Rankine and Hugoniot, a jump from 1 to 0 in the flux u³ moves at 1, and not at the middle's speed of 3/4. */
    @Test
    void aShockWrittenAsASourceMovesAtItsTrueSpeed() {
        Result result = channel(50, 0)
                .withFormula("/equation/source", "-3*u^2*u_x")
                .from("if(x < 0.21, 1, 0)", "end: 0.5")
                .solve();
        assertThat(result.u().integral()).isCloseTo(0.71, within(1e-5));
        assertThat(result.u().max()).isLessThan(1 + 1e-6);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aJumpWhoseSidesMoveApartOpensIntoAFan() {
        Result result = channel(51, 0)
                .with("/boundaries/xMin", INSULATED)
                .withFormula("/equation/velocity", "u")
                .from("if(x < 0.5, -1, 1)", "end: 0.25")
                .probing("x: 0.6")
                .solve();
        assertThat(result.probe()).isCloseTo(0.1 / 0.25, within(0.02));
    }
}
