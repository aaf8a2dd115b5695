package dev.pdeservice.pde.lumped;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.solve.History;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchboardTest {
    private static Job room(String time, String on, String off) {
        return Job.plate(2, 2)
                .with("/equation", "{type: heat, diffusivity: 1, source: '30*heater - u'}")
                .with("/boundaries/others", INSULATED)
                .from(20, time)
                .probing("x: 0.5, y: 0.5")
                .with("/switches/heater", "{'on': '%s', 'off': '%s', initial: 1}", on, off);
    }

    /** It goes off at ln(10/9), and then cools for ln(21/19) and heats for ln(11/9) in turn. */
    @ParameterizedTest
    @CsvSource({
        "auto, tolerance: 1e-6, 1e-6",
        "stiff, tolerance: 1e-6, 1e-6",
        "auto, step: 0.01, 1e-4",
        "rk4, step: 0.01, 1e-6",
        "adi, step: 0.01, 1e-4",
        "crank-nicolson, step: 0.01, 1e-4",
        "explicit, step: 0.001, 1e-3"
    })
    void eachChangeIsLocatedWithinItsStep(String scheme, String stepping, double error) {
        Result result = room("end: 0.9, " + stepping, "probe(p) < 19", "probe(p) > 21")
                .by(scheme)
                .watching("heater")
                .withFormula("/output/monitors/top", "highest(u)")
                .solve();
        double heating = Math.log(11.0 / 9);
        double lastOn = Math.log(10.0 / 9) + 3 * Math.log(21.0 / 19) + 2 * heating;

        assertThat(result.summary().lumped().switches().get("heater"))
                .isEqualTo(new LumpedSummary.SwitchFigures(true, 6));
        assertThat(result.probe()).isCloseTo(30 - 11 * Math.exp(lastOn - 0.9), within(20 * error));
        assertThat(result.monitor().course().total()).isCloseTo(0.9 - 3 * Math.log(21.0 / 19), within(error));
        assertThat(result.summary().lumped().monitors().get("top").course().max())
                .isCloseTo(21, within(1e-5));
        assertThat(result.imbalance()).isLessThan(1e-10);
        History history = result.solution().history();
        int firstOff = IntStream.range(0, history.times().length)
                .filter(n -> history.switches().get("heater")[n] == 0)
                .findFirst()
                .orElseThrow();
        assertThat(history.times()[firstOff]).isCloseTo(Math.log(10.0 / 9), within(error));
    }

    @Test
    void aShortWindowInTimeIsNotSteppedOver() {
        Result result = room("end: 100", "mod(t, 30) < 0.01", "mod(t, 30) >= 0.01")
                .watching("heater")
                .solve();
        assertThat(result.monitor().course().total()).isCloseTo(0.04, within(1e-6));
    }

    @Test
    void aPeakBetweenTheEndsOfAStepTripsIt() {
        Job job = Job.rod(2)
                .with("/boundaries/others", INSULATED)
                .withFormula("/equation/source", "cos(t)")
                .from(0, "end: 3, step: 0.3")
                .by("stiff")
                .watching("tripped");
        assertThat(job.with("/switches/tripped", "{on: 'mean(u) > 0.999'}")
                        .solve()
                        .monitor()
                        .course()
                        .timeOfMax())
                .isCloseTo(Math.asin(0.999), within(1e-4));
        assertThat(job.with("/switches/tripped", "{on: 'mean(u) > 1.001'}")
                        .solve()
                        .monitor()
                        .value())
                .isZero();
    }

    @Test
    void anExplicitStepThatASwitchMakesUnstableFails() {
        Job job = room("end: 1, step: 0.01", "t > 0.5", "t < 0.5")
                .withFormula("/equation/source", "-300*heater*u")
                .with("/switches/heater/initial", 0)
                .by("explicit");
        assertThat(job.failure().pointer()).isEqualTo("/time/step");
    }

    @Test
    void aFlowThatASwitchStartsKeepsItsFrontSharp() {
        Job still = Job.rod(100)
                .with("/equation", "{type: heat, diffusivity: 1e-6, velocity: pump}")
                .with("/boundaries/xMax", INSULATED)
                .from("exp(-100*(x - 0.3)^2)", "end: 0.5")
                .with("/switches/pump", "{on: 't > 0.1'}")
                .probing("x: 0.7");
        assertThat(still.solve().probe()).isCloseTo(1, within(0.05));
    }

    @Test
    void aSwitchWithOneConditionLatches() {
        Result result = room("end: 1", "0", "probe(p) > 21").solve();
        assertThat(result.probe()).isCloseTo(21 * Math.exp(Math.log(10.0 / 9) - 1), within(1e-5));
    }

    @Test
    void aSwitchedBoundaryValueStillConservesWithAScalar() {
        Result result = Job.rod(10)
                .with("/boundaries", "{xMin: %s, xMax: %s}", INSULATED, fixed("2*oven"))
                .from(0, "end: 2")
                .with("/switches/oven", "{'on': 'mean(u) < 0.6', 'off': 'mean(u) > 1.2'}")
                .withScalar("meter", "meter_t = inflow(xMax)", 0)
                .solve();
        assertThat(result.summary().lumped().switches().get("oven").changes()).isGreaterThan(3);
        assertThat(result.scalar("meter")).isCloseTo(result.u().integral(), within(1e-7));
        assertThat(result.u().boundaries().get("xMax").total())
                .isCloseTo(result.u().integral(), within(1e-7));
    }

    @Test
    void aThermostatWithNoSwitchIsToldToUseOne() {
        Job job = Job.rod(2)
                .with("/boundaries/others", INSULATED)
                .withFormula("/equation/source", "if(mean(u) < 20, 100, 0) - u")
                .from(15, "end: 1");
        assertThat(job.failure().getMessage()).contains("mean(u) < 20", "switch");
    }

    @Test
    void aStopWithinTheSameStepComesFirst() {
        Result result = room("end: 1, step: 0.2, stopWhen: {probe: p, reaches: 20.5}", "probe(p) < 19", "probe(p) > 21")
                .by("stiff")
                .solve();
        assertThat(result.summary().time()).isCloseTo(Math.log(10 / 9.5), within(1e-6));
        assertThat(result.summary().lumped().switches().get("heater").changes()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"probe(p) < 21, probe(p) > 21", "probe(p) < 22, probe(p) > 21"})
    void chatteringFailsAtOnceWithItsCure(String on, String off) {
        SolveFailedException failure = room("end: 1", on, off).failure();
        assertThat(failure.pointer()).isEqualTo("/switches/heater");
        assertThat(failure.getMessage()).contains("chatters", "Leave a gap");
    }
}
