package dev.pdeservice.pde.lumped;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.solve.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonitorsTest {
    private static Job heatedEvenly(String source, String time) {
        return Job.rod(4)
                .with("/boundaries/others", INSULATED)
                .withFormula("/equation/source", source)
                .from(0, time)
                .watching("mean(u)");
    }

    @Test
    void peaksAndTotalsAreFoundWithinStepsToFourthOrder() {
        IntFunction<LumpedSummary.Course> sine = steps -> heatedEvenly("cos(t)", "end: 3, step: " + 3.0 / steps)
                .by("rk4")
                .with("/equation/diffusivity", 0.01)
                .solve()
                .monitor()
                .course();
        assertThat(sine.apply(10).max()).isCloseTo(1, within(2e-4));
        assertThat(sine.apply(10).timeOfMax()).isCloseTo(Math.PI / 2, within(Math.pow(0.3, 3) / 12));
        assertThat(order(20, steps -> sine.apply(steps).total() - (1 - Math.cos(3))))
                .isGreaterThan(3.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"end: 3", "end: 3, step: 0.3"})
    void aPeakAtTheEndOfAPulseIsNeitherMissedNorOvershot(String time) {
        LumpedSummary.Course course =
                heatedEvenly("if(t < 1, 1, -0.25)", time).solve().monitor().course();
        assertThat(course.max()).isCloseTo(1, within(1e-8));
        assertThat(course.timeOfMax()).isCloseTo(1, within(1e-8));
        assertThat(course.total()).isCloseTo(2, within(1e-8));
    }

    @Test
    void aMonitorMayOpenAndCloseAWindowInTime() {
        assertThat(heatedEvenly("1", "end: 3")
                        .watching("if(1 < t < 2, mean(u), 0)")
                        .solve()
                        .monitor()
                        .course()
                        .total())
                .isCloseTo(1.5, within(1e-8));
    }

    @Test
    void theTotalOfAnInflowIsExactAfterAQuench() {
        Result result = Job.rod(200)
                .with("/boundaries/xMin", fixed(1))
                .with("/boundaries/xMax", INSULATED)
                .from(0, "end: 0.02, step: 0.001")
                .watching("-2*inflow(xMin)")
                .solve();
        assertThat(result.monitor().course().total()).isCloseTo(-4 * Math.sqrt(0.02 / Math.PI), withinPercentage(2));
    }

    /** u = xy + x²/2 + t: every scheme is exact, and the corners have flows along both axes. */
    @ParameterizedTest
    @CsvSource({
        "explicit, 1",
        "adi, 1",
        "crank-nicolson, 1",
        "stiff, 1",
        "rk4, 1",
        "implicit, 1 + 0*t + 1e-15*t",
        "adi, 1 + 1e-15*t"
    })
    void eachSideHasItsOwnTotal(String scheme, String capacity) {
        Result result = Job.plate(4, 5)
                .with("/equation", "{type: heat, conductivity: 1, capacity: '%s'}", capacity)
                .with("/boundaries/others", fixed("x*y + x^2/2 + t"))
                .from("x*y + x^2/2", "end: 0.1, step: 0.005")
                .by(scheme)
                .solve();
        Map.of("xMin", -0.05, "xMax", 0.15, "yMin", -0.05, "yMax", 0.05)
                .forEach((side, total) -> assertThat(
                                result.u().boundaries().get(side).total())
                        .as(side)
                        .isCloseTo(total, within(0.003))
                        .isCloseTo(0.1 * result.inflow(side), within(5e-4)));
        assertThat(result.u().boundaries().values().stream()
                        .mapToDouble(FieldSummary.BoundaryFlow::total)
                        .sum())
                .isCloseTo(0.1, within(1e-10));
    }

    @Test
    void everyStepIsAFrame() {
        for (String time : List.of("end: 1", "end: 1, step: 0.125")) {
            Solution solution = heatedEvenly("cos(t)", time)
                    .with("/output/every", "step")
                    .solve()
                    .solution();
            assertThat(solution.times())
                    .containsExactly(
                            Arrays.stream(solution.history().times()).boxed().toArray(Double[]::new));
        }
    }

    @Test
    void framesOfStepsAreThinnedWhenThereIsNoRoomForAll() {
        Solution solution = Job.rod(50)
                .from(1, "end: 0.5")
                .by("explicit")
                .with("/output", "{every: step, times: [0.123]}")
                .solve()
                .solution();
        assertThat(solution.summary().steps()).isGreaterThan(4000);
        assertThat(solution.times()).hasSizeBetween(1000, 2003).isSorted().contains(0.0, 0.123, 0.5);
    }
}
