package dev.pdeservice.pde.nonlinear;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jumps, roots and poles in u, against closed forms. */
class CorrectionLimiterTest {
    /** A slab along x, with as many axes as are asked for. Its face at x = 0 is held at 1. */
    private static Job slab(int axes, int intervals) {
        Job job = Job.rod(intervals).with("/boundaries", "{xMin: %s, others: %s}", fixed(1), INSULATED);
        for (int axis = 1; axis < axes; axis++) {
            job = job.with("/domain/" + "xyz".charAt(axis), "{to: 0.1, intervals: 2}");
        }
        return job;
    }

    @ParameterizedTest
    @CsvSource({"1, ''", "2, ''", "3, ''", "1, 'end: 1'", "2, 'end: 1, step: 0.05'", "3, 'end: 1, step: 0.25'"})
    void uptakeThatStopsAtZeroLeavesADeadCore(int axes, String time) {
        Job job = slab(axes, 20)
                .withFormula("/equation/source", "if(u > 0, -50, 0)")
                .withFormula("/exact", "max(0, 1 - 5*x)^2");
        Job.Result result = (time.isEmpty() ? job : job.from(1, time)).solve();

        assertThat(result.error()).isLessThan(1e-5);
        assertThat(result.u().min()).isGreaterThan(-1e-6);
    }

    @ParameterizedTest
    @CsvSource({"vertex, ''", "cell, ''", "cell, 'end: 5'", "vertex, 'end: 5, step: 0.25'"})
    void aHeaterThatCutsOutHoldsItsFaceAtTheThreshold(String layout, String time) {
        Job job = Job.rod(8)
                .with("/domain/layout", layout)
                .with("/boundaries/xMin", inflow("if(u < 60, 500, 0)"))
                .withFormula("/exact", "60*(1 - x)");
        Job.Result result = (time.isEmpty() ? job : job.from(0, time)).solve();

        assertThat(result.error()).isLessThan(1e-4);
        assertThat(result.inflow("xMin")).isCloseTo(60, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void aConductivityThatJumpsIsExactOnAnyGrid(String layout) {
        // Kirchhoff's variable falls linearly from 500.5 to 0.
        Job.Result result = slab(1, 5)
                .with("/domain/layout", layout)
                .with("/boundaries/xMax", fixed(0))
                .withFormula("/equation/diffusivity", "if(u < 0.5, 1, 1000)")
                .withFormula("/exact", "min(500.5*(1 - x), 0.5 + (500.5*(1 - x) - 0.5)/1000)")
                .solve();

        assertThat(result.error()).isLessThan(1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "end: 4", "end: 4, step: 0.2"})
    void aConductivityMayBeInfiniteWhereItIsDry(String time) {
        Job job = slab(1, 8)
                .with("/boundaries/xMax", fixed(0))
                .withFormula("/equation/diffusivity", "1/sqrt(u)")
                .withFormula("/exact", "(1 - x)^2");

        assertThat((time.isEmpty() ? job : job.from(0, time)).solve().error()).isLessThan(1e-6);
    }

    @Test
    void aWildIterateSetsNoScaleForConvergence() {
        Job job = slab(1, 4).with("/boundaries/xMin", inflow(1)).withFormula("/equation/diffusivity", "0.1/sqrt(u)");

        assertThat(job.from(0, "end: 0.05, step: 0.05")
                        .by("implicit")
                        .solve()
                        .u()
                        .mean())
                .isCloseTo(0.05, within(1e-10));
    }

    @Test
    void aDryStartWithAnInfiniteCapacityConservesWhatEnters() {
        Job job = slab(2, 20)
                .with("/domain/layout", "cell")
                .with("/equation", "{type: heat, conductivity: 1, capacity: 0.4 + 1.5/sqrt(u)}");

        assertThat(job.from(0, "end: 0.05, step: 0.01").solve().imbalance()).isLessThan(1e-9);
    }

    @Test
    void uptakeAtASurfaceStaysOnThisSideOfItsPole() {
        // 1 − u = 50 u/(0.01 + u).
        double root = (Math.sqrt(49.01 * 49.01 + 0.04) - 49.01) / 2;

        assertThat(slab(1, 4)
                        .with("/boundaries/xMax", inflow("-50*u/(0.01 + u)"))
                        .solve()
                        .u()
                        .min())
                .isCloseTo(root, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"'end: 1', 1e-4", "'end: 1, step: 0.01', 3e-3"})
    void latentHeatThatGrowsInTimeIsPaidAsItIsMet(String time, double tolerance) {
        // The peak is entered at t = 0.2, and left when ∫ 5 dt/(1001 + 1000 t) = 0.001.
        double leaves = (1201 * Math.exp(0.2) - 1001) / 1000;
        Job.Result result = Job.rod(2)
                .with(
                        "/equation",
                        "{type: heat, conductivity: 1, source: 5, capacity: '1 + if(u > 1 and u < 1.001, 1000*(1 + t), 0)'}")
                .with("/boundaries/others", INSULATED)
                .from(0, time)
                .solve();

        assertThat(result.u().mean()).isCloseTo(1.001 + 5 * (1 - leaves), within(tolerance));
    }

    @Test
    void aMeltingPointThatVariesWithPlaceIsPaidForEverywhere() {
        Job.Result result = Job.rod(6)
                .with(
                        "/equation",
                        "{type: heat, conductivity: 1, source: 5, capacity: '1 + if(abs(u - 1 - x) < 0.001, 1000, 0)'}")
                .with("/boundaries/others", INSULATED)
                .from(0, "end: 2, step: 0.25")
                .solve();

        assertThat(result.u().mean()).isCloseTo(10 - 2, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "crank-nicolson"})
    void aLayerWithNoMassKeepsTheOrderInTime(String scheme) {
        Job job = Job.rod(4)
                .with("/equation", "{type: heat, conductivity: 1, capacity: 'if(x < 0.5, 0, 1)'}")
                .withFormula("/equation/source", "if(x < 0.5, 0, 2*cos(2*t))")
                .with("/boundaries", "{xMin: %s, xMax: %s}", fixed("sin(2*t)"), INSULATED)
                .withFormula("/exact", "sin(2*t)")
                .by(scheme);

        assertThat(Job.order(
                        40,
                        steps -> job.from("if(x < 0.4, 7, 0)", "end: 1, step: %s", 1.0 / steps)
                                .solve()
                                .error()))
                .isCloseTo(2, within(0.2));
    }

    @Test
    void anExplicitSchemeRefusesALayerWithNoMass() {
        Job job = Job.rod(4)
                .with("/equation", "{type: heat, conductivity: 1, capacity: 'if(x < 0.5, 0, 1)'}")
                .from(1, "end: 1");

        assertThat(job.by("explicit").refusal().pointer()).isEqualTo("/method/scheme");
    }

    @Test
    void aBodyWithNoMassAtAllIsRefused() {
        Job job = Job.rod(4)
                .with("/equation", "{type: heat, conductivity: 1, capacity: 0}")
                .from(1, "end: 1");

        assertThat(job.refusal().pointer()).isEqualTo("/equation/capacity");
    }

    @Test
    void aFieldThatLeavesTheRangeOfARootFails() {
        Job job = Job.rod(4)
                .with("/equation", "{type: heat, diffusivity: sqrt(u), source: -5}")
                .with("/boundaries/others", INSULATED)
                .from(1, "end: 1");

        assertThat(job.failure()).hasMessageContaining("/equation/diffusivity gives NaN");
    }
}
